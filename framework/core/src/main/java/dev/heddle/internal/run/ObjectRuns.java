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
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.Reach;
import java.util.ArrayList;
import java.util.List;

/** What the check of an object needs whatever its strategy, such as the correctness condition. */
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
        FindingsBuilder findings = new FindingsBuilder(Strategies.run(test, settings));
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
}
