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
import org.jspecify.annotations.Nullable;

/**
 * The scenarios of a check, in order: the user's own, then generated ones. Those grow from small to large in rounds of
 * stages, and none comes twice, even with its threads in another order. The sequence depends on the seed alone.
 */
public final class Scenarios {
    /** How many scenarios a shape that the user gave gets, unless the user says that too. */
    public static final int DEFAULT_COUNT = 100;

    /** After this many repeats in a row, a stage counts as used up. */
    private static final int PATIENCE = 40;

    /**
     * Scenarios of one shape.
     *
     * @param shape the number of calls of each thread
     * @param deep whether the calls before build a state up, or are two at most
     * @param quota how many scenarios the stage gets in the first round; each round doubles it
     */
    private record Stage(List<Integer> shape, boolean deep, int quota) {}

    private static final List<Stage> GROWTH = List.of(
            new Stage(List.of(1, 1), false, 40),
            new Stage(List.of(2, 1), false, 300),
            new Stage(List.of(1, 1), true, 60),
            new Stage(List.of(1, 1, 1), false, 40),
            new Stage(List.of(2, 2), false, 60),
            new Stage(List.of(2, 1), true, 100),
            new Stage(List.of(3, 1), false, 60),
            new Stage(List.of(4, 1), false, 30),
            new Stage(List.of(3, 1), true, 30),
            new Stage(List.of(2, 1, 1), false, 20),
            new Stage(List.of(1, 1, 1), true, 10),
            new Stage(List.of(3, 2), false, 15),
            new Stage(List.of(2, 2), true, 15),
            new Stage(List.of(6, 1), false, 10),
            new Stage(List.of(3, 3), false, 5),
            new Stage(List.of(2, 2, 2), false, 1));

    private static final int ROUNDS = 8;

    private final Calls calls;
    private final ObjectTest test;
    private final Probe probe;
    private final Random random;
    private final List<Stage> stages = new ArrayList<>();
    private final Set<String> seen = new HashSet<>();
    private final Set<String> seenOperations = new HashSet<>();
    private final int wanted;
    private @Nullable Composer composer;
    private int explicit;
    private int generated;
    private int turn;
    private int inStage;

    public Scenarios(Calls calls, Probe probe, long seed) {
        this.calls = calls;
        this.test = calls.test;
        this.probe = probe;
        this.random = new Random(seed);
        boolean shaped = test.calls != Settings.UNSET;
        int otherwise = !test.explicit.isEmpty() ? 0 : shaped ? DEFAULT_COUNT : Integer.MAX_VALUE;
        wanted = test.scenarios != Settings.UNSET ? test.scenarios : otherwise;
        if (shaped) {
            Integer[] shape = new Integer[test.threads == Settings.UNSET ? 2 : test.threads];
            Arrays.fill(shape, test.calls);
            stages.add(new Stage(List.of(shape), false, Integer.MAX_VALUE >> ROUNDS));
        } else if (wanted > 0) {
            planGrowth();
        }
        // A mistake in the user's last scenario should not wait for the search of the first.
        for (int index = 0; index < test.explicit.size(); index++) {
            calls.explicit(index, 0);
        }
    }

    /** Whether the number of scenarios is fixed, so that no budget of work applies. */
    public boolean isCounted() {
        return wanted != Integer.MAX_VALUE;
    }

    private void planGrowth() {
        int threads = test.threads == Settings.UNSET && calls.takesThreadIndex() ? 2 : test.threads;
        for (Stage stage : GROWTH) {
            List<Integer> shape = new ArrayList<>(stage.shape());
            if (threads == Settings.UNSET || shape.size() <= Math.max(threads, 2)) {
                while (shape.size() < threads) {
                    shape.add(1);
                }
                stages.add(new Stage(threads == 1 ? shape.subList(0, 1) : shape, stage.deep(), stage.quota()));
            }
        }
    }

    /** The next scenario, or null if there are no more. */
    public @Nullable Plan next() {
        if (explicit < test.explicit.size()) {
            return calls.explicit(explicit++, 0);
        }
        while (generated < wanted && turn < ROUNDS * stages.size()) {
            Stage stage = stages.get(turn % stages.size());
            Plan plan = inStage < stage.quota() << (turn / stages.size()) ? fresh(stage) : null;
            if (plan != null) {
                inStage++;
                generated++;
                return plan;
            }
            turn++;
            inStage = 0;
        }
        if (generated == 0 && wanted > 0) {
            throw new MisuseException("No scenario of the wanted shape can be made: some thread has no operation left"
                    + " to call. Use fewer threads or calls, or fewer roles and once-only operations");
        }
        return null;
    }

    private @Nullable Plan fresh(Stage stage) {
        if (composer == null) {
            composer = new Composer(
                    calls, new Prefixes(calls, probe, random, stage.shape().size()), random);
        }
        for (int attempt = 0; attempt < PATIENCE; attempt++) {
            Plan plan = composer.compose(stage.shape(), stage.deep(), turn < 2 && stages.size() > 1);
            // New combinations of operations go first; new arguments for old ones fill up.
            if (plan != null && (seenOperations.add(key(plan, false)) || attempt >= 4) && seen.add(key(plan, true))) {
                return plan;
            }
        }
        return null;
    }

    private static String key(Plan plan, boolean withArguments) {
        String[] threads = new String[plan.threads().size()];
        for (int i = 0; i < threads.length; i++) {
            threads[i] = key(plan.threads().get(i), withArguments);
        }
        Arrays.sort(threads);
        return key(plan.before(), withArguments) + Arrays.toString(threads);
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
