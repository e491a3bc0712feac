package dev.heddle.internal.run;

import dev.heddle.Property;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.result.Step;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.scenario.ReplayToken.Context;
import dev.heddle.internal.util.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Completes the tokens that a strategy prints with all that a later run needs, and sets that run up from one. */
final class Replays {
    private Replays() {}

    static Settings restore(Settings given, ReplayToken token) {
        Settings settings = given.copy();
        Context context = token.context;
        settings.replay = token.toString();
        settings.seed = token.seed;
        settings.strategy = given.strategyChosen ? given.strategy : context.strategy();
        settings.maxStates = context.maxStates() != Settings.UNSET ? context.maxStates() : given.maxStates;
        settings.samplesAlone = false;
        settings.shardIndex = 0;
        settings.shardCount = 1;
        for (Property property : context.required()) {
            settings.required =
                    settings.requires(property) ? settings.required : Lists.plus(settings.required, property);
        }
        return settings;
    }

    /** The token of a property that was not required makes it so, or its replay would be green. */
    static Findings stamp(Findings findings, AnyTest test, Settings settings) {
        FindingsBuilder completed = new FindingsBuilder(findings);
        Counterexample deciding = findings.counterexample();
        List<Property> base = settings.required.isEmpty() ? test.requiredByDefault() : settings.required;
        PropertyFinding weak = findings.properties().get(Property.JAVA_MEMORY_MODEL);
        List<Property> required = deciding != null && weak != null && deciding.isSameAs(weak.counterexample())
                ? Lists.plus(base, Property.JAVA_MEMORY_MODEL)
                : settings.required;
        Counterexample stamped = deciding == null ? null : stamp(deciding, required, findings, test, settings);
        List<Counterexample> before = new ArrayList<>();
        List<Counterexample> after = new ArrayList<>();
        if (deciding != null && stamped != null) {
            before.add(deciding);
            after.add(stamped);
            completed.fail(stamped);
        }
        for (Map.Entry<Property, PropertyFinding> entry : findings.properties().entrySet()) {
            Counterexample found = entry.getValue().counterexample();
            if (found == null) {
                continue;
            }
            int known = 0;
            while (known < before.size() && !found.isSameAs(before.get(known))) {
                known++;
            }
            if (known == before.size()) {
                before.add(found);
                after.add(stamp(found, Lists.plus(base, entry.getKey()), findings, test, settings));
            }
            completed.decide(entry.getKey(), entry.getValue().withCounterexample(after.get(known)));
        }
        return completed.build();
    }

    private static Counterexample stamp(
            Counterexample found, List<Property> required, Findings findings, AnyTest test, Settings settings) {
        if (found.replay().isEmpty()) {
            return found;
        }
        // Only the machine records events. It can repeat such a run exactly, whichever strategy led it there.
        Strategy strategy = settings.strategy;
        for (Step step : found.steps()) {
            strategy = step.event() != null ? Strategy.MODEL : strategy;
        }
        Context context = new Context(
                strategy, required, ReplayToken.hashOfSubject(findings.subject()), test.shape(), settings.maxStates);
        return found.withReplay(ReplayToken.parse(found.replay()).complete(found.kind(), context));
    }

    /** Says whether a replay met the schedule that its token names. */
    static Findings compare(Findings findings, Settings settings, ReplayToken replayed) {
        FindingsBuilder noted = new FindingsBuilder(findings);
        if (replayed.context.strategy() != Strategy.MODEL || settings.strategy != Strategy.MODEL) {
            noted.addNote("Only the model strategy can repeat a schedule, so the replay token's scenario was"
                    + " checked afresh, with the " + settings.strategy + " strategy.");
            return noted.build();
        }
        for (Counterexample found : findings.counterexamples()) {
            if (ReplayToken.parse(found.replay()).namesScheduleOf(replayed)) {
                noted.fail(found);
                noted.addNote("This is the schedule that the replay token names.");
                return noted.build();
            }
        }
        if (findings.verdict() != Verdict.UNDECIDED) {
            noted.addNote("The replay token's schedule no longer fits: the code or the test has changed. The same"
                    + (findings.verdict() == Verdict.VERIFIED
                            ? " scenario was checked completely."
                            : " scenario was searched afresh."));
        }
        return noted.build();
    }
}
