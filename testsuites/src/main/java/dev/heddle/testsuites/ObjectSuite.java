package dev.heddle.testsuites;

import dev.heddle.Memory;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.PropertyResult;
import dev.heddle.Result;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/**
 * What the suites of objects have in common. Each always claims linearizability, and finds the object's methods by their
 * names, so the object need implement no interface.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class ObjectSuite {
    private final Contract contract;
    private @Nullable Result safety;

    ObjectSuite(Contract contract) {
        this.contract = contract;
    }

    abstract Candidate candidate();

    /** What the suite claims whatever its subclass says. */
    Set<Property> standardClaims() {
        return Set.of(Property.LINEARIZABILITY);
    }

    /** Further properties whose tests fail, and are not just skipped, unless they hold. */
    protected Set<Property> claims() {
        return Set.of();
    }

    /** Changes every check: its scenarios, roles, seed or strategy. Operations have the names of their methods. */
    protected ObjectCheck<Object> configure(ObjectCheck<Object> check) {
        return check;
    }

    /** Methods that do nothing, as patterns of {@link dev.heddle.Check#ignore}. */
    protected List<String> ignored() {
        return List.of();
    }

    /** The check that every test starts from, for further tests. */
    protected final ObjectCheck<Object> check() {
        return configure(unconfigured());
    }

    ObjectCheck<Object> unconfigured() {
        return contract.object(candidate().ignoring(ignored()));
    }

    @Test
    public final void isLinearizable() {
        grade(safety(), Property.LINEARIZABILITY);
    }

    @Test
    public final void isRaceFree() {
        grade(safety(), Property.RACE_FREEDOM);
    }

    @Test
    public final void holdsUnderJavasMemoryModel() {
        Result known = safety();
        PropertyResult weak = known.properties().get(Property.JAVA_MEMORY_MODEL);
        boolean isSettled = !known.verdict().holds() || (weak != null && weak.verdict() != Verdict.PASSED);
        grade(
                isSettled
                        ? known
                        : check().strategy(Strategy.MODEL).memory(Memory.JAVA).run(),
                Property.JAVA_MEMORY_MODEL);
    }

    @Test
    public final void isObstructionFree() {
        gradeProgress(Property.OBSTRUCTION_FREEDOM);
    }

    @Test
    public final void isLockFree() {
        gradeProgress(Property.LOCK_FREEDOM);
    }

    @Test
    public final void isWaitFree() {
        gradeProgress(Property.WAIT_FREEDOM);
    }

    final synchronized Result safety() {
        if (safety == null) {
            safety = contract.interpret(check().run());
        }
        return safety;
    }

    private void gradeProgress(Property property) {
        ObjectCheck<Object> check = check().strategy(Strategy.MODEL);
        grade(check.require(property).run(), property);
    }

    final void grade(Result result, Property property) {
        Grades.give(result, property, Grades.claims(contract, standardClaims(), claims()));
    }
}
