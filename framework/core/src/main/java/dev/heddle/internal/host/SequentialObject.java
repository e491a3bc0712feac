package dev.heddle.internal.host;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.host.threads.StallDetector;
import dev.heddle.internal.host.threads.WorkerPool;
import dev.heddle.internal.host.threads.WorkerThread;
import dev.heddle.internal.judge.Automaton;
import dev.heddle.internal.util.ValueText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An object that runs one call at a time on this JVM, with numbered states. A state is reached again by repeating, on a
 * fresh object, the calls that first led to it.
 */
final class SequentialObject {
    private static final long MILLISECOND = 1_000_000;

    /** How far to trust what cannot be known for sure: that two states are equal, and that a call blocks. */
    enum Care {
        /** Equal fingerprints are one state, and a short wait is blocking. */
        QUICK(3 * MILLISECOND, 50 * MILLISECOND),
        /** Every sequence of calls is a state of its own, each call runs twice, and only a long wait is blocking. */
        THOROUGH(300 * MILLISECOND, 500 * MILLISECOND);

        final long parkedNanos;
        private final long spinNanos;

        Care(long parkedNanos, long spinNanos) {
            this.parkedNanos = parkedNanos;
            this.spinNanos = spinNanos;
        }
    }

    /** What a call did. The result is a value or a {@link Thrown}. */
    record Transition(
            int from, int worker, HostCall call, @Nullable Object result, int to, HostState reached) {}

    private final WorkerPool home;
    private final Target factory;
    private final Care care;
    private final IdentityHashMap<Object, Integer> pinned = new IdentityHashMap<>();
    private final Map<HostState, Integer> numbers = new HashMap<>();

    /** For each state but the first, the move that first led to it. */
    private final List<Transition> arrivals = new ArrayList<>();

    final HostState initial;
    private WorkerPool pool;
    private Object live;
    private int liveState;
    private long liveJobs;
    private long calls;

    SequentialObject(WorkerPool home, Target factory, Care care) {
        this.home = home;
        this.factory = factory;
        this.care = care;
        pool = home.available();
        live = pool.make(factory, List.of(), 1)[0];
        liveJobs = pool.jobs();
        initial = HostState.of(live, pinned, pool.worker(0).thread);
        numbers.put(initial, 0);
    }

    Class<?> type() {
        return live.getClass();
    }

    /** How many calls have run, repeats included. */
    long calls() {
        return calls;
    }

    /** Runs a call in a state, and returns null if it blocks. The rescues are asked for only then. */
    @Nullable
    Transition step(int state, int worker, HostCall call, Supplier<List<WorkerPool.Rescue>> rescues) {
        home.timeout.checkAbandoned();
        for (Object value : call.values) {
            HostState.pin(pinned, value);
        }
        moveTo(state);
        @Nullable Object[] result = run(worker, List.of(call), true);
        if (result == null) {
            pool.free(live, rescues.get());
            return null;
        }
        HostState reached = HostState.of(live, pinned, pool.worker(worker).thread);
        boolean merges = care == Care.QUICK && !reached.opaque();
        Integer known = merges ? numbers.putIfAbsent(reached, arrivals.size() + 1) : null;
        Transition move =
                new Transition(state, worker, call, result[0], known != null ? known : arrivals.size() + 1, reached);
        if (known == null) {
            arrivals.add(move);
        }
        if (care == Care.THOROUGH) {
            moveTo(move.to());
        }
        liveState = move.to();
        liveJobs = pool.jobs();
        return move;
    }

    private void moveTo(int state) {
        WorkerPool available = home.available();
        // Whatever else has run may have changed static fields.
        if (state == liveState && available.equals(pool) && liveJobs == pool.jobs()) {
            return;
        }
        pool = available;
        List<Transition> path = new ArrayList<>();
        for (int at = state; at != 0; at = arrivals.get(at - 1).from()) {
            path.add(arrivals.get(at - 1));
        }
        Collections.reverse(path);
        live = pool.make(factory, List.of(), 1)[0];
        for (int from = 0; from < path.size(); ) {
            int worker = path.get(from).worker();
            List<HostCall> stretch = new ArrayList<>();
            while (from + stretch.size() < path.size()
                    && path.get(from + stretch.size()).worker() == worker) {
                stretch.add(path.get(from + stretch.size()).call());
            }
            @Nullable Object[] results = run(worker, stretch, false);
            if (results == null) {
                throw Automaton.notDeterministic("one of " + stretch + " came once, and then never");
            }
            for (Object result : results) {
                requireSame(path.get(from++), result);
            }
        }
    }

    private static void requireSame(Transition move, @Nullable Object again) {
        if (Objects.equals(move.result(), again)) {
            return;
        }
        String text = ValueText.describe(move.result());
        if (again != null && text.equals(ValueText.describe(again))) {
            throw new MisuseException(
                    move.call() + " returns a " + again.getClass().getName() + ", which cannot be"
                            + " compared, because it or a part of it has no equals method. Return plain values, or add equals"
                            + " and hashCode");
        }
        throw Automaton.notDeterministic(
                move.call() + " was " + text + " and then " + ValueText.describe(again) + " after the same calls");
    }

    /** The results, or null if a call does not end. */
    private @Nullable Object @Nullable [] run(int worker, List<HostCall> stretch, boolean mayBlock) {
        liveState = -1;
        calls += stretch.size();
        Object subject = live;
        @Nullable Object[] results = new Object[stretch.size()];
        AtomicInteger progress = new AtomicInteger();
        List<WorkerThread> working = List.of(pool.submit(worker, () -> {
            for (int i = 0; i < results.length; i++) {
                results[i] = Threw.comparable(stretch.get(i).run(subject));
                progress.lazySet(i + 1);
            }
        }));
        StallDetector stalls = new StallDetector(pool.timeout);
        while (!stalls.await(working)) {
            stalls.observe(progress.get(), working);
            if (mayBlock
                    ? stalls.isResting(care.parkedNanos, care.spinNanos, pool.timeout.hangNanos())
                    : stalls.isHung()) {
                return null;
            }
        }
        return results;
    }
}
