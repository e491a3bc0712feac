package dev.heddle.testsuites;

import dev.heddle.LockCheck;
import dev.heddle.Memory;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.EnumSet;
import java.util.Set;

/** The one search that all tests of a lock's suite share. */
final class LockGrades {
    private final Result result;
    private final Set<Property> claims;

    /** Takes what the suite always claims, and what its subclass adds. */
    LockGrades(Contract contract, LockCheck<Object> given, Set<Property> always, Set<Property> more) {
        claims = Grades.claims(contract, always, more);
        LockCheck<Object> check = claims.contains(Property.JAVA_MEMORY_MODEL) ? given.memory(Memory.JAVA) : given;
        result = (claims.contains(Property.REENTRANCY)
                        ? check.require(EnumSet.copyOf(always).toArray(new Property[0]))
                                .require(Property.REENTRANCY)
                        : check)
                .run();
    }

    Result result() {
        return result;
    }

    void refuseFaults() {
        Contract.fault(result).ifPresent(report -> Grades.fail(result, report));
    }

    void give(Property property) {
        Grades.give(result, property, claims);
    }
}
