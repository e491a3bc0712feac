package dev.heddle.internal.model.harness;

import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.LongMap;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Judges histories against <i>futures</i>: the sets of ways in which a history can go on. A state of the machine has one
 * future, whichever history led to it, so a second history can be judged without running anything again.
 */
public final class Futures {
    /** The future in which nothing happens, and the event of a step inside a call. */
    public static final int NOTHING = 0;

    /** In place of an event, where no futures are recorded and the history is part of the state. */
    static final int UNRECORDED = -1;

    /** Futures are walked by recursion, one level an event, so a longer scenario does without them. */
    static final int MOST_CALLS = 200;

    /** In place of an event's thread. Its call is then an index into the lists of pending calls. */
    private static final int BLOCKED = -1;

    private static final int MOST_COMPARED = 8;

    /** A future is one of these trees. */
    public final EventTrees trees;

    private final Judge judge;
    private final Runnable watch;
    private final LongMap verdicts = new LongMap();

    /** Linked lists of the nodes that were found to allow a future: each is followed by the index of the one before. */
    private final IntList cleared = new IntList();

    private final IntList newestCleared = new IntList();

    // By event.
    private final IntList threads = new IntList();
    private final IntList calls = new IntList();
    private final IntList results = new IntList();

    private final LongMap events = new LongMap();
    private final Map<List<PlannedCall>, Integer> blockedEvents = new HashMap<>();
    private final List<List<PlannedCall>> pendingCalls = new ArrayList<>();

    /**
     * One small tree can hold millions of histories, so a single question may take long.
     *
     * @param watch runs after each answer that was not known yet, and may end the work by throwing
     */
    Futures(Judge judge, Runnable watch) {
        this.judge = judge;
        this.watch = watch;
        trees = new EventTrees(watch);
        addEvent(0, 0, 0);
    }

    /** Roughly how many words of memory this holds. */
    public long weight() {
        return trees.weight() + 4L * verdicts.size() + cleared.size();
    }

    /** The event in which a thread starts a call, returns a result, or both. For what it does not do, pass 0. */
    int event(int thread, int call, int result) {
        long key = (long) call << 34 | (long) result << 5 | thread;
        long known = events.get(key);
        if (known == LongMap.ABSENT) {
            known = addEvent(thread, call, result);
            events.put(key, known);
        }
        return (int) known;
    }

    /** The last event of a history whose pending calls never return. */
    int blocked(List<PlannedCall> pending) {
        Integer known = blockedEvents.get(pending);
        if (known == null) {
            known = addEvent(BLOCKED, pendingCalls.size(), 0);
            pendingCalls.add(pending);
            blockedEvents.put(pending, known);
        }
        return known;
    }

    private int addEvent(int thread, int call, int result) {
        threads.add(thread);
        calls.add(call);
        results.add(result);
        return threads.size() - 1;
    }

    /** Whether the history that a node of the judge's stands for stays correct after an event, however a future goes. */
    public boolean allows(int node, int event, int future) {
        int thread = threads.get(event);
        int call = calls.get(event);
        if (thread == BLOCKED) {
            return judge.objectionToBlocking(node, pendingCalls.get(call)) == null;
        }
        int result = results.get(event);
        int started = call == 0 ? node : judge.start(node, thread, call);
        int finished = result == 0 ? started : judge.finish(started, thread, result);
        return finished >= 0 && (future == NOTHING || allows(finished, future));
    }

    @NotInlined
    private boolean allows(int node, int future) {
        long key = (long) future << 32 | node;
        long known = verdicts.get(key);
        if (known == LongMap.ABSENT) {
            known = includesCleared(node, future) || clear(node, future) ? 1 : 0;
            verdicts.put(key, known);
            watch.run();
        }
        return known == 1;
    }

    @NotInlined
    private boolean includesCleared(int node, int future) {
        int entry = future < newestCleared.size() ? newestCleared.get(future) : -1;
        for (int tried = 0; entry >= 0 && tried < MOST_COMPARED; tried++, entry = cleared.get(entry + 1)) {
            if (judge.includes(node, cleared.get(entry))) {
                return true;
            }
        }
        return false;
    }

    @NotInlined
    private boolean clear(int node, int future) {
        for (int branch = 0; branch < trees.branchCount(future); branch++) {
            if (!allows(node, trees.event(future, branch), trees.subtree(future, branch))) {
                return false;
            }
        }
        while (newestCleared.size() <= future) {
            newestCleared.add(-1);
        }
        cleared.add(node);
        cleared.add(newestCleared.get(future));
        newestCleared.set(future, cleared.size() - 2);
        return true;
    }
}
