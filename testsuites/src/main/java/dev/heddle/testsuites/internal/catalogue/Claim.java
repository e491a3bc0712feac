package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.Property;
import dev.heddle.PropertyResult;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.Violation;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.result.Completeness;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Reach;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Something that a result should show.
 *
 * @param reading says what a result does show, in the words of {@code expected}
 */
public record Claim(String about, String expected, Function<Result, String> reading) {
    static final String YES = "yes";
    static final String NO = "no";
    static final String UNBOUNDED = "unbounded";

    private static final String NOT_SHOWN = "not shown";

    static String word(boolean holds) {
        return holds ? YES : NO;
    }

    /** "Yes" takes a complete search: a property that only passed reads as that. */
    static Claim that(Property property, boolean holds) {
        return new Claim(property.toString(), word(holds), result -> read(result, property));
    }

    /** Scenarios of any length are all covered. */
    static Claim anyLength() {
        return new Claim("any length", YES, result -> {
            Reach reach = ReportedResult.findingsOf(result).reach();
            Completeness completeness = reach == null ? null : reach.completeness();
            return completeness != null && completeness.anyLength() ? YES : NOT_SHOWN;
        });
    }

    static Claim starvesOnly(int process) {
        return new Claim(Property.STARVATION_FREEDOM.toString(), "not for p" + process, result -> {
            PropertyResult found = result.properties().get(Property.STARVATION_FREEDOM);
            return found == null || found.processes().isEmpty()
                    ? read(result, Property.STARVATION_FREEDOM)
                    : found.processes().stream()
                            .map(starving -> "p" + starving)
                            .collect(Collectors.joining(", ", "not for ", ""));
        });
    }

    /** The least bound, or {@link #UNBOUNDED}. */
    static Claim waiting(Object bound) {
        return new Claim(Property.BOUNDED_WAITING.toString(), bound.toString(), result -> {
            PropertyResult found = result.properties().get(Property.BOUNDED_WAITING);
            String word = read(result, Property.BOUNDED_WAITING);
            return found != null && word.equals(YES) ? number(found.value()) : word.equals(NO) ? UNBOUNDED : word;
        });
    }

    static Claim registers(int count) {
        return new Claim("registers", Integer.toString(count), result -> number(result.registers()));
    }

    static Claim steps(String operation, int most) {
        return new Claim("steps of " + operation, Integer.toString(most), result -> {
            Integer found = result.mostSteps().get(operation);
            return found == null || result.verdict() != Verdict.VERIFIED ? NOT_SHOWN : found.toString();
        });
    }

    /** For a check that must be verified, or else fail in one way and no other. */
    static Claim without(FailureKind kind, String about, boolean holds) {
        return new Claim(about, word(holds), result -> {
            String found = result.violation()
                    .map(Violation::kind)
                    .orElse(result.verdict().toString());
            return result.verdict() == Verdict.VERIFIED ? YES : found.equals(kind.toString()) ? NO : found;
        });
    }

    private static String read(Result result, Property property) {
        PropertyResult found = result.properties().get(property);
        if (found == null) {
            return NOT_SHOWN;
        }
        return switch (found.verdict()) {
            case VERIFIED -> YES;
            case VIOLATED -> NO;
            case PASSED, UNDECIDED -> found.verdict().toString();
        };
    }

    private static String number(OptionalInt value) {
        return value.isPresent() ? Integer.toString(value.getAsInt()) : NOT_SHOWN;
    }
}
