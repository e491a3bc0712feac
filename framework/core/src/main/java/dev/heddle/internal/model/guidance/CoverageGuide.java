package dev.heddle.internal.model.guidance;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Guide;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.internal.util.ValueText;
import dev.heddle.vm.internal.CannotRunException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Explores an object one call at a time, and then races the calls that stand just before each new branch. */
public final class CoverageGuide implements Guide {
    /** In instructions. */
    private static final long EXPLORING = 1_500_000;

    /** In steps. */
    private static final long SCANNING = 240_000;

    private static final int FEW_KEYS = 3;
    private static final int MOST_SHALLOW = 12;
    private static final int MOST_FRONTIER = 60;

    /** Two calls with more instructions than this would take a search of their own. */
    private static final long LARGEST_RACE = 4_000;

    private final SequenceRunner runner;
    private final ArgumentChoices choices;
    private final Explorer explorer;
    private final InterruptionScan scan;
    private final Supplier<@Nullable CrowdScan> crowds;
    private final double effort;
    private final Random random;
    private final Deque<Plan> ready = new ArrayDeque<>();
    private final Deque<CallSequence> toRace = new ArrayDeque<>();

    /**
     * Takes a fixture whose subject is newly made.
     *
     * @param crowds gives null if scenarios may have no more threads
     * @param effort the share of the usual work to do
     */
    public CoverageGuide(
            Fixture fixture,
            CallFactory calls,
            Judge judge,
            Supplier<@Nullable CrowdScan> crowds,
            double effort,
            long seed) {
        runner = new SequenceRunner(fixture, calls, judge);
        choices = new ArgumentChoices(runner);
        explorer = new Explorer(runner, choices);
        scan = new InterruptionScan(runner, choices.observers());
        this.crowds = crowds;
        this.effort = effort;
        random = new Random(seed);
    }

    @Override
    public @Nullable Plan findSuspect() {
        explorer.explore((long) (EXPLORING * Math.sqrt(effort)) + 2_000L * runner.test.capacity);
        if (runner.wrong != null) {
            return sequential(runner.wrong);
        }
        runner.setLearning(false);
        List<CallSequence> frontier = new ArrayList<>(explorer.frontier);
        Collections.shuffle(explorer.outerFrontier, random);
        frontier.addAll(explorer.outerFrontier.subList(
                0, Math.max(0, Math.min(explorer.outerFrontier.size(), MOST_FRONTIER - frontier.size()))));
        frontier.removeIf(sequence -> !mayRace(sequence));
        if (runner.limits.threads() > 1 && runner.judges()) {
            scanAll(frontier);
        }
        if (scan.suspect != null && staysWithinCapacity(scan.suspect)) {
            return scan.suspect;
        }
        ObjectTest test = runner.test;
        if (runner.limits.threads() == 2
                && test.calls == Settings.UNSET
                && test.before == Settings.UNSET
                && test.after == Settings.UNSET) {
            toRace.addAll(frontier);
        }
        CrowdScan crowd = crowds.get();
        Plan suspect = crowd == null ? null : crowd.find(runner.operationsOf(-1));
        if (crowd != null) {
            ready.addAll(crowd.scenarios);
        }
        return suspect;
    }

    /** What the guide has met and left alone. */
    public void describe(FindingsBuilder findings) {
        for (String warning : choices.domains.warnings) {
            findings.addWarning(warning);
        }
        CallSequence rejected = runner.rejected;
        if (rejected != null) {
            findings.addWarning(
                    rejected.last().call()
                            + " throws IllegalArgumentException, which the specification does not. Such arguments were left out.");
        }
        CallSequence refused = runner.refused;
        if (refused != null) {
            findings.addGap("after " + TextFormat.count(refused.length - 1L, "call") + ", "
                    + refused.last().call()
                    + (refused.blocks() ? " blocks" : " gives " + ValueText.describe(refused.value))
                    + ", which was taken for a capacity of the object and not for a fault");
        }
    }

    private Plan sequential(CallSequence wrong) {
        List<PlannedCall> all = wrong.calls();
        int split = Math.min(all.size() - 1, runner.limits.before());
        return Plan.spread(
                all.subList(0, split),
                all.subList(split, split + 1),
                all.subList(split + 1, all.size()),
                runner.limits.threads(),
                runner.machine.salt());
    }

    private boolean mayRace(CallSequence sequence) {
        try {
            return !sequence.blocks() || (runner.judges() && runner.mayBlock(sequence));
        } catch (CannotRunException | MisuseException unusable) {
            return false;
        }
    }

    /** Whether the calls of a scenario can run one at a time without meeting a capacity that the test does not declare. */
    private boolean staysWithinCapacity(Plan plan) {
        List<PlannedCall> all = plan.allCalls();
        CallSequence at = runner.empty;
        for (int i = 0; all.size() > runner.limits.horizon() && at != null && !at.blocks() && i < all.size(); i++) {
            at = runner.extend(at, runner.call(all.get(i)));
        }
        return at != null || runner.wrong != null;
    }

    /** One intruder at every edge first, since that is cheapest and finds most. */
    private void scanAll(List<CallSequence> frontier) {
        long budget = (long) (SCANNING * effort);
        for (int i = 0; i < frontier.size(); i++) {
            CallSequence edge = frontier.get(i);
            long until = share(budget / 2, frontier.size() - i);
            scanAround(edge.before(), edge.last(), 1, until);
            // Two calls can also cross the edge together.
            if (edge.length > 1) {
                until = share(budget / 2, frontier.size() - i);
                scanBoth(edge.before().before(), edge.before().last(), edge.last(), until);
                scanAround(edge.before().before(), edge.before().last(), 1, until);
            }
        }
        if (runner.limits.calls() < 2) {
            return;
        }
        List<CallSequence> shallow = new ArrayList<>(List.of(runner.empty));
        for (CallSequence sequence : explorer.shallow) {
            if (shallow.size() < MOST_SHALLOW && sequence.length <= runner.limits.before()) {
                shallow.add(sequence);
            }
        }
        long half = (scan.work + budget) / 2;
        for (int i = 0; i < shallow.size(); i++) {
            scanAround(shallow.get(i), null, 2, share(half, shallow.size() - i));
        }
        for (int i = 0; i < frontier.size(); i++) {
            scanAround(frontier.get(i).before(), frontier.get(i).last(), 2, share(budget, frontier.size() - i));
        }
    }

    /** Where the work may get to in one of so many turns. Most need far less than an even share. */
    private long share(long end, int turns) {
        return Math.min(end, scan.work + 3 * (end - scan.work) / turns);
    }

    private void scanBoth(CallSequence start, ReadyCall one, ReadyCall other, long until) {
        for (int thread = 0; thread < 2; thread++) {
            scan.scan(start, on(one, thread), List.of(on(other, 1 - thread)), until);
            scan.scan(start, on(other, thread), List.of(on(one, 1 - thread)), until);
        }
    }

    /** Races a call, or with null every call, against all the usual ones. */
    private void scanAround(CallSequence start, @Nullable ReadyCall focus, int intruders, long until) {
        int threads = runner.calls.hasRoles() || runner.calls.takesThreadIndex() ? runner.limits.threads() : 1;
        for (int victim = 0; victim < threads && scan.work < until; victim++) {
            for (int intruder = 0; intruder < Math.max(2, threads); intruder++) {
                if (intruder != victim) {
                    List<List<ReadyCall>> any = new ArrayList<>();
                    while (any.size() < intruders) {
                        any.add(partners(start, focus, intruder, any.size() + 2));
                    }
                    if (focus != null) {
                        scan.scan(start, on(focus, victim), any, until);
                        any.set(0, on(focus, intruder));
                    }
                    scan.scan(start, partners(start, focus, victim, 1), any, until);
                }
            }
        }
    }

    private List<ReadyCall> on(ReadyCall call, int thread) {
        return runner.operationsOf(thread).contains(call.operation())
                ? List.of(runner.call(call.operation(), call.picks(), thread))
                : List.of();
    }

    /** Takes how far past the start their new values begin. */
    private List<ReadyCall> partners(CallSequence start, @Nullable ReadyCall focus, int thread, int offset) {
        List<PlannedCall> earlier = new ArrayList<>(start.calls());
        if (focus != null) {
            earlier.add(focus.call());
        }
        List<PlannedCall> keys = ArgumentChoices.keysOf(earlier, FEW_KEYS);
        List<ReadyCall> partners = new ArrayList<>();
        for (int operation : runner.operationsOf(thread)) {
            if (focus == null && keys.isEmpty()) {
                keys = ArgumentChoices.keysOf(
                        List.of(choices.freshCall(operation, 0, thread).call()), 1);
            }
            partners.addAll(choices.usual(keys, operation, start.length + offset, thread));
        }
        return partners;
    }

    @Override
    public @Nullable Plan nextScenario() {
        while (ready.isEmpty() && !toRace.isEmpty()) {
            CallSequence edge = toRace.remove();
            if (edge.instructions < LARGEST_RACE / 2) {
                race(edge, true);
                // Each of the calls that should release a blocked one must be seen to.
                for (int i = edge.blocks() ? 2 * runner.test.operations.size() : 1; i > 0; i--) {
                    race(edge, false);
                }
                if (edge.length > 1) {
                    race(edge.before(), true);
                }
            }
        }
        return ready.poll();
    }

    /** Adds a scenario with the last call of a sequence beside another of its operation, or else beside any call. */
    private void race(CallSequence edge, boolean withItsLike) {
        ReadyCall call = edge.last();
        int other = 1 - call.thread();
        List<ReadyCall> partners = partners(edge.before(), call, other, 1);
        if (partners.isEmpty()) {
            return;
        }
        ReadyCall partner = partners.get(random.nextInt(partners.size()));
        if (withItsLike && runner.operationsOf(other).contains(call.operation())) {
            partner = choices.withKeyOf(choices.freshCall(call.operation(), edge.length, other), call.call());
        }
        CallSequence both = runner.extend(edge.blocks() ? edge.before() : edge, partner);
        if (both == null || both.instructions + edge.instructions > LARGEST_RACE || !mayRace(both)) {
            return;
        }
        List<PlannedCall> after =
                both.blocks() || edge.blocks() ? List.of() : choices.observers().check(both, true);
        Plan plan = Plan.spread(
                edge.before().calls(),
                List.of(call.call(), partner.call()),
                after,
                runner.limits.threads(),
                random.nextInt(1 << 14));
        if (staysWithinCapacity(plan)) {
            ready.add(plan);
        }
    }
}
