package dev.heddle.internal.model.sampling;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.util.IntList;
import dev.heddle.vm.internal.GuestThread;

/** Follows some turns as far as their threads can move, and then lets each thread in order run for as long as it can. */
final class GuidedRun implements Scheduler {
    private final Harness harness;
    private final Turns turns;
    private final IntList moves = new IntList();
    private int index;
    private int made;
    private int current;

    GuidedRun(Harness harness, Turns turns) {
        this.harness = harness;
        this.turns = turns;
    }

    @Override
    public int next() {
        for (; index < turns.size(); index++, made = 0) {
            if (made < turns.count(index) && isPossible(turns.move(index))) {
                made++;
                return turns.move(index);
            }
        }
        int count = harness.machine.threadCount();
        for (int i = 0; i < count; i++) {
            if (harness.options((current + i) % count) > 0) {
                return Move.of((current + i) % count, 0);
            }
        }
        return NONE;
    }

    private boolean isPossible(int move) {
        if (Move.thread(move) >= harness.machine.threadCount()) {
            return false;
        }
        if (!Move.isOptional(move) && Move.option(move) < harness.options(Move.thread(move))) {
            return true;
        }
        moves.truncate(0);
        harness.addMoves(moves, 0);
        boolean found = false;
        for (int i = 0; i < moves.size(); i++) {
            found |= moves.get(i) == move;
        }
        return found;
    }

    @Override
    public void stepped(GuestThread thread) {
        current = thread.index();
    }

    @Override
    public void giveWay(GuestThread thread) {
        current = thread.index() + 1;
        // A turn with no end of its own stands for "as long as it gets on".
        made = index < turns.size() && turns.count(index) == Integer.MAX_VALUE ? Integer.MAX_VALUE : made;
    }

    @Override
    public boolean isImpatient() {
        return true;
    }
}
