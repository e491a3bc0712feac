package dev.heddle.internal.stress;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.spec.MachineAutomaton;
import dev.heddle.internal.spec.Results;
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
    record Move(int from, int lane, HostCall call, @Nullable Object result, int to, HostState reached) {}

    private final Crew team;
    private final Target factory;
    private final Care care;
    private final IdentityHashMap<Object, Integer> pinned = new IdentityHashMap<>();
    private final Map<HostState, Integer> numbers = new HashMap<>();

    /** For each state but the first, the move that first led to it. */
    private final List<Move> arrivals = new ArrayList<>();

    final HostState initial;
    private Crew crew;
    private Object live;
    private int liveState;
    private long liveJobs;
    private long calls;

    SequentialObject(Crew team, Target factory, Care care) {
        this.team = team;
        this.factory = factory;
        this.care = care;
        crew = team.available();
        live = crew.make(factory, List.of(), 1)[0];
        liveJobs = crew.jobs();
        initial = HostState.of(live, pinned, crew.lane(0).thread);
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
    Move step(int state, int lane, HostCall call, Supplier<List<Crew.Rescue>> rescues) {
        team.patience.checkAbandoned();
        for (Object value : call.values) {
            HostState.pin(pinned, value);
        }
        moveTo(state);
        @Nullable Object[] result = run(lane, List.of(call), true);
        if (result == null) {
            crew.free(live, rescues.get());
            return null;
        }
        HostState reached = HostState.of(live, pinned, crew.lane(lane).thread);
        boolean merges = care == Care.QUICK && !reached.opaque();
        Integer known = merges ? numbers.putIfAbsent(reached, arrivals.size() + 1) : null;
        Move move = new Move(state, lane, call, result[0], known != null ? known : arrivals.size() + 1, reached);
        if (known == null) {
            arrivals.add(move);
        }
        if (care == Care.THOROUGH) {
            moveTo(move.to());
        }
        liveState = move.to();
        liveJobs = crew.jobs();
        return move;
    }

    private void moveTo(int state) {
        Crew available = team.available();
        // Whatever else has run may have changed static fields.
        if (state == liveState && available.equals(crew) && liveJobs == crew.jobs()) {
            return;
        }
        crew = available;
        List<Move> path = new ArrayList<>();
        for (int at = state; at != 0; at = arrivals.get(at - 1).from()) {
            path.add(arrivals.get(at - 1));
        }
        Collections.reverse(path);
        live = crew.make(factory, List.of(), 1)[0];
        for (int from = 0; from < path.size(); ) {
            int lane = path.get(from).lane();
            List<HostCall> stretch = new ArrayList<>();
            while (from + stretch.size() < path.size()
                    && path.get(from + stretch.size()).lane() == lane) {
                stretch.add(path.get(from + stretch.size()).call());
            }
            @Nullable Object[] results = run(lane, stretch, false);
            if (results == null) {
                throw MachineAutomaton.notDeterministic("one of " + stretch + " came once, and then never");
            }
            for (Object result : results) {
                requireSame(path.get(from++), result);
            }
        }
    }

    private static void requireSame(Move move, @Nullable Object again) {
        if (Objects.equals(move.result(), again)) {
            return;
        }
        String text = Results.describe(move.result());
        if (again != null && text.equals(Results.describe(again))) {
            throw new MisuseException(
                    move.call() + " returns a " + again.getClass().getName() + ", which cannot be"
                            + " compared, because it or a part of it has no equals method. Return plain values, or add equals"
                            + " and hashCode");
        }
        throw MachineAutomaton.notDeterministic(
                move.call() + " was " + text + " and then " + Results.describe(again) + " after the same calls");
    }

    /** The results, or null if a call does not end. */
    private @Nullable Object @Nullable [] run(int lane, List<HostCall> stretch, boolean mayBlock) {
        liveState = -1;
        calls += stretch.size();
        Object subject = live;
        @Nullable Object[] results = new Object[stretch.size()];
        AtomicInteger progress = new AtomicInteger();
        List<Lane> working = List.of(crew.submit(lane, () -> {
            for (int i = 0; i < results.length; i++) {
                results[i] = Threw.comparable(stretch.get(i).run(subject));
                progress.lazySet(i + 1);
            }
        }));
        Watch watch = new Watch(crew.patience);
        while (!watch.await(working)) {
            watch.observe(progress.get(), working);
            if (mayBlock
                    ? watch.isResting(care.parkedNanos, care.spinNanos, crew.patience.hangNanos())
                    : watch.isHung()) {
                return null;
            }
        }
        return results;
    }
}
