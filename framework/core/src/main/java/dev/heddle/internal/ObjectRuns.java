package dev.heddle.internal;

import dev.heddle.Correctness;
import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Strategy;
import dev.heddle.internal.consistency.Rendezvous;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.Obstacle;
import java.util.ArrayList;
import java.util.List;

/** What the check of an object needs whatever its strategy: the correctness condition, and the route to Lincheck. */
public final class ObjectRuns {
    // Serializability tries every order of all calls, so generated scenarios must stay short.
    private static final int SERIALIZED_BEFORE = 2;
    private static final int SERIALIZED_AFTER = 3;

    private ObjectRuns() {}

    public static Findings run(ObjectTest declared, Settings settings) {
        refuseContradictions(declared, settings);
        ObjectTest test = declared.copy();
        if (test.correctness == Correctness.SERIALIZABILITY) {
            test.before = test.before == Settings.UNSET ? SERIALIZED_BEFORE : test.before;
            test.after = test.after == Settings.UNSET ? SERIALIZED_AFTER : test.after;
        }
        Findings findings = test.hasSuspendFunctions() && settings.strategy != Strategy.LINCHECK
                ? runSuspending(test, settings)
                : (Findings) Strategies.run(test, settings);
        if (test.correctness != Correctness.LINEARIZABILITY) {
            findings.properties.remove(Property.LINEARIZABILITY);
            findings.notes.add(
                    test.correctness == Correctness.NONE
                            ? "Results were not compared: the correctness condition is none."
                            : "The correctness condition is " + test.correctness
                                    + ", so linearizability was not checked.");
        }
        if (test.invocations != Settings.UNSET && settings.strategy != Strategy.LINCHECK) {
            findings.notes.add("Lincheck's invocationsPerIteration was not used: the " + settings.strategy
                    + " strategy sets its own effort.");
        }
        findings.notes.addAll(test.notes);
        return findings;
    }

    private static void refuseContradictions(ObjectTest test, Settings settings) {
        if (test.correctness != Correctness.LINEARIZABILITY && settings.requires(Property.LINEARIZABILITY)) {
            throw new MisuseException("The check requires linearizability, but its correctness condition is "
                    + test.correctness + ". Keep one of the two");
        }
        boolean progress = settings.requires(Property.OBSTRUCTION_FREEDOM)
                || settings.requires(Property.LOCK_FREEDOM)
                || settings.requires(Property.WAIT_FREEDOM);
        for (OperationDeclaration operation : test.allOperations()) {
            if (progress && operation.lincheck().causesBlocking()) {
                throw new MisuseException("The operation " + operation.name() + " sets causesBlocking, which Heddle's"
                        + " progress checks cannot honour. Mark the operations that it blocks with blocking = true");
            }
        }
    }

    private static Findings runSuspending(ObjectTest test, Settings settings) {
        List<String> cancellable = new ArrayList<>();
        for (OperationDeclaration operation : test.allOperations()) {
            if (operation.lincheck().promptCancellation()) {
                String reason = operation.name() + " sets promptCancellation, and only Lincheck cancels calls";
                if (!hasLincheck()) {
                    throw new MisuseException(
                            "The operation " + reason + ". Add dev.heddle:heddle-lincheck to the test dependencies");
                }
                return onLincheck(test, settings, reason);
            }
            if (operation.lincheck().cancellable()) {
                cancellable.add(operation.name());
            }
        }
        Findings findings = (Findings) Strategies.run(test, settings);
        Obstacle obstacle = findings.obstacle;
        if (obstacle != null && obstacle.wayOut().equals(Rendezvous.WAY_OUT) && hasLincheck()) {
            return onLincheck(test, settings, obstacle.cause());
        }
        if (!cancellable.isEmpty()) {
            findings.warnings.add("No call was cancelled, although " + String.join(", ", cancellable)
                    + " may be (cancellableOnSuspension). The lincheck strategy cancels calls.");
        }
        return findings;
    }

    private static Findings onLincheck(ObjectTest test, Settings settings, String reason) {
        Settings routed = settings.copy();
        routed.strategy = Strategy.LINCHECK;
        Findings findings = (Findings) Strategies.run(test, routed);
        findings.notes.add("This check ran on Lincheck, because " + reason + ".");
        return findings;
    }

    private static boolean hasLincheck() {
        return ObjectRuns.class.getResource("/dev/heddle/lincheck/internal/LincheckEngine.class") != null;
    }
}
