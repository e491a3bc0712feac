package dev.heddle.benchmarks;

import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.StressOptions;

/** Runs Lincheck on a class, as a process of its own. */
public final class LincheckMain {
    static final int STRESS_SCENARIOS = 10;
    static final int STRESS_RUNS_EACH = 10_000;

    enum Setting {
        /** Many small scenarios, which finds most defects soonest. */
        SMALL,
        /** As small, but with five calls before, without which a built-up state is out of reach. */
        SMALL_AFTER_FIVE,
        /** One scenario of the default hundred. */
        ONE_DEFAULT,
        COURSE,
        STRESS
    }

    private LincheckMain() {}

    public static void main(String[] arguments) throws ClassNotFoundException {
        String verdict = "passed";
        try {
            options(Setting.valueOf(arguments[1])).check(Class.forName(arguments[0]));
        } catch (LincheckAssertionError failure) {
            verdict = "violated";
        }
        System.out.println("{\"verdict\": \"" + verdict + "\"}");
        System.exit(0);
    }

    private static Options<?, ?> options(Setting setting) {
        return switch (setting) {
            case SMALL -> small().actorsBefore(2);
            case SMALL_AFTER_FIVE -> small().actorsBefore(5);
            case ONE_DEFAULT -> new ModelCheckingOptions().iterations(1);
            case COURSE ->
                new ModelCheckingOptions()
                        .iterations(150)
                        .invocationsPerIteration(1000)
                        .threads(3)
                        .actorsPerThread(2);
            case STRESS -> new StressOptions().iterations(STRESS_SCENARIOS).invocationsPerIteration(STRESS_RUNS_EACH);
        };
    }

    private static ModelCheckingOptions small() {
        return new ModelCheckingOptions()
                .iterations(10_000)
                .invocationsPerIteration(100)
                .actorsPerThread(2)
                .actorsAfter(1);
    }
}
