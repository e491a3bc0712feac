package dev.heddle.internal.model.guidance;

import dev.heddle.history.Thrown;
import dev.heddle.vm.internal.Feedback;
import java.util.ArrayList;
import java.util.List;

/**
 * Learns which numbers an object is meant to take. One that fails on every large number is a table for small ones, and one
 * that compares its arguments with the least or greatest int keeps those as sentinels. Neither is a fault to report.
 */
final class Domains {
    private static final long[] LARGE = {1_000_003, 1_000_036, 2_000_070, 77_777};
    private static final long[] EXTREMES = {Integer.MIN_VALUE, Integer.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE};

    /** From here on, sums overflow, as the specification's need not. */
    private static final long HUGE = 1 << 29;

    final List<String> warnings = new ArrayList<>();

    private final SequenceRunner runner;
    private boolean takesLarge = true;
    private boolean takesNegative = true;
    private boolean hasSentinels;

    Domains(SequenceRunner runner) {
        this.runner = runner;
    }

    /** Tries large and extreme numbers on a new object. The runner says if one of them shows a fault. */
    void learn(ArgumentChoices choices) {
        for (int pass = 0; pass < 2; pass++) {
            for (int operation : runner.operationsOf(-1)) {
                for (int i = 0;
                        i < runner.test.operations.get(operation).generators().size() && runner.wrong == null;
                        i++) {
                    if (pass == 0) {
                        takesLarge &= accepts(choices, operation, i, 1);
                        takesNegative &= runner.wrong != null || accepts(choices, operation, i, -1);
                    } else if (takesLarge && takesNegative && !hasSentinels) {
                        tryExtremes(choices, operation, i);
                    }
                }
            }
        }
    }

    private boolean accepts(ArgumentChoices choices, int operation, int parameter, int sign) {
        CallSequence failure = null;
        boolean anyRan = false;
        boolean anyTried = false;
        for (long large : LARGE) {
            ReadyCall call = choices.with(runner.empty, operation, parameter, sign * large);
            if (call != null) {
                anyTried = true;
                CallSequence ran = runner.extend(runner.empty, call);
                anyRan |= ran != null;
                failure = failure != null ? failure : runner.wrong;
                runner.wrong = null;
                if (ran != null) {
                    noteSentinels(ran, sign * large);
                }
            }
        }
        if (failure != null && !anyRan && (sign > 0 || takesLarge) && warnings.isEmpty()) {
            warnings.add(
                    failure.last().call()
                            + " is wrong on a new object, as it is for every number that far from 0. So the object was taken to be meant for small numbers, and got no others. State its range to silence this.");
        }
        runner.wrong = anyRan ? failure : null;
        return anyRan || !anyTried;
    }

    private void noteSentinels(CallSequence ran, long argument) {
        for (Feedback.Comparison comparison : ran.comparisons) {
            for (long extreme : EXTREMES) {
                hasSentinels |= (comparison.left() == extreme && comparison.right() == argument)
                        || (comparison.right() == extreme && comparison.left() == argument);
            }
        }
        // A sentinel may be compared in the JDK's code, or be a marker that is only stored.
        hasSentinels |= runner.feedback.mentionsExtreme();
    }

    private void tryExtremes(ArgumentChoices choices, int operation, int parameter) {
        for (long extreme : EXTREMES) {
            ReadyCall call = runner.wrong == null ? choices.with(runner.empty, operation, parameter, extreme) : null;
            CallSequence ran = call == null ? null : runner.extend(runner.empty, call);
            if (ran != null && ran.changedState()) {
                choices.observers().check(ran, false);
            }
            CallSequence wrong = runner.wrong;
            // An object that throws on purpose, as for an overflow, has thought of such a number.
            if (wrong != null
                    && wrong.value instanceof Thrown thrown
                    && !thrown.className().matches(".*(OutOfBounds|NullPointer|NegativeArray|Assertion).*")) {
                runner.wrong = null;
            }
        }
    }

    /** Whether scenarios may be built on a number that is none of its generator's usual ones. */
    boolean allows(long number) {
        return Math.abs(number) < HUGE
                && number != Long.MIN_VALUE
                && takesLarge
                && (number >= 0 || takesNegative || number == -1);
    }
}
