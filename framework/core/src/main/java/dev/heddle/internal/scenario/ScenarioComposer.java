package dev.heddle.internal.scenario;

import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.util.GeneratorKinds;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Draws one scenario of a given shape, keeping to roles and once-only operations. */
final class ScenarioComposer {
    private static final int MOST_OBSERVERS = 8;

    /** One element is where most structures have their special cases. */
    private static final int[] SHALLOW_LENGTHS = {0, 0, 1, 1, 1, 2, 2};

    private final CallFactory calls;
    private final ObjectTest test;
    private final Prefixes prefixes;
    private final Random random;
    private final List<Integer> all = new ArrayList<>();
    private final BitSet used = new BitSet();
    private int threads;
    private ArgumentPicker picks;

    ScenarioComposer(CallFactory calls, Prefixes prefixes, Random random) {
        this.calls = calls;
        this.test = calls.test;
        this.prefixes = prefixes;
        this.random = random;
        picks = new ArgumentPicker(random);
        for (int index = 0; index < test.operations.size(); index++) {
            all.add(index);
        }
    }

    double stepsOfACall() {
        return prefixes.stepsOfACall();
    }

    /**
     * Returns null if this attempt found no operation for some call.
     *
     * @param plain whether to keep to the simplest arguments
     */
    @Nullable
    Plan compose(List<Integer> shape, boolean deep, boolean plain) {
        threads = shape.size();
        used.clear();
        Prefixes.Prefix prefix =
                deep && test.before == Settings.UNSET ? prefixes.deep() : new Prefixes.Prefix(List.of(), -1);
        picks = ArgumentPicker.after(prefix.calls(), random, plain);
        List<PlannedCall> before = new ArrayList<>();
        for (PlannedCall call : prefix.calls()) {
            int thread = calls.threadFor(call.index, threads);
            before.add(thread >= 0 ? call.on(thread) : call);
        }
        int count = test.before != Settings.UNSET
                ? test.before
                : deep ? 0 : SHALLOW_LENGTHS[random.nextInt(SHALLOW_LENGTHS.length)];
        for (int i = 0; i < count; i++) {
            List<Integer> preferred =
                    test.before != Settings.UNSET ? all : random.nextInt(4) == 0 ? prefixes.mutators : prefixes.growers;
            if (!addSequential(before, preferred, 0)) {
                return null;
            }
        }
        List<List<PlannedCall>> parallel =
                parallel(shape, prefix.trigger(), before.isEmpty() ? prefixes.growers : prefixes.mutators);
        if (parallel == null) {
            return null;
        }
        List<PlannedCall> after = test.after == Settings.UNSET ? observers(before, parallel) : new ArrayList<>();
        for (int i = 0; i < test.after; i++) {
            if (!addSequential(after, all, threads + 1)) {
                return null;
            }
        }
        return new Plan(before, parallel, after, random.nextInt(1 << 14), Plan.GENERATED);
    }

    /** Mostly returns null for calls that include none of those that can change the state. */
    private @Nullable List<List<PlannedCall>> parallel(List<Integer> shape, int trigger, List<Integer> changing) {
        List<Integer> lengths = new ArrayList<>(shape);
        Collections.shuffle(lengths, random);
        List<List<PlannedCall>> parallel = new ArrayList<>();
        boolean mutates = changing.isEmpty();
        for (int thread = 0; thread < threads; thread++) {
            List<PlannedCall> own = new ArrayList<>();
            for (int i = 0; i < lengths.get(thread); i++) {
                // A long thread is there to move the object far while a short one is caught in the middle of a call.
                boolean drives = i + 1 < lengths.get(thread) && lengths.contains(1) && random.nextInt(8) > 0;
                List<Integer> preferred = trigger >= 0 && i == 0 && random.nextInt(3) > 0
                        ? List.of(trigger)
                        : drives ? prefixes.mutators : all;
                int index = choose(preferred, thread);
                if (index < 0) {
                    return null;
                }
                own.add(generate(index, thread, thread + 1));
                mutates |= changing.contains(index);
            }
            parallel.add(own);
        }
        return mutates || random.nextInt(16) == 0 ? parallel : null;
    }

    /** Calls that show the state that the threads left: each operation, twice if it fits, with arguments already in use. */
    private List<PlannedCall> observers(List<PlannedCall> before, List<List<PlannedCall>> parallel) {
        List<PlannedCall> earlier = new ArrayList<>(before.subList(Math.max(0, before.size() - 2), before.size()));
        for (List<PlannedCall> thread : parallel) {
            earlier.addAll(thread);
        }
        List<Integer> readers = new ArrayList<>();
        List<Integer> others = new ArrayList<>();
        for (int index : all) {
            if (!test.operations.get(index).once()) {
                (prefixes.mutators.contains(index) ? others : readers).add(index);
                if (prefixes.mutators.contains(index) && !prefixes.growers.contains(index)) {
                    others.add(index);
                    others.add(index);
                }
            }
        }
        Collections.shuffle(readers, random);
        Collections.shuffle(others, random);
        List<Integer> order = new ArrayList<>(readers.subList(0, Math.min(readers.size(), MOST_OBSERVERS / 2)));
        order.addAll(others);
        order.addAll(readers);
        List<PlannedCall> after = new ArrayList<>();
        for (int index : order.subList(0, Math.min(order.size(), MOST_OBSERVERS))) {
            OperationDeclaration operation = test.operations.get(index);
            int[] drawn = picks.draw(operation);
            PlannedCall model = earlier.get(random.nextInt(earlier.size()));
            if (drawn.length > 0
                    && model.picks.length > 0
                    && !(operation.generators().get(0) instanceof GeneratorKinds.Unique)) {
                drawn[0] = model.picks[0];
            }
            after.add(calls.generate(index, drawn, sequentialThread(index), threads + 1));
        }
        return after;
    }

    private boolean addSequential(List<PlannedCall> part, List<Integer> preferred, int lincheckThreadId) {
        int index = choose(preferred, -1);
        return index >= 0 && part.add(generate(index, sequentialThread(index), lincheckThreadId));
    }

    private int sequentialThread(int index) {
        int thread = calls.threadFor(index, threads);
        return thread >= 0 ? thread : random.nextInt(threads);
    }

    private PlannedCall generate(int index, int thread, int lincheckThreadId) {
        used.set(index);
        return calls.generate(index, picks.draw(test.operations.get(index)), thread, lincheckThreadId);
    }

    /** An operation that a thread (or with -1, any) may still call, or -1. */
    private int choose(List<Integer> preferred, int thread) {
        List<Integer> allowed = new ArrayList<>();
        for (int index : preferred) {
            int owner = calls.threadFor(index, threads);
            if ((owner < 0 || thread < 0 || owner == thread)
                    && !(test.operations.get(index).once() && used.get(index))) {
                allowed.add(index);
            }
        }
        if (allowed.isEmpty()) {
            return preferred.size() == all.size() ? -1 : choose(all, thread);
        }
        return allowed.get(random.nextInt(allowed.size()));
    }
}
