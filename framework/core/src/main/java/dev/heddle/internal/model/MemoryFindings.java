package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.Verdict;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.util.Lists;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds up what a check has shown under Java's memory model, and words it. */
final class MemoryFindings {
    /** The steps that a check may spend on searches that were not asked for: those by happens-before, and then the weak ones. */
    static final long STEPS_FOR_RACES = 60_000;

    static final long STEPS_FOR_FAULTS = 200_000;

    private static final String WEAK_MODEL = "Java's memory model, without load buffering or values out of thin air";

    /** How many scenarios might behave otherwise under Java's model, and of those, how many were covered under it. */
    int open;

    int covered;

    /** A failure that sequential consistency does not allow. */
    @Nullable
    Counterexample fault;

    /** Whether a weak search left out old values. */
    boolean isCut;

    /** Decides the property. This comes after the check's gaps, and before its conclusion. */
    void decide(Settings settings, FindingsBuilder findings) {
        Counterexample found = fault;
        if (settings.isWeak()) {
            findings.setMemoryModel(open == 0 ? "Java's memory model" : WEAK_MODEL);
        }
        if (found != null) {
            findings.decide(Property.JAVA_MEMORY_MODEL, PropertyFinding.violated(found));
        } else if (open == 0) {
            findings.decide(
                    Property.JAVA_MEMORY_MODEL, PropertyFinding.of(findings.coverage(), PropertyFinding.NOTHING_RACES));
        } else if (settings.isWeak() || (covered == open && !isCut)) {
            findings.decide(
                    Property.JAVA_MEMORY_MODEL, PropertyFinding.of(findings.coverage(), "without load buffering"));
        } else if (covered > 0) {
            findings.decide(
                    Property.JAVA_MEMORY_MODEL,
                    PropertyFinding.of(
                            Verdict.PASSED,
                            covered == open
                                    ? "not every old value was tried"
                                    : "only " + covered + " of the " + open
                                            + " scenarios with unordered accesses were searched"));
        }
    }

    /** The properties that decide the verdict, given those that would under sequential consistency. */
    static List<Property> required(Settings settings, List<Property> otherwise) {
        return settings.isWeak() ? Lists.plus(otherwise, Property.JAVA_MEMORY_MODEL) : otherwise;
    }
}
