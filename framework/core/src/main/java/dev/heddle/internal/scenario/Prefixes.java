package dev.heddle.internal.scenario;

import dev.heddle.internal.description.OperationDeclaration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Finds the calls worth making before the parallel part: those that change the state, and long runs of them that bring
 * the object to the edge of code that has not run yet, such as a resize.
 */
final class Prefixes {
    private static final int LONGEST = 70;
    private static final int MOST_PAIRS = 24;
    private static final int MIXED_WALKS = 8;

    /**
     * Calls that build a state up.
     *
     * @param trigger the operation that went on to reach new code, or -1
     */
    record Prefix(List<PlannedCall> calls, int trigger) {}

    /** The operations that change a new object. */
    final List<Integer> growers = new ArrayList<>();

    /** Those, and the operations that change it after them. */
    final List<Integer> mutators = new ArrayList<>();

    private final CallFactory calls;
    private final Probe probe;
    private final Random random;
    private final int threads;
    private final IntSummaryStatistics accesses = new IntSummaryStatistics();
    private final Set<Integer> places = new HashSet<>();
    private final List<Prefix> frontiers = new ArrayList<>();
    private final List<List<PlannedCall>> walks = new ArrayList<>();

    Prefixes(CallFactory calls, Probe probe, Random random, int threads) {
        this.calls = calls;
        this.probe = probe;
        this.random = random;
        this.threads = threads;
        List<OperationDeclaration> operations = calls.test.operations;
        for (int index = 0; index < operations.size(); index++) {
            if (lastChanges(List.of(simplest(index)))) {
                growers.add(index);
            }
        }
        mutators.addAll(growers);
        for (int index = 0; index < operations.size(); index++) {
            for (int i = 0; i < growers.size() && !mutators.contains(index); i++) {
                if (lastChanges(List.of(simplest(growers.get(i)), simplest(index)))) {
                    mutators.add(index);
                }
            }
        }
    }

    private PlannedCall simplest(int index) {
        return calls.simplest(index, Math.max(0, calls.threadFor(index, threads)));
    }

    private boolean lastChanges(List<PlannedCall> sequence) {
        List<Probe.Effect> effects = probe.run(sequence);
        for (Probe.Effect effect : effects) {
            places.addAll(effect.places());
            accesses.accept(effect.places().size());
        }
        return effects.size() == sequence.size()
                && effects.get(effects.size() - 1).changedState();
    }

    /** Roughly how many steps a call takes. About half of its accesses are of constants. */
    double stepsOfACall() {
        return Math.max(2, accesses.getAverage() / 2);
    }

    Prefix deep() {
        if (walks.isEmpty()) {
            explore();
        }
        if (!frontiers.isEmpty() && random.nextInt(100) < 55) {
            return frontiers.get(random.nextInt(frontiers.size()));
        }
        // A ring that wraps runs no new code, so cuts of any length are worth trying; most of all the short ones.
        List<PlannedCall> walk = walks.get(random.nextInt(walks.size()));
        int length = 3 + random.nextInt(random.nextInt(4) == 0 ? 32 : 7);
        return new Prefix(walk.subList(0, Math.min(length, walk.size())), -1);
    }

    private void explore() {
        List<Integer> adding = repeatable(growers);
        List<Integer> changing = repeatable(mutators);
        walks.add(List.of());
        for (int grower : adding) {
            walk(List.of(grower), LONGEST);
        }
        int pairs = 0;
        for (int other : changing) {
            for (int grower : adding) {
                if (other != grower && (!adding.contains(other) || pairs < MOST_PAIRS / 4) && pairs++ < MOST_PAIRS) {
                    walk(List.of(grower, other), 36);
                    walk(List.of(grower, grower, other), 24);
                    walk(List.of(grower, grower, grower, grower, other, other, other, other), 24);
                }
            }
        }
        for (int i = 0; i < MIXED_WALKS && !adding.isEmpty(); i++) {
            List<Integer> mix = new ArrayList<>();
            while (mix.size() < 24) {
                List<Integer> from = random.nextInt(3) == 0 ? adding : changing;
                mix.add(from.get(random.nextInt(from.size())));
            }
            walk(mix, mix.size());
        }
        if (walks.size() > 1) {
            walks.remove(0);
        }
    }

    private List<Integer> repeatable(List<Integer> operations) {
        List<Integer> repeatable = new ArrayList<>();
        for (int index : operations) {
            if (!calls.test.operations.get(index).once()) {
                repeatable.add(index);
            }
        }
        return repeatable;
    }

    private void walk(List<Integer> pattern, int length) {
        // Operations that add share a counter, so that values differ; each other one has its own, so that it finds
        // them.
        ArgumentPicker adding = new ArgumentPicker(random);
        ArgumentPicker[] own = new ArgumentPicker[calls.test.operations.size()];
        List<PlannedCall> walk = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            int index = pattern.get(i % pattern.size());
            own[index] =
                    own[index] != null ? own[index] : growers.contains(index) ? adding : new ArgumentPicker(random);
            int thread = calls.threadFor(index, threads);
            walk.add(calls.generate(
                    index, own[index].draw(calls.test.operations.get(index)), thread >= 0 ? thread : i % threads, 0));
        }
        List<Probe.Effect> effects = probe.run(walk);
        for (int i = 0; i < effects.size(); i++) {
            if (places.addAll(effects.get(i).places()) && i >= 2) {
                // One call short of the edge too, so that two parallel calls cross it together; and just past it.
                for (int end = i - 1; end <= i + 1; end++) {
                    frontiers.add(new Prefix(walk.subList(0, end), end <= i ? walk.get(i).index : -1));
                }
            }
        }
        walks.add(walk.subList(0, effects.size()));
    }
}
