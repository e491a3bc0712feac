package dev.heddle.assertj;

import dev.heddle.Property;
import dev.heddle.PropertyResult;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.Violation;
import dev.heddle.internal.report.FailureMessage;
import dev.heddle.internal.report.Notices;
import dev.heddle.internal.report.ReportedResult;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.assertj.core.api.AbstractAssert;

/**
 * Assertions on a {@link Result}. A property that was not checked, or could not be decided, neither is satisfied nor is
 * violated. Each failure carries the report.
 */
public final class ResultAssert extends AbstractAssert<ResultAssert, Result> {
    ResultAssert(Result result) {
        super(result, ResultAssert.class);
    }

    /** The verdict is verified or passed. */
    public ResultAssert holds() {
        isNotNull();
        return expect(actual.verdict().holds(), "the verdict", "verified or passed", actual.verdict())
                .withNotices();
    }

    public ResultAssert hasVerdict(Verdict verdict) {
        isNotNull();
        return expect(actual.verdict() == verdict, "the verdict", verdict, actual.verdict());
    }

    /** The check failed with a counterexample of a {@linkplain Violation#kind() kind}, such as {@code deadlock}. */
    public ResultAssert hasViolation(String kind) {
        isNotNull();
        String found = actual.violation().map(Violation::kind).orElse("none");
        return expect(actual.violation().isPresent() && found.equals(kind), "the violation", kind, found);
    }

    /** The property is verified or passed, whether or not the check required it. */
    public ResultAssert satisfiesProperty(Property property) {
        PropertyResult found = decided(property, "verified or passed");
        if (!found.verdict().holds()) {
            String report = found.violation().map(Violation::report).orElseGet(actual::report);
            throw mismatch(property, "verified or passed", found.verdict(), report);
        }
        return withNotices();
    }

    /** The property has a counterexample. */
    public ResultAssert violatesProperty(Property property) {
        Verdict found = decided(property, Verdict.VIOLATED).verdict();
        return expect(found == Verdict.VIOLATED, property, Verdict.VIOLATED, found);
    }

    /** Waiting is bounded, and this is the least bound. */
    public ResultAssert hasBoundedWaiting(int entries) {
        satisfiesProperty(Property.BOUNDED_WAITING);
        return expectNumber(
                "the least waiting bound",
                entries,
                decided(Property.BOUNDED_WAITING, entries).value());
    }

    /** These processes can starve, and no others. */
    public ResultAssert starvesOnly(int... processes) {
        violatesProperty(Property.STARVATION_FREEDOM);
        List<Integer> expected = Arrays.stream(processes).sorted().boxed().toList();
        List<Integer> found = decided(Property.STARVATION_FREEDOM, expected).processes();
        return expect(found.equals(expected), "the processes that can starve", expected, found);
    }

    /** The longest call of an operation makes exactly so many shared accesses. Require a progress property for this. */
    public ResultAssert hasMostSteps(String operation, int accesses) {
        isNotNull();
        Integer found = actual.mostSteps().get(operation);
        return expectNumber(
                "the most steps of " + operation,
                accesses,
                found == null ? OptionalInt.empty() : OptionalInt.of(found));
    }

    /** The lock uses exactly so many shared variables. */
    public ResultAssert usesRegisters(int count) {
        isNotNull();
        return expectNumber("the number of registers", count, actual.registers());
    }

    private ResultAssert withNotices() {
        if (actual instanceof ReportedResult) {
            Notices.print(ReportedResult.findingsOf(actual));
        }
        return this;
    }

    private PropertyResult decided(Property property, Object expected) {
        isNotNull();
        PropertyResult found = actual.properties().get(property);
        if (found == null) {
            boolean needsDoorway = property == Property.FCFS || property == Property.BOUNDED_WAITING;
            String wayOut = !actual.verdict().holds() && !needsDoorway
                    ? "the check ended first"
                    : needsDoorway ? "it needs a lock and .doorway(...)" : "add .require(...) to the check";
            throw mismatch(property, expected, "not checked: " + wayOut, actual.report());
        }
        return found;
    }

    private ResultAssert expectNumber(String what, int expected, OptionalInt found) {
        return expect(
                found.equals(OptionalInt.of(expected)),
                what,
                expected,
                found.isPresent() ? found.getAsInt() : "not measured");
    }

    private ResultAssert expect(boolean met, Object what, Object expected, Object found) {
        if (!met) {
            throw mismatch(what, expected, found, actual.report());
        }
        return this;
    }

    private AssertionError mismatch(Object what, Object expected, Object found, String report) {
        String page =
                actual instanceof ReportedResult ? FailureMessage.pageLine(ReportedResult.findingsOf(actual)) : "";
        return failure("%nExpecting %s to be:%n  %s%nbut was:%n  %s%n%n%s%s", what, expected, found, report, page);
    }
}
