package dev.heddle.internal.run;

import dev.heddle.Correctness;
import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import dev.heddle.history.Call;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.TimePasses;
import dev.heddle.internal.judge.Rendezvous;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.Reach;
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
        ObjectTest test = (passesTime(declared) ? TimePasses.addedTo(declared) : declared).copy();
        if (test.correctness == Correctness.SERIALIZABILITY) {
            test.before = test.before == Settings.UNSET ? SERIALIZED_BEFORE : test.before;
            test.after = test.after == Settings.UNSET ? SERIALIZED_AFTER : test.after;
        }
        FindingsBuilder findings = test.hasSuspendFunctions() && settings.strategy != Strategy.LINCHECK
                ? runSuspending(test, settings)
                : new FindingsBuilder(Strategies.run(test, settings));
        if (test.correctness != Correctness.LINEARIZABILITY) {
            findings.withdraw(Property.LINEARIZABILITY);
            findings.addNote(
                    test.correctness == Correctness.NONE
                            ? "Results were not compared: the correctness condition is none."
                            : "The correctness condition is " + test.correctness
                                    + ", so linearizability was not checked.");
        }
        if (test.invocations != Settings.UNSET && settings.strategy != Strategy.LINCHECK) {
            findings.addNote("Lincheck's invocationsPerIteration was not used: the " + settings.strategy
                    + " strategy sets its own effort.");
        }
        if (settings.replay == null) {
            requireCoverage(test, findings);
        }
        if (test.exhaustive && findings.isOpen() && findings.build().reach() == null) {
            findings.addGap("only the model strategy can be exhaustive");
        }
        for (String note : test.notes) {
            findings.addNote(note);
        }
        return findings.build();
    }

    private static boolean passesTime(ObjectTest test) {
        List<Call> written = new ArrayList<>();
        for (Scenario scenario : test.explicit) {
            written.addAll(scenario.callsBefore());
            written.addAll(scenario.callsAfter());
            for (List<Call> thread : scenario.threads()) {
                written.addAll(thread);
            }
        }
        for (Call call : written) {
            if (call.operation().equals(TimePasses.NAME)) {
                return true;
            }
        }
        return false;
    }

    private static void requireCoverage(ObjectTest test, FindingsBuilder findings) {
        Reach reach = findings.build().reach();
        if (reach != null && findings.isOpen() && reach.percent() < test.leastCoverage) {
            findings.giveUp(new Obstacle(
                    "Only " + reach.percent() + "% of the branches ran, and the test requires " + test.leastCoverage
                            + "%",
                    List.of(),
                    "Add the operations, arguments or scenarios that reach the rest, or lower minCoverage."));
        }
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

    private static FindingsBuilder runSuspending(ObjectTest test, Settings settings) {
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
        Findings found = Strategies.run(test, settings);
        FindingsBuilder findings = new FindingsBuilder(found);
        Obstacle obstacle = found.obstacle();
        if (obstacle != null && obstacle.wayOut().equals(Rendezvous.WAY_OUT) && hasLincheck()) {
            return onLincheck(test, settings, obstacle.cause());
        }
        if (!cancellable.isEmpty()) {
            findings.addWarning("No call was cancelled, although " + String.join(", ", cancellable)
                    + " may be (cancellableOnSuspension). The lincheck strategy cancels calls.");
        }
        return findings;
    }

    private static FindingsBuilder onLincheck(ObjectTest test, Settings settings, String reason) {
        Settings routed = settings.copy();
        routed.strategy = Strategy.LINCHECK;
        FindingsBuilder findings = new FindingsBuilder(Strategies.run(test, routed));
        findings.addNote("This check ran on Lincheck, because " + reason + ".");
        return findings;
    }

    private static boolean hasLincheck() {
        return ObjectRuns.class.getResource("/dev/heddle/lincheck/internal/LincheckEngine.class") != null;
    }
}
