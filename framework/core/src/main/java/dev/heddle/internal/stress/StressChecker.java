package dev.heddle.internal.stress;

import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Verdict;
import dev.heddle.internal.description.InvariantDeclaration;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.host.threads.HangTimeout;
import dev.heddle.internal.host.threads.StoppedException;
import dev.heddle.internal.host.threads.UndecidedException;
import dev.heddle.internal.host.threads.WorkerPool;
import dev.heddle.internal.report.progress.ProgressMeter;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.ReplayToken;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What stressing an object, a lock and a block have in common: the budget, giving up, and the verdict. */
abstract class StressChecker {
    /** The default budget is spent when either of these is. */
    private static final long DEFAULT_RUNS = 2_000_000;

    private static final long DEFAULT_NANOS = 4_000_000_000L;

    /** How long past the time limit a stall may be waited out, or a history judged. */
    private static final long OVERRUN_NANOS = 8_000_000_000L;

    final Settings settings;
    final FindingsBuilder findings = new FindingsBuilder();
    final RunCounts runs = new RunCounts();
    final HangTimeout timeout;

    private final Thread caller = Thread.currentThread();
    private final long started = System.nanoTime();
    private final long allowed;
    private boolean explaining;
    private long shown;

    StressChecker(Settings settings, Set<Property> decidable, String kind) {
        this.settings = settings;
        for (Property property : settings.required) {
            if (!decidable.contains(property)) {
                throw new MisuseException("Stress cannot decide " + property + " for " + kind + ". Use model checking"
                        + (decidable.isEmpty() ? "" : ", or require only " + decidable));
            }
        }
        allowed = settings.time == null ? DEFAULT_NANOS : HangTimeout.nanos(settings.time);
        timeout = HangTimeout.of(
                settings.longTimeouts,
                () -> caller.isInterrupted()
                        || (!explaining && settings.time != null && elapsed() > allowed + OVERRUN_NANOS));
    }

    /** Fills in the findings, unless no run fails. */
    abstract void check();

    /** Whether a call should have ended by now, and has not. */
    abstract boolean isDoubtful();

    /** The properties that hold as far as the runs show. */
    abstract List<Property> decided();

    final Findings run() {
        findings.setMemoryModel("this JVM's own memory model");
        try {
            check();
        } catch (StoppedException e) {
            findings.addGap("the check was stopped early");
            if (isDoubtful()) {
                findings.giveUp(new Obstacle(
                        "The check was stopped while it looked into a run that may have failed",
                        List.of(),
                        "Allow it more time."));
            }
        } catch (UndecidedException e) {
            findings.giveUp(e.obstacle());
        } catch (OutOfMemoryError e) {
            findings.giveUp(new Obstacle(
                    "The check ran out of memory",
                    List.of(),
                    "Give the JVM more with -Xmx, or use smaller scenarios."));
        }
        if (findings.isOpen()) {
            pass();
        }
        findings.setRuns(runs.checked);
        findings.setDuration(Duration.ofNanos(elapsed()));
        return findings.build();
    }

    private void pass() {
        if (runs.checked == 0) {
            findings.giveUp(new Obstacle("No run was checked", List.of(), whyNoneRan()));
            return;
        }
        findings.pass();
        for (Property property : decided()) {
            findings.decideIfOpen(property, PropertyFinding.of(Verdict.PASSED));
        }
        findings.addGap("stress sees only the schedules that happen to occur"
                + (runs.parallel == 0
                        ? ""
                        : "; threads overlapped in " + runs.overlapping * 100 / runs.parallel + "% of the runs"));
        if (runs.unjudged > 0) {
            findings.addGap(runs.unjudged + " more runs had too many possible orders to be judged");
        }
        if (Runtime.getRuntime().availableProcessors() == 1) {
            findings.addWarning("This JVM has one core, so threads seldom overlap and stress could show little."
                    + " Use more cores, or model checking.");
        } else if (runs.overlapping * 100 < runs.parallel) {
            findings.addWarning("Threads seldom overlapped, so stress could show little. Use a less busy computer, or"
                    + " model checking.");
        }
        if (!settings.ignored.isEmpty() || !settings.atomic.isEmpty()) {
            findings.addNote(
                    "Stress runs all code as it is, also the methods that are ignored or trusted to be atomic.");
        }
    }

    String whyNoneRan() {
        return "The check was stopped first. Allow it more time.";
    }

    /** Stress sees no state in the middle of a call, so it cannot vouch for an invariant of every state. */
    final void refuseStateInvariants(List<InvariantDeclaration> invariants) {
        for (InvariantDeclaration invariant : invariants) {
            if (invariant.always() && findings.isOpen()) {
                findings.giveUp(new Obstacle(
                        "No run failed, but the invariant \"" + invariant.name()
                                + "\" must hold in every state, and stress cannot stop threads to look",
                        List.of(),
                        "Use model checking, or leave that invariant out under stress."));
            }
        }
    }

    /** Explaining a failure is not cut short by the time limit. */
    final void setExplaining(boolean now) {
        explaining = now;
    }

    final boolean isExplaining() {
        return explaining;
    }

    final void showProgress() {
        ProgressMeter.current().runs(runs.checked - shown);
        shown = runs.checked;
    }

    final long elapsed() {
        return System.nanoTime() - started;
    }

    final long remaining() {
        return allowed - elapsed();
    }

    final boolean isSpent() {
        return caller.isInterrupted() || remaining() <= 0 || (settings.time == null && runs.checked >= DEFAULT_RUNS);
    }

    /** An exception that ended a thread which the code under test started, as a failure; or null. */
    final @Nullable Counterexample uncaught(WorkerPool pool, String replay) {
        WorkerPool.Uncaught uncaught = pool.uncaught();
        if (uncaught == null) {
            return null;
        }
        Failure failure = new Threw(uncaught.exception()).failure(FailureKind.EXCEPTION, uncaught.thread(), "");
        return new Counterexample(failure, List.of(), List.of(), List.of(), -1, replay);
    }

    /** Heddle's own threads are daemons, and so are those that they start, unless the code under test says otherwise. */
    final void warnOfLastingThreads(WorkerPool pool) {
        for (Thread thread : pool.offspring()) {
            if (!thread.isDaemon() && thread.getState() != Thread.State.RUNNABLE && thread.isAlive()) {
                findings.addWarning("The code under test left " + thread.getName() + " behind, which is no daemon and"
                        + " keeps the JVM alive. Shut its pool down, or give the pool daemon threads.");
                return;
            }
        }
    }

    final String tokenOf(@Nullable Plan plan) {
        return ReplayToken.encode(settings.seed, plan, new int[0]);
    }
}
