package dev.heddle.internal.stress;

import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.host.threads.HangTimeout;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives a failure that stress found to the model checker, which can show its steps. */
final class ModelReplay {
    private static final Duration ALLOWED = Duration.ofSeconds(10);

    private ModelReplay() {}

    /** The settings for model checking again what a token names. */
    static Settings settings(Settings stressed, @Nullable String token) {
        Settings copy = stressed.copy();
        copy.strategy = Strategy.MODEL;
        copy.replay = token;
        copy.time = ALLOWED;
        copy.shardIndex = 0;
        copy.shardCount = 1;
        // Stress ran these as they are.
        copy.ignored = List.of();
        copy.atomic = List.of();
        return copy;
    }

    /** Fails the findings: with the model checker's counterexample if it has one of the same kind. */
    static void explain(FindingsBuilder findings, Counterexample seen, Supplier<Findings> modelCheck) {
        findings.fail(seen);
        Findings model;
        try {
            model = modelCheck.get();
        } catch (RuntimeException | LinkageError e) {
            findings.addNote("There are no steps, because the model checker cannot run this test: " + e.getMessage());
            return;
        }
        Counterexample traced = model.counterexample();
        if (traced != null && isAlike(traced.failure().kind(), seen.failure().kind())) {
            findings.fail(traced);
            findings.addNote("Stress found this failure, and the model checker reproduced it to show the steps. On real"
                    + " threads: " + seen.message());
        } else if (traced != null) {
            findings.addNote("The model checker meets another failure here first: " + traced.message());
        } else if (!model.verdict().holds()) {
            findings.addNote("There are no steps, because the model checker cannot run this code"
                    + (model.obstacle() == null ? "." : ". " + model.obstacle().cause() + "."));
        } else {
            findings.addNote((model.verdict() == Verdict.VERIFIED
                            ? "No interleaving fails in this way under sequential consistency"
                            : "The model checker found no such failure in the interleavings that it tried")
                    + ", so weak memory is the suspect: look for a shared field that is neither volatile nor guarded."
                    + (isHang(seen.failure().kind()) ? " " + HangTimeout.ADVICE : ""));
            model.warnings().forEach(findings::addWarning);
        }
    }

    static boolean isAlike(FailureKind one, FailureKind other) {
        return one == other || (isHang(one) && isHang(other));
    }

    private static boolean isHang(FailureKind kind) {
        return kind == FailureKind.HANG || kind == FailureKind.DEADLOCK || kind == FailureKind.LIVELOCK;
    }
}
