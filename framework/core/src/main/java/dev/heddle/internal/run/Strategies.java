package dev.heddle.internal.run;

import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.ModelEngine;
import dev.heddle.internal.model.SampleRun;
import dev.heddle.internal.report.progress.ProgressMeter;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.strategy.Engine;
import dev.heddle.internal.util.TextFormat;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hands a description to the strategy that its settings name, and does what every strategy needs done around it. */
public final class Strategies {
    private static final Set<Property> SAMPLED = EnumSet.of(
            Property.LINEARIZABILITY, Property.MUTUAL_EXCLUSION, Property.DEADLOCK_FREEDOM, Property.JAVA_MEMORY_MODEL);

    private Strategies() {}

    public static Findings run(ObjectTest test, Settings settings) {
        test.validate();
        return run(new AnyTest.OfObject(test), settings);
    }

    public static Findings run(LockTest test, Settings settings) {
        return run(new AnyTest.OfLock(test), settings);
    }

    public static Findings run(BlockTest test, Settings settings) {
        return run(new AnyTest.OfBlock(test), settings);
    }

    private static Findings run(AnyTest test, Settings given) {
        Overrides overrides = new Overrides();
        Settings settings = overrides.apply(given);
        if (given.replay != null) {
            return replay(test, settings, ReplayToken.parse(given.replay));
        }
        String offered = Overrides.replay();
        Findings findings = offered == null ? null : replayIfOwn(test, given, ReplayToken.parse(offered));
        if (findings == null) {
            FindingsBuilder noted = new FindingsBuilder(run(test.overridden(overrides, settings), settings, null));
            if (!overrides.applied.isEmpty()) {
                noted.addNote("Run with " + String.join(" ", overrides.applied) + ".");
            }
            if (offered != null) {
                noted.addNote("The token in -Dheddle.replay is another test's, so this one ran as usual.");
            }
            return noted.build();
        }
        return findings;
    }

    /** A system property reaches every check in the JVM, and must not cut the others down to one scenario. */
    private static @Nullable Findings replayIfOwn(AnyTest test, Settings settings, ReplayToken token) {
        try {
            Findings findings = replay(test, settings, token);
            return ReplayToken.hashOfSubject(findings.subject()) == token.context.subject() ? findings : null;
        } catch (MisuseException foreign) {
            // If the test itself is at fault, its usual run says so.
            return null;
        }
    }

    private static Findings replay(AnyTest test, Settings settings, ReplayToken token) {
        return run(test.reshaped(token), Replays.restore(settings, token), token);
    }

    private static Findings run(AnyTest test, Settings settings, @Nullable ReplayToken replayed) {
        if (settings.samplesAlone && settings.strategy == Strategy.MODEL) {
            refuseUnsampled(settings);
        }
        Findings found;
        try (ProgressMeter meter = ProgressMeter.start(Overrides.progress())) {
            found = test.run(engine(settings.strategy), settings);
            if (Thread.currentThread().isInterrupted() && found.counterexample() == null) {
                found = interrupted(found, Math.max(found.states(), meter.states()));
            }
        }
        if (settings.strategy == Strategy.LINCHECK
                && settings.isWeak()
                && found.verdict().holds()) {
            FindingsBuilder noted = new FindingsBuilder(found);
            noted.addGap("Lincheck assumes sequential consistency, so Java's memory model was not checked");
            found = noted.build();
        }
        found = Replays.stamp(found, test, settings);
        found = replayed == null ? found : Replays.compare(found, settings, replayed);
        FindingsBuilder findings = new FindingsBuilder(found);
        Counterexample counterexample = found.counterexample();
        if (counterexample != null) {
            findings.setRegressionTest(test.regressionTest(settings, counterexample.replay()));
        } else if (test instanceof AnyTest.OfObject object && settings.strategy == Strategy.MODEL && replayed == null) {
            findings.setSample(new SampleRun(object.test(), settings, found.scenarios()));
        }
        return findings.build();
    }

    private static void refuseUnsampled(Settings settings) {
        for (Property property : settings.required) {
            if (!SAMPLED.contains(property)) {
                throw new MisuseException("Sampled runs cannot decide " + property
                        + ". Leave out sample, or do not require that property");
            }
        }
    }

    /** What was asked for was not checked, so no verdict may stay green. The thread stays interrupted. */
    private static Findings interrupted(Findings found, long states) {
        FindingsBuilder findings = new FindingsBuilder(found);
        findings.setStates(states);
        String work = found.runs() > 0 ? TextFormat.count(found.runs(), "run") : TextFormat.count(states, "state");
        findings.giveUp(new Obstacle(
                "The check was interrupted after "
                        + (found.scenarios() > 0 ? TextFormat.count(found.scenarios(), "scenario") + " and " : "")
                        + work,
                List.of(),
                "Let it run for longer, or give it a limit of its own with .time(...) or --time."));
        for (Map.Entry<Property, PropertyFinding> entry : found.properties().entrySet()) {
            if (entry.getValue().verdict().holds()) {
                findings.decide(entry.getKey(), PropertyFinding.of(Verdict.UNDECIDED));
            }
        }
        return findings.build();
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
