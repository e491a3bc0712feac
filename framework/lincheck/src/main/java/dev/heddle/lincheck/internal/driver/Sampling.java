package dev.heddle.lincheck.internal.driver;

import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Verdict;
import dev.heddle.internal.description.InvariantDeclaration;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.host.threads.UndecidedException;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.vm.internal.CannotRunException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;
import org.jetbrains.kotlinx.lincheck.trace.CodeLocationTracePoint;
import org.jetbrains.kotlinx.lincheck.trace.SwitchEventTracePoint;
import org.jetbrains.kotlinx.lincheck.trace.TracePoint;

/** What sampling the schedules of an object, a lock and a block have in common: the clock, the canary, the verdict. */
abstract class Sampling {
    private static final int MOST_SWITCHES = 8;

    /** Unwinds Lincheck, which has no other way to stop early. */
    static final class StoppedException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    final Settings settings;
    final FindingsBuilder findings = new FindingsBuilder();

    private final long started = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private long runs;

    Sampling(Settings settings, Set<Property> decidable, List<InvariantDeclaration> invariants, String kind) {
        this.settings = settings;
        for (Property property : settings.required) {
            if (!decidable.contains(property)) {
                throw new MisuseException(
                        "Lincheck cannot decide " + property + " for " + kind + ". Use the model strategy");
            }
        }
        for (InvariantDeclaration invariant : invariants) {
            if (invariant.always()) {
                throw new MisuseException("Lincheck cannot check the invariant \"" + invariant.name()
                        + "\" in every state. Use the model strategy");
            }
        }
    }

    /** Fills in the findings, unless no run fails. */
    abstract void check();

    /** The properties that hold if no run fails. */
    abstract List<Property> decided();

    final Findings run() {
        try {
            try {
                check();
            } catch (StoppedException e) {
                findings.addGap("the check was stopped early");
            }
            if (findings.isOpen()) {
                pass();
            }
        } catch (CannotSampleException e) {
            findings.giveUp(e.obstacle());
        } catch (UndecidedException e) {
            findings.giveUp(e.obstacle());
        } catch (CannotRunException e) {
            findings.giveUp(new Obstacle(
                    String.valueOf(e.getMessage()), List.of(), "Use smaller scenarios, or another strategy."));
        }
        if (!settings.ignored.isEmpty()) {
            findings.addNote("Lincheck runs all code, also the methods that are ignored.");
        }
        findings.setDuration(elapsed());
        return findings.build();
    }

    private void pass() {
        if (runs == 0) {
            throw new CannotSampleException(
                    "No run was checked", "Allow more time, or use scenarios whose calls can all end.");
        }
        Canary.prove();
        findings.pass();
        findings.addGap("Lincheck samples schedules, and does not say whether it has tried them all");
        decided().forEach(property -> findings.decide(property, PropertyFinding.of(Verdict.PASSED)));
    }

    /** The limit on states serves as the limit on runs, which are what Lincheck counts. */
    final Session newSession(Supplier<Object> factory, int defaultRuns) {
        Session session = new Session(factory, settings.maxStates != Settings.UNSET ? settings.maxStates : defaultRuns);
        session.atomic = settings.atomic;
        return session;
    }

    /** Counts a run, and returns whether it was right. */
    final boolean counted(boolean right) {
        findings.setRuns(++runs);
        if (right) {
            stopIfDue();
        }
        return right;
    }

    final void stopIfDue() {
        if (caller.isInterrupted() || (settings.time != null && elapsed().compareTo(settings.time) > 0)) {
            throw new StoppedException();
        }
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }

    final void fail(Counterexample counterexample, LincheckFailure failure) {
        findings.fail(counterexample);
        List<TracePoint> trace =
                failure.getTrace() == null ? List.of() : failure.getTrace().getTrace();
        List<String> switches = new ArrayList<>();
        for (int at = 0; at < trace.size() && switches.size() <= MOST_SWITCHES; at++) {
            if (trace.get(at) instanceof SwitchEventTracePoint point) {
                switches.add(
                        switches.size() == MOST_SWITCHES
                                ? "more"
                                : "Thread-" + point.getIThread() + placeOf(trace, at));
            }
        }
        findings.addNote("Lincheck found this"
                + (switches.isEmpty() ? "." : ". It switched away from " + String.join(", then ", switches) + "."));
    }

    /** Where a thread last was in the code under test. */
    private static String placeOf(List<TracePoint> trace, int at) {
        for (int i = at - 1; i >= 0; i--) {
            if (trace.get(i) instanceof CodeLocationTracePoint point
                    && point.getIThread() == trace.get(at).getIThread()) {
                StackTraceElement place = point.getStackTraceElement();
                String owner = place.getClassName().replace('/', '.');
                boolean isOwn =
                        owner.startsWith("dev.heddle.internal.") || owner.startsWith("dev.heddle.lincheck.internal.");
                return isOwn || place.getLineNumber() <= 0
                        ? ""
                        : " after " + place.getFileName() + ":" + place.getLineNumber();
            }
        }
        return "";
    }
}
