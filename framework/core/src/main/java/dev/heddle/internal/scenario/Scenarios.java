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
 * {@link Stage}s take turns, and none comes twice, even with its threads in another order. The sequence depends on the seed alone.
 */
public final class Scenarios {
    /** How many scenarios a shape that the user gave gets, unless the user says that too. */
    public static final int DEFAULT_COUNT = 100;

    /** After this many repeats in a row, a stage counts as used up. */
    private static final int PATIENCE = 100;

    /** For this many attempts, only a new combination of operations will do. */
    private static final int CHOOSINESS = 12;

    /** After failing to find one this often, a stage stops looking. */
    private static final int MOST_FALLBACKS = 20;

    /** A stage's first scenarios keep to the simplest arguments. */
    private static final int PLAIN = 20;

    /** The plainest defects show in the very first scenarios, sooner than a scout could set out. */
    private static final List<Outing> OUTINGS = List.of(new Outing(6, 12_000), new Outing(700, 200_000));

    /** After so many scenarios, a scout may run so many calls. */
    private record Outing(int after, int budget) {}

    /** The keys of the scenarios so far are forgotten when there are this many, to bound the memory of a long check. */
    private static final int MOST_REMEMBERED = 200_000;

    private final Calls calls;
    private final ObjectTest test;
    private final Probe probe;
    private final Random random;
    private final List<Stage> stages;
    private final Set<String> seen = new HashSet<>();
    private final Set<String> seenOperations = new HashSet<>();
    private final int wanted;
    private @Nullable Composer composer;
    private @Nullable IntFunction<@Nullable Plan> scout;
    private int outings;
    private int explicit;
    private int generated;

    public Scenarios(Calls calls, Probe probe, long seed) {
        this.calls = calls;
        this.test = calls.test;
        this.probe = probe;
        this.random = new Random(seed);
        boolean shaped = test.calls != Settings.UNSET;
        int otherwise = !test.explicit.isEmpty() ? 0 : shaped ? DEFAULT_COUNT : Integer.MAX_VALUE;
        wanted = test.scenarios != Settings.UNSET ? test.scenarios : otherwise;
        int threads = test.threads == Settings.UNSET && (shaped || calls.takesThreadIndex()) ? 2 : test.threads;
        stages = shaped ? new ArrayList<>(List.of(Stage.exactly(threads, test.calls))) : Stage.growing(threads);
        // A mistake in the user's last scenario should not wait for the search of the first.
        for (int index = 0; index < test.explicit.size(); index++) {
            calls.explicit(index, 0);
        }
    }

    /** Has a source of suspects asked now and then, with a budget, if the user has left their shape open. */
    public void consult(IntFunction<@Nullable Plan> source) {
        boolean open = test.calls == Settings.UNSET && test.before == Settings.UNSET && test.after == Settings.UNSET;
        scout = open && !isCounted() && (test.threads == Settings.UNSET || test.threads == 2) ? source : null;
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
        if (scout != null
                && outings < OUTINGS.size()
                && generated == OUTINGS.get(outings).after()) {
            Plan suspect = scout.apply(OUTINGS.get(outings++).budget());
            if (suspect != null) {
                return suspect;
            }
        }
        while (generated < wanted && !stages.isEmpty()) {
            if (composer == null) {
                composer = new Composer(
                        calls,
                        new Prefixes(calls, probe, random, stages.get(0).shape.size()),
                        random);
            }
            double steps = composer.stepsOfACall();
            Stage stage = stages.get(0);
            for (Stage other : stages) {
                stage = other.turn(steps) < stage.turn(steps) ? other : stage;
            }
            Plan plan = fresh(composer, stage);
            if (plan != null) {
                stage.charge(steps);
                generated++;
                return plan;
            }
            stages.remove(stage);
        }
        if (generated == 0 && wanted > 0) {
            throw new MisuseException("No scenario of the wanted shape can be made: some thread has no operation left"
                    + " to call. Use fewer threads or calls, or fewer roles and once-only operations");
        }
        return null;
    }

    private @Nullable Plan fresh(Composer source, Stage stage) {
        if (seen.size() > MOST_REMEMBERED) {
            seen.clear();
            seenOperations.clear();
        }
        for (int attempt = stage.fallbacks > MOST_FALLBACKS ? CHOOSINESS + 1 : 0; attempt < PATIENCE; attempt++) {
            stage.fallbacks += attempt == CHOOSINESS ? 1 : 0;
            Plan plan = source.compose(stage.shape, stage.deep, stage.scenarios < PLAIN && attempt < PATIENCE / 2);
            if (plan != null
                    && (seenOperations.add(key(plan, false)) || attempt >= CHOOSINESS)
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
