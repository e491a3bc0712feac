package dev.heddle.internal.description;

import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * What a test says of each outcome that it might have.
 *
 * @param mayHang whether threads that never end are the outcome {@link #STALE}, and not a failure in themselves
 */
public record OutcomeGrades(String name, List<Case> cases, boolean mayHang) {
    public static final String STALE = "STALE";

    /**
     * Some outcomes and their grade.
     *
     * @param id a regular expression; "" stands for all outcomes that no other case names
     * @param expect as jcstress spells it
     */
    public record Case(String id, String expect, String description) {
        public boolean isAcceptable() {
            return expect.startsWith("ACCEPTABLE");
        }
    }

    /** The case that names an outcome letter for letter, or else the first that matches it, or else the default; or null. */
    public @Nullable Case caseOf(String outcome) {
        Case matching = null;
        Case otherwise = null;
        for (Case each : cases) {
            if (each.id().equals(outcome)) {
                return each;
            }
            matching = matching == null && matches(each.id(), outcome) ? each : matching;
            otherwise = otherwise == null && each.id().isEmpty() ? each : otherwise;
        }
        return matching != null ? matching : otherwise;
    }

    private static boolean matches(String id, String outcome) {
        try {
            return Pattern.matches(id, outcome);
        } catch (PatternSyntaxException literal) {
            return false;
        }
    }
}
