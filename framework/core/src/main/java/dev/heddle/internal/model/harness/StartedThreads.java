package dev.heddle.internal.model.harness;

import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.StateTable;
import dev.heddle.vm.internal.Caveats;
import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Inspector;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.Scope;
import dev.heddle.vm.internal.Wait;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges the threads that the guest started, in a run that has come to rest. They may wait for work, but not for a lock. */
final class StartedThreads {
    private static final int MOST_STATES = 2_000;
    private static final int MOST_STEPS_TO_ENTER = 200;

    private final Harness harness;
    private final Machine machine;
    private final Inspector inspector;
    private final Caveats caveats;

    StartedThreads(Harness harness) {
        this.harness = harness;
        this.machine = harness.machine;
        this.inspector = harness.inspector;
        caveats = machine.assumptions().caveats();
    }

    /** The threads that want a lock now and in every state that can follow. */
    List<GuestThread> lockedOut() {
        List<GuestThread> waiting = running();
        keepLockedOut(waiting);
        // A recorded run must not be undone, and it only shows what a search has found.
        if (!waiting.isEmpty() && harness.recorder == null && !keepLockedOutForEver(waiting)) {
            caveats.addGap(
                    "locked out",
                    "it is not known whether " + harness.nameOf(waiting.get(0)) + " ever gets its lock"
                            + Frame.placeIn(machine.stackOf(waiting.get(0))));
            waiting.clear();
        }
        return waiting;
    }

    private List<GuestThread> running() {
        List<GuestThread> running = new ArrayList<>();
        for (int index = harness.fixture.workers + 1; index < machine.threadCount(); index++) {
            if (machine.thread(index).isRunning()) {
                running.add(machine.thread(index));
            }
        }
        return running;
    }

    private void keepLockedOut(List<GuestThread> threads) {
        for (int i = threads.size() - 1; i >= 0; i--) {
            if (!threads.get(i).isRunning() || !inspector.wantsLock(threads.get(i))) {
                threads.remove(i);
            }
        }
    }

    /** Threads that loop may take a lock in turns, so this walks the states of the loop. Returns false if they are too many. */
    private boolean keepLockedOutForEver(List<GuestThread> waiting) {
        StateTable seen = new StateTable();
        seen.numberOf(machine.fingerprint());
        int start = machine.mark();
        // Pairs of a mark and a move to make from it.
        IntList open = new IntList();
        addMoves(open, start);
        while (!open.isEmpty() && !waiting.isEmpty() && seen.size() < MOST_STATES) {
            int move = open.pop();
            machine.undo(open.pop());
            harness.apply(move);
            keepLockedOut(waiting);
            if (seen.size() == seen.numberOf(machine.fingerprint())) {
                addMoves(open, machine.mark());
            }
        }
        machine.release(start);
        return open.isEmpty() || waiting.isEmpty();
    }

    private void addMoves(IntList open, int mark) {
        IntList moves = new IntList();
        harness.addMoves(moves, 0);
        for (int i = 0; i < moves.size(); i++) {
            if (!Move.isOptional(moves.get(i))) {
                open.add(mark);
                open.add(moves.get(i));
            }
        }
    }

    /** Whether one more call, by an idle thread, lets some of the threads have their lock. */
    boolean areReleasedBy(GuestThread caller, Invocation call, List<GuestThread> lockedOut) {
        int mark = machine.mark();
        harness.fixture.runner.runAlone(caller, call);
        boolean released = false;
        for (GuestThread thread : lockedOut) {
            for (int steps = 0; !released && steps < MOST_STEPS_TO_ENTER && machine.options(thread) > 0; steps++) {
                released = machine.step(thread, 0, Scope.PROBING) || !inspector.wantsLock(thread);
            }
        }
        machine.release(mark);
        return released;
    }

    /** Notes what a run leaves behind that nobody will hear of. */
    void noteLeftovers() {
        for (GuestThread thread : running()) {
            String concern = caveats.hasGap("left threads") ? null : concernAbout(thread);
            if (concern != null) {
                caveats.addGap(
                        "left threads",
                        "the thread " + harness.nameOf(thread) + " can still be "
                                + (machine.options(thread) > 0 ? "running" : "waiting") + " at the end, " + concern
                                + Frame.placeIn(machine.stackOf(thread)));
            }
        }
        for (Inspector.Cause failure : inspector.unreadFailures()) {
            caveats.addGap(
                    "unread failures",
                    "a task threw " + ClassNames.simple(failure.className()) + ", and nobody read that from its Future"
                            + Frame.placeIn(failure.stack()));
        }
    }

    /** Null for an idle thread of a pool, and for a daemon of the user's that waits for work. */
    private @Nullable String concernAbout(GuestThread thread) {
        boolean isUsers = false;
        boolean isTask = false;
        boolean mayBeLock = thread.waitKind() == Wait.JOIN;
        for (Frame frame : machine.stackOf(thread)) {
            isTask |= isUsers && frame.className().startsWith("java.util.concurrent.");
            isUsers |= frame.origin() == Origin.USER;
            mayBeLock |= frame.className().equals("java.util.concurrent.Semaphore");
        }
        if (isUsers && !inspector.isDaemon(thread)) {
            return "and is no daemon, so it would keep a JVM alive";
        }
        return !isUsers ? null : isTask ? "inside a task" : mayBeLock ? "for another thread or a permit" : null;
    }
}
