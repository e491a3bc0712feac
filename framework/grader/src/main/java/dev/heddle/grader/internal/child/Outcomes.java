package dev.heddle.grader.internal.child;

import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Verdict;
import dev.heddle.grader.internal.score.Outcome;
import dev.heddle.grader.internal.score.Status;
import dev.heddle.grader.internal.stub.ConfinedCodeException;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.report.text.TextReport;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the outcome of an item off what a search found, or off its refusal to run. */
final class Outcomes {
    static final Outcome RULES_KEPT = new Outcome(Status.PASSED, "No run broke a rule.");

    private Outcomes() {}

    /**
     * The outcome of a property, or of the whole check if that is null.
     *
     * @param decidesAll whether the search goes on past a violation, as that of a lock does
     */
    static Outcome of(Findings findings, @Nullable Property property, boolean decidesAll) {
        PropertyFinding finding =
                property == null ? null : findings.properties().get(property);
        Outcome bare = decide(findings, property, finding, decidesAll);
        List<String> gaps = new ArrayList<>();
        if (bare.status() == Status.PASSED) {
            gaps.addAll(findings.gaps());
            if (finding != null
                    && finding.verdict() == Verdict.PASSED
                    && !finding.remark().isEmpty()) {
                gaps.add(finding.remark());
            }
        }
        return new Outcome(bare.status(), bare.summary(), bare.report(), findings.warnings(), gaps);
    }

    private static Outcome decide(
            Findings findings, @Nullable Property property, @Nullable PropertyFinding finding, boolean decidesAll) {
        Counterexample own = finding == null ? null : finding.counterexample();
        if (own != null && property != null) {
            return failed(asViolationOf(property, own));
        }
        if (property == Property.ABORTABILITY
                && finding == null
                && findings.properties().containsKey(Property.MUTUAL_EXCLUSION)) {
            return new Outcome(Status.FAILED, "The lock implements no call that can give up, such as tryLock.");
        }
        Counterexample violation = findings.counterexample();
        if (violation != null
                && (crashed(findings)
                        || finding == null
                        || (!decidesAll && finding.verdict().holds()))) {
            return property == null || refutes(violation, property) ? failed(violation) : blocked(violation);
        }
        Verdict verdict =
                finding != null ? finding.verdict() : property == null ? findings.verdict() : Verdict.UNDECIDED;
        if (verdict.holds()) {
            return new Outcome(
                    Status.PASSED,
                    (verdict == Verdict.VERIFIED ? "Verified" : "Passed")
                            + (findings.bounds().isEmpty() ? "" : ": " + findings.allBounds()) + ".");
        }
        Obstacle obstacle = findings.obstacle();
        if (finding != null) {
            return new Outcome(
                    verdict == Verdict.VIOLATED ? Status.FAILED : Status.UNDECIDED,
                    property + " is " + verdict + ". " + finding.remark());
        }

        return obstacle == null
                ? new Outcome(Status.UNDECIDED, "This check does not decide " + property + ".")
                : cannotRun(obstacle.cause(), obstacle.stack());
    }

    /** A run ends at an exception, so what the rest of the search satisfies shows nothing. */
    static boolean crashed(Findings findings) {
        Counterexample found = findings.counterexample();
        return found != null
                && (found.failure().kind() == FailureKind.EXCEPTION
                        || found.failure().kind() == FailureKind.INVARIANT);
    }

    private static Outcome failed(Counterexample found) {
        return new Outcome(Status.FAILED, found.failure().kind().title + ": " + found.message(), TextReport.of(found));
    }

    /** A run in which a call cannot end alone refutes the stronger properties too, and is then shown as theirs. */
    private static Counterexample asViolationOf(Property property, Counterexample found) {
        Failure failure = found.failure();
        FailureKind kind = switch (property) {
            case LOCK_FREEDOM -> FailureKind.NOT_LOCK_FREE;
            case WAIT_FREEDOM -> FailureKind.NOT_WAIT_FREE;
            case STARVATION_FREEDOM -> FailureKind.STARVATION;
            default -> failure.kind();
        };
        return new Counterexample(
                new Failure(kind, failure.message(), failure.stack(), failure.possible()),
                found.threads(),
                found.calls(),
                found.steps(),
                found.loopStart(),
                found.replay(),
                found.order());
    }

    /** For a failure that no property has claimed. A run that throws or hangs fails what the check is at bottom for. */
    private static boolean refutes(Counterexample found, Property property) {
        FailureKind kind = found.failure().kind();
        boolean crashes = kind == FailureKind.EXCEPTION || kind == FailureKind.INVARIANT;
        boolean hangs = kind == FailureKind.DEADLOCK || kind == FailureKind.LIVELOCK || kind == FailureKind.HANG;
        return switch (property) {
            case LINEARIZABILITY -> crashes || hangs || Judge.isWrongResult(kind);
            case AGREEMENT, VALIDITY -> crashes;
            case MUTUAL_EXCLUSION -> crashes || kind == FailureKind.MUTUAL_EXCLUSION;
            case DEADLOCK_FREEDOM -> crashes || hangs;
            default -> false;
        };
    }

    /** The schedule goes with it, since no item that is scored may show it otherwise. */
    private static Outcome blocked(Counterexample found) {
        return new Outcome(
                Status.BLOCKED,
                "This was not checked, because the search ended at another fault. Mend that first: "
                        + found.failure().kind().title + ".",
                TextReport.of(found));
    }

    private static Outcome cannotRun(String cause, List<Frame> stack) {
        String place = stack.stream()
                .filter(frame -> frame.origin() == Origin.USER)
                .findFirst()
                .map(frame -> ", at " + frame.file() + ":" + frame.line())
                .orElse("");
        return new Outcome(
                Status.UNDECIDED,
                cause + place + "."
                        + (cause.contains("native method") ? " Graded code has no files, network or processes." : ""),
                stack.stream().map(frame -> "at " + frame).collect(Collectors.joining("\n")));
    }

    /**
     * The outcome of a check that threw.
     *
     * @param bySuite whether it is a ready suite, which only the submission can misuse
     */
    static Outcome ofRefusal(Throwable thrown, boolean bySuite) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof CannotRunException obstacle) {
                return cannotRun(String.valueOf(obstacle.getMessage()), OwnNames.removeFrom(obstacle.guestStack()));
            } else if (cause instanceof ConfinedCodeException) {
                return new Outcome(Status.UNDECIDED, "The check could not run: " + cause.getMessage() + ".");
            }
        }
        Throwable reason =
                thrown instanceof InvocationTargetException && thrown.getCause() != null ? thrown.getCause() : thrown;
        String message = OwnNames.removeFrom(String.valueOf(reason.getMessage()));
        if (!(reason instanceof MisuseException)) {
            return new Outcome(Status.UNDECIDED, "The check could not run: " + reason + ".");
        }
        boolean inDoubt = message.contains("cannot be compared") || message.contains("cannot be run");
        boolean atFault = message.startsWith("Making the object threw") || (bySuite && !inDoubt);
        return new Outcome(atFault ? Status.FAILED : Status.UNDECIDED, message + ".");
    }
}
