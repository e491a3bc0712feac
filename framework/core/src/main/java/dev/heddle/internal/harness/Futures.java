package dev.heddle.internal.harness;

import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.LongMap;
import dev.heddle.internal.util.Tuples;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbers the sets of ways in which a history can go on. A state of the machine has one such <i>future</i>, whichever
 * history led to it, so a second history can be judged against that future without running anything again.
 *
 * <p>A future is a tree of events, whose equal subtrees are shared. It is stored as its first events in order, each
 * followed by the future after it.
 */
public final class Futures {
    /** The future in which nothing happens, and the event of a step inside a call. */
    public static final int NOTHING = 0;

    /** In place of an event, where no futures are recorded and the history is part of the state. */
    public static final int UNRECORDED = -1;

    /** The trees are walked by recursion, one level an event, so a longer scenario does without them. */
    static final int MOST_CALLS = 200;

    private static final int BLOCKED = -1;
    private static final int ANSWERS_UNWATCHED = 256;

    private final Judge judge;
    private final Runnable watch;
    private final Tuples futures = new Tuples();
    private final LongMap unions = new LongMap();
    private final LongMap verdicts = new LongMap();
    private final LongMap eventNumbers = new LongMap();

    /** The futures that are being made, innermost last. */
    private final IntList drafts = new IntList();

    // By event. For one whose thread is BLOCKED, the call is an index into the lists of pending calls.
    private final IntList threads = new IntList();
    private final IntList calls = new IntList();
    private final IntList results = new IntList();
    private final List<List<PlannedCall>> pendingCalls = new ArrayList<>();

    /**
     * Starts an empty record.
     *
     * @param watch runs now and then during long work, and may end it by throwing
     */
    public Futures(Judge judge, Runnable watch) {
        this.judge = judge;
        this.watch = watch;
        futures.numberOf(new int[0]);
        addEvent(0, 0, 0);
    }

    /** Roughly how many words of memory this holds. */
    public long weight() {
        return futures.weight() + 4L * (unions.size() + verdicts.size());
    }

    /** One small tree can hold millions of histories, so a single question may take long. */
    private void remember(LongMap answers, long key, long answer) {
        answers.put(key, answer);
        if (answers.size() % ANSWERS_UNWATCHED == 0) {
            watch.run();
        }
    }

    /** The event in which a thread starts a call, returns a result, or both. For what it does not do, pass 0. */
    int event(int thread, int call, int result) {
        long key = (long) call << 34 | (long) result << 5 | thread;
        long known = eventNumbers.get(key);
        if (known == LongMap.ABSENT) {
            known = addEvent(thread, call, result);
            eventNumbers.put(key, known);
        }
        return (int) known;
    }

    /** The last event of a history whose pending calls never return. */
    int blocked(List<PlannedCall> pending) {
        int index = pendingCalls.indexOf(pending);
        if (index < 0) {
            pendingCalls.add(pending);
            eventNumbers.put(-pendingCalls.size(), addEvent(BLOCKED, pendingCalls.size() - 1, 0));
            index = pendingCalls.size() - 1;
        }
        return (int) eventNumbers.get(-index - 1);
    }

    private int addEvent(int thread, int call, int result) {
        threads.add(thread);
        calls.add(call);
        results.add(result);
        return threads.size() - 1;
    }

    /** An event, and then a future. */
    public int prefix(int event, int future) {
        if (event == NOTHING) {
            return future;
        }
        drafts.add(event);
        drafts.add(future);
        return futures.numberOfTail(drafts, drafts.size() - 2);
    }

    /** All that either future holds. */
    @NotInlined
    public int union(int one, int other) {
        if (one == other || one == NOTHING || other == NOTHING) {
            return Math.max(one, other);
        }
        long key = (long) Math.min(one, other) << 32 | Math.max(one, other);
        long known = unions.get(key);
        if (known == LongMap.ABSENT) {
            known = merge(one, other);
            remember(unions, key, known);
        }
        return (int) known;
    }

    @NotInlined
    private int merge(int left, int right) {
        int from = drafts.size();
        int leftEnd = futures.end(left);
        int rightEnd = futures.end(right);
        for (int i = futures.start(left), j = futures.start(right); i < leftEnd || j < rightEnd; ) {
            int leftEvent = i < leftEnd ? futures.at(i) : Integer.MAX_VALUE;
            int rightEvent = j < rightEnd ? futures.at(j) : Integer.MAX_VALUE;
            int event = Math.min(leftEvent, rightEvent);
            drafts.add(event);
            drafts.add(union(
                    leftEvent == event ? futures.at(i + 1) : NOTHING,
                    rightEvent == event ? futures.at(j + 1) : NOTHING));
            i += leftEvent == event ? 2 : 0;
            j += rightEvent == event ? 2 : 0;
        }
        return futures.numberOfTail(drafts, from);
    }

    /** Whether the history that a node of the judge's stands for stays correct, however a future goes. */
    @NotInlined
    public boolean allows(int node, int future) {
        if (future == NOTHING) {
            return true;
        }
        long key = (long) future << 32 | node;
        long known = verdicts.get(key);
        if (known == LongMap.ABSENT) {
            boolean allowed = true;
            for (int at = futures.start(future); allowed && at < futures.end(future); at += 2) {
                allowed = allows(node, futures.at(at), futures.at(at + 1));
            }
            known = allowed ? 1 : 0;
            remember(verdicts, key, known);
        }
        return known == 1;
    }

    /** As {@link #allows(int, int)}, with an event before the future. */
    public boolean allows(int node, int event, int future) {
        int thread = threads.get(event);
        int call = calls.get(event);
        if (thread == BLOCKED) {
            return judge.objectionToBlocking(node, pendingCalls.get(call)) == null;
        }
        int result = results.get(event);
        int started = call == 0 ? node : judge.start(node, thread, call);
        int finished = result == 0 ? started : judge.finish(started, thread, result);
        return finished >= 0 && allows(finished, future);
    }
}
