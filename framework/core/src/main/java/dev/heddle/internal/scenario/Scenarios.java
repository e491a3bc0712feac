package dev.heddle.internal.scenario;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The scenarios of a check, in order: the user's own, then generated ones. Those grow from small to large as the
 * {@link ShapeBudget}s take turns, and none comes twice, even with its threads in another order. The sequence depends on the seed alone.
 */
public final class Scenarios {
    /** How many scenarios a shape that the user gave gets, unless the user says that too. */
    public static final int DEFAULT_COUNT = 100;

    /** After this many repeats in a row, a budget counts as used up. */
    private static final int MOST_REPEATS = 100;

    /** For this many attempts, only a new combination of operations will do. */
    private static final int STRICT_ATTEMPTS = 12;

    /** After failing to find one this often, a budget stops looking. */
    private static final int MOST_FALLBACKS = 20;

    /** A budget's first scenarios keep to the simplest arguments. */
    private static final int PLAIN = 20;

    /** The plainest defects show in the very first scenarios, sooner than a scan could set out. */
    private static final List<ScanBudget> SCANS = List.of(new ScanBudget(6, 12_000), new ScanBudget(700, 200_000));

    /** After so many scenarios, a scan may run so many calls. */
    private record ScanBudget(int after, int budget) {}

    /** The guide sets out after so many scenarios, or half of them if they are fewer. */
    private static final int BEFORE_GUIDE = 100;

    /** The keys of the scenarios so far are forgotten when there are this many, to bound the memory of a long check. */
    private static final int MOST_REMEMBERED = 200_000;

    /** After so many scenarios of a check that covers all small ones, the larger shapes take over. */
    private static final int BEFORE_LARGER = 400;

    private final CallFactory calls;
    private final ObjectTest test;
    private final Probe probe;
    private final Random random;
    private final List<ShapeBudget> budgets;
    private final Set<String> seen = new HashSet<>();
    private final Set<String> seenOperations = new HashSet<>();
    private final int wanted;
    private @Nullable ScenarioComposer composer;
    private @Nullable IntFunction<@Nullable Plan> scan;
    private @Nullable Guide guide;
    private List<Long> spans = List.of();
    private @Nullable SparseComposer sparse;
    private boolean isGuideOut;
    private boolean skimsSmallShapes;
    private int scans;
    private int explicit;
    private int generated;

    public Scenarios(CallFactory calls, Probe probe, long seed) {
        this.calls = calls;
        this.test = calls.test;
        this.probe = probe;
        this.random = new Random(seed);
        boolean shaped = test.calls != Settings.UNSET;
        int otherwise = !test.explicit.isEmpty() ? 0 : shaped ? DEFAULT_COUNT : Integer.MAX_VALUE;
        wanted = test.scenarios != Settings.UNSET ? test.scenarios : otherwise;
        int threads = test.threads == Settings.UNSET && (shaped || calls.takesThreadIndex()) ? 2 : test.threads;
        budgets = shaped
                ? new ArrayList<>(List.of(ShapeBudget.exactly(threads, test.calls)))
                : ShapeBudget.growing(threads);
        // A mistake in the user's last scenario should not wait for the search of the first.
        for (int index = 0; index < test.explicit.size(); index++) {
            calls.explicit(index, 0);
        }
    }

    /** Has a source of suspects asked now and then, with a budget, if the user has left their shape open. */
    public void consult(IntFunction<@Nullable Plan> source) {
        boolean open = test.calls == Settings.UNSET && test.before == Settings.UNSET && test.after == Settings.UNSET;
        scan = open && !isCounted() && (test.threads == Settings.UNSET || test.threads == 2) ? source : null;
    }

    /** Has a guide look for suspects, and supply every second scenario for as long as it has any. */
    public void follow(Guide given) {
        guide = wanted > 0 ? given : null;
    }

    /** Has time pass in most of the generated scenarios, by any of some numbers of nanoseconds. */
    public void letTimePass(List<Long> nanos) {
        spans = nanos;
    }

    /** Says that all small scenarios are covered in another way. */
    public void skimSmallShapes() {
        skimsSmallShapes = true;
    }

    /** Whether the number of scenarios is fixed, so that no budget of work applies. */
    public boolean isCounted() {
        return wanted != Integer.MAX_VALUE;
    }

    /** The next scenario, or null if there are no more. */
    public @Nullable Plan next() {
        if (explicit < test.explicit.size()) {
            return calls.explicit(explicit++, 0);
        }
        if (scan != null
                && scans < SCANS.size()
                && generated == SCANS.get(scans).after()) {
            Plan suspect = scan.apply(SCANS.get(scans++).budget());
            if (suspect != null) {
                return suspect;
            }
        }
        if (skimsSmallShapes && generated >= BEFORE_LARGER) {
            skimsSmallShapes = false;
            for (ShapeBudget budget : budgets) {
                budget.favourLarger();
            }
        }
        Plan guided = generated >= Math.min(BEFORE_GUIDE, wanted / 2) && generated % 2 == 0 ? guided() : null;

        if (guided != null) {
            return guided;
        }
        while (generated < wanted && !budgets.isEmpty()) {
            if (composer == null) {
                composer = new ScenarioComposer(
                        calls,
                        new Prefixes(calls, probe, random, budgets.get(0).shape.size()),
                        random);
            }
            double steps = composer.stepsOfACall();
            ShapeBudget budget = budgets.get(0);
            for (ShapeBudget other : budgets) {
                budget = other.turn(steps) < budget.turn(steps) ? other : budget;
            }
            Plan plan = fresh(composer, budget);
            if (plan != null) {
                budget.charge(steps);
                generated++;
                return plan;
            }
            budgets.remove(budget);
        }
        sparse = sparse == null && (generated == 0 || test.calls != Settings.UNSET)
                ? new SparseComposer(calls, random)
                : sparse;
        for (int attempt = 0; sparse != null && generated < wanted && attempt < MOST_REPEATS; attempt++) {
            Plan plan = sparse.compose();
            if (plan != null && seen.add(key(plan, true))) {
                generated++;
                return plan;
            }
        }
        guided = generated > 0 ? guided() : null;
        if (guided != null) {
            return guided;
        }
        if (generated == 0 && wanted > 0) {
            throw new MisuseException("No scenario of the wanted shape can be made: only one thread has an operation"
                    + " to call. Use one thread, or fewer roles and once-only operations");
        }
        return null;
    }

    /** A suspect does not count as one of the wanted scenarios. */
    private @Nullable Plan guided() {
        if (guide != null && !isGuideOut) {
            isGuideOut = true;
            Plan suspect = guide.findSuspect();
            if (suspect != null) {
                return suspect;
            }
        }
        while (guide != null && generated < wanted) {
            Plan plan = guide.nextScenario();
            if (plan == null) {
                guide = null;
            } else if (seen.add(key(plan, true))) {
                generated++;
                return plan;
            }
        }
        return null;
    }

    private @Nullable Plan fresh(ScenarioComposer source, ShapeBudget budget) {
        if (seen.size() > MOST_REMEMBERED) {
            seen.clear();
            seenOperations.clear();
        }
        for (int attempt = budget.fallbacks > MOST_FALLBACKS ? STRICT_ATTEMPTS + 1 : 0;
                attempt < MOST_REPEATS;
                attempt++) {
            budget.fallbacks += attempt == STRICT_ATTEMPTS ? 1 : 0;
            Plan plan =
                    source.compose(budget.shape, budget.deep, budget.scenarios < PLAIN && attempt < MOST_REPEATS / 2);
            plan = plan != null && !spans.isEmpty() && (generated + attempt) % 3 != 0
                    ? TimedScenarios.of(plan, spans, calls, random)
                    : plan;
            if (plan != null
                    && (seenOperations.add(key(plan, false)) || attempt >= STRICT_ATTEMPTS)
                    && seen.add(key(plan, true))) {
                return plan;
            }
        }
        return null;
    }

    /** Without arguments, two or more calls before count only by their number. */
    private static String key(Plan plan, boolean withArguments) {
        String[] threads = new String[plan.threads().size()];
        for (int i = 0; i < threads.length; i++) {
            threads[i] = key(plan.threads().get(i), withArguments);
        }
        Arrays.sort(threads);
        return (withArguments || plan.before().size() < 2
                        ? key(plan.before(), withArguments)
                        : plan.before().size())
                + Arrays.toString(threads);
    }

    private static String key(List<PlannedCall> part, boolean withArguments) {
        StringBuilder key = new StringBuilder();
        for (PlannedCall call : part) {
            key.append(call.index).append(call.boundToThread ? "@" + call.thread : "");
            for (int i = 0; withArguments && i < call.picks.length; i++) {
                Object argument = call.arguments.get(i);
                boolean plain =
                        argument instanceof Number || argument instanceof Boolean || argument instanceof Enum<?>;
                key.append(':').append(plain ? argument : call.picks[i]);
            }
            key.append(' ');
        }
        return key.toString();
    }
}
