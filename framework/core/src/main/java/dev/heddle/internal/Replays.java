package dev.heddle.internal;

import dev.heddle.Property;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.result.Step;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.scenario.ReplayToken.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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
        settings.shardIndex = 0;
        settings.shardCount = 1;
        for (Property property : context.required()) {
            settings.required =
                    settings.requires(property) ? settings.required : Settings.plus(settings.required, property);
        }
        return settings;
    }

    /** The token of a property that was not required makes it so, or its replay would be green. */
    static void stamp(Findings findings, Job job, Settings settings, @Nullable ReplayToken replayed) {
        Counterexample deciding = findings.counterexample;
        Counterexample stamped = deciding == null ? null : stamp(deciding, settings.required, findings, job, settings);
        List<Counterexample> before = new ArrayList<>();
        List<Counterexample> after = new ArrayList<>();
        if (deciding != null && stamped != null) {
            before.add(deciding);
            after.add(stamped);
            findings.counterexample = stamped;
        }
        for (Map.Entry<Property, PropertyFinding> entry : findings.properties.entrySet()) {
            Counterexample found = entry.getValue().counterexample();
            if (found == null) {
                continue;
            }
            int known = 0;
            while (known < before.size() && !found.isSameAs(before.get(known))) {
                known++;
            }
            if (known == before.size()) {
                List<Property> base = settings.required.isEmpty() ? job.requiredByDefault() : settings.required;
                before.add(found);
                after.add(stamp(found, Settings.plus(base, entry.getKey()), findings, job, settings));
            }
            entry.setValue(entry.getValue().withCounterexample(after.get(known)));
        }
        if (replayed != null) {
            compare(findings, settings, replayed);
        }
    }

    private static Counterexample stamp(
            Counterexample found, List<Property> required, Findings findings, Job job, Settings settings) {
        if (found.replay().isEmpty()) {
            return found;
        }
        // Only the machine records events. It can repeat such a run exactly, whichever strategy led it there.
        Strategy strategy = settings.strategy;
        for (Step step : found.steps()) {
            strategy = step.event() != null ? Strategy.MODEL : strategy;
        }
        Context context = new Context(
                strategy, required, ReplayToken.hashOfSubject(findings.subject), job.shape(), settings.maxStates);
        return found.withReplay(ReplayToken.parse(found.replay()).complete(found.kind(), context));
    }

    private static void compare(Findings findings, Settings settings, ReplayToken replayed) {
        if (replayed.context.strategy() != Strategy.MODEL || settings.strategy != Strategy.MODEL) {
            findings.notes.add("Only the model strategy can repeat a schedule, so the replay token's scenario was"
                    + " checked afresh, with the " + settings.strategy + " strategy.");
            return;
        }
        for (Counterexample found : findings.counterexamples()) {
            if (ReplayToken.parse(found.replay()).namesScheduleOf(replayed)) {
                findings.fail(found);
                findings.notes.add("This is the schedule that the replay token names.");
                return;
            }
        }
        if (findings.verdict != Verdict.UNDECIDED) {
            findings.notes.add("The replay token's schedule no longer fits: the code or the test has changed. The same"
                    + (findings.verdict == Verdict.VERIFIED
                            ? " scenario was checked completely."
                            : " scenario was searched afresh."));
        }
    }
}
