package dev.heddle.internal;

import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.ModelEngine;
import dev.heddle.internal.model.SampleRun;
import dev.heddle.internal.report.Meter;
import dev.heddle.internal.report.Words;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.scenario.ReplayToken;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hands a description to the strategy that its settings name, and does what every strategy needs done around it. */
public final class Strategies {
    private Strategies() {}

    public static Result run(ObjectTest test, Settings settings) {
        test.validate();
        return run(new Job.OfObject(test), settings);
    }

    public static Result run(LockTest test, Settings settings) {
        return run(new Job.OfLock(test), settings);
    }

    public static Result run(BlockTest test, Settings settings) {
        return run(new Job.OfBlock(test), settings);
    }

    private static Findings run(Job job, Settings given) {
        Overrides overrides = new Overrides();
        Settings settings = overrides.apply(given);
        if (given.replay != null) {
            return replay(job, settings, ReplayToken.parse(given.replay));
        }
        String offered = Overrides.replay();
        Findings findings = offered == null ? null : replayIfOwn(job, given, ReplayToken.parse(offered));
        if (findings == null) {
            findings = run(job.overridden(overrides, settings), settings, null);
            if (!overrides.applied.isEmpty()) {
                findings.notes.add("Run with " + String.join(" ", overrides.applied) + ".");
            }
            if (offered != null) {
                findings.notes.add("The token in -Dheddle.replay is another test's, so this one ran as usual.");
            }
        }
        return findings;
    }

    /** A system property reaches every check in the JVM, and must not cut the others down to one scenario. */
    private static @Nullable Findings replayIfOwn(Job job, Settings settings, ReplayToken token) {
        try {
            Findings findings = replay(job, settings, token);
            return ReplayToken.hashOfSubject(findings.subject) == token.context.subject() ? findings : null;
        } catch (MisuseException foreign) {
            // If the test itself is at fault, its usual run says so.
            return null;
        }
    }

    private static Findings replay(Job job, Settings settings, ReplayToken token) {
        return run(job.reshaped(token), Replays.restore(settings, token), token);
    }

    private static Findings run(Job job, Settings settings, @Nullable ReplayToken replayed) {
        Findings findings;
        try (Meter meter = Meter.start(Overrides.progress())) {
            findings = job.run(engine(settings.strategy), settings);
            if (Thread.currentThread().isInterrupted() && findings.counterexample == null) {
                findings.states = Math.max(findings.states, meter.states());
                noteInterrupt(findings);
            }
        }
        Replays.stamp(findings, job, settings, replayed);
        Counterexample found = findings.counterexample;
        if (found != null) {
            findings.regressionTest = Declarations.regressionTest(job.declaration(), settings, found.replay());
        } else if (job instanceof Job.OfObject object && settings.strategy == Strategy.MODEL && replayed == null) {
            findings.sample = new SampleRun(object.test(), settings, findings.scenarios);
        }
        return findings;
    }

    /** What was asked for was not checked, so no verdict may stay green. The thread stays interrupted. */
    private static void noteInterrupt(Findings findings) {
        String work = findings.runs > 0 ? Words.count(findings.runs, "run") : Words.count(findings.states, "state");
        findings.giveUp(new Obstacle(
                "The check was interrupted after "
                        + (findings.scenarios > 0 ? Words.count(findings.scenarios, "scenario") + " and " : "") + work,
                List.of(),
                "Let it run for longer, or give it a limit of its own with .time(...) or --time."));
        for (Map.Entry<Property, PropertyFinding> entry : findings.properties.entrySet()) {
            if (entry.getValue().verdict().holds()) {
                entry.setValue(PropertyFinding.of(Verdict.UNDECIDED));
            }
        }
    }

    private static Engine engine(Strategy strategy) {
        if (strategy == Strategy.MODEL) {
            return new ModelEngine();
        }
        return load(
                strategy == Strategy.STRESS
                        ? "dev.heddle.internal.stress.StressEngine"
                        : "dev.heddle.lincheck.internal.LincheckEngine");
    }

    /** By name, since Lincheck's engine is in a module that depends on this one. */
    private static Engine load(String className) {
        try {
            return Class.forName(className)
                    .asSubclass(Engine.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new MisuseException(
                    "This strategy needs dev.heddle:heddle-lincheck. Add it to the test dependencies");
        }
    }
}
