package dev.heddle.internal.report;

import dev.heddle.Property;
import dev.heddle.PropertyResult;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.Violation;
import dev.heddle.internal.report.text.TextReport;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.PropertyFinding;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Findings as the public API shows them, with their text. */
public final class ReportedResult implements Result {
    private final Findings findings;

    public ReportedResult(Findings findings) {
        this.findings = findings;
    }

    /** The data behind a result that Heddle made. */
    public static Findings findingsOf(Result result) {
        return ((ReportedResult) result).findings;
    }

    @Override
    public Verdict verdict() {
        return findings.verdict();
    }

    @Override
    public Optional<Violation> violation() {
        return violationOf(findings.counterexample());
    }

    @Override
    public Map<Property, PropertyResult> properties() {
        Map<Property, PropertyResult> all = new EnumMap<>(Property.class);
        for (Map.Entry<Property, PropertyFinding> entry : findings.properties().entrySet()) {
            all.put(entry.getKey(), new ReportedProperty(entry.getValue()));
        }
        return Collections.unmodifiableMap(all);
    }

    @Override
    public List<String> warnings() {
        return findings.warnings();
    }

    @Override
    public Map<String, Integer> mostSteps() {
        return findings.mostSteps();
    }

    @Override
    public OptionalInt registers() {
        return findings.registers();
    }

    @Override
    public long scenarios() {
        return findings.scenarios();
    }

    @Override
    public long states() {
        return findings.states();
    }

    @Override
    public long runs() {
        return findings.runs();
    }

    @Override
    public Duration duration() {
        return findings.duration();
    }

    @Override
    public String report() {
        return TextReport.of(findings);
    }

    @Override
    public String toString() {
        return report();
    }

    private static Optional<Violation> violationOf(@Nullable Counterexample found) {
        return found == null ? Optional.empty() : Optional.of(new ReportedViolation(found));
    }

    private record ReportedProperty(PropertyFinding finding) implements PropertyResult {
        @Override
        public Verdict verdict() {
            return finding.verdict();
        }

        @Override
        public OptionalInt value() {
            return finding.value();
        }

        @Override
        public List<Integer> processes() {
            return finding.processes();
        }

        @Override
        public Optional<Violation> violation() {
            return violationOf(finding.counterexample());
        }
    }

    private record ReportedViolation(Counterexample found) implements Violation {
        @Override
        public String kind() {
            return found.kind();
        }

        @Override
        public String message() {
            return found.message();
        }

        @Override
        public String replay() {
            return found.replay();
        }

        @Override
        public String report() {
            return TextReport.of(found);
        }
    }
}
