package dev.heddle.testsuites;

import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.internal.report.FailureMessage;
import dev.heddle.internal.report.Notices;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** Turns the finding on one property into the end of a JUnit test. */
final class Grades {
    private Grades() {}

    static void give(Result result, Property property, Set<Property> claims) {
        Optional<String> objection = Contract.objection(result, property);
        if (objection.isEmpty()) {
            Notices.print(ReportedResult.findingsOf(result));
            return;
        }
        if (claims.contains(property)) {
            fail(result, objection.get());
        }
        Assumptions.assumeTrue(false, "Not among this suite's claims. " + objection.get());
    }

    static void fail(Result result, String message) {
        Assertions.fail(message
                + (message.endsWith("\n") ? "" : "\n")
                + FailureMessage.pageLine(ReportedResult.findingsOf(result)));
    }

    /** A claim that no test looks at would pass in silence. */
    static Set<Property> claims(Contract contract, Set<Property> always, Set<Property> more) {
        Set<Property> claims = EnumSet.noneOf(Property.class);
        claims.addAll(always);
        for (Property property : more) {
            if (!contract.properties().contains(property)) {
                throw new MisuseException("The " + contract + " suite has no test of " + property + ". Claim any of "
                        + contract.properties());
            }
            claims.add(property);
        }
        return claims;
    }
}
