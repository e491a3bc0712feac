package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.Generators;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.objects.locks.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** The splitter, which has no sequential specification: its claims are about the winners of one race. */
final class SplitterSamples {
    private static final class Race {
        final AtomicInteger winners = new AtomicInteger();
        private final Splitter splitter;

        Race(int processes) {
            splitter = new Splitter(processes);
        }

        void compete(int process) {
            if (splitter.compete(process)) {
                winners.incrementAndGet();
            }
        }
    }

    private SplitterSamples() {}

    static List<Sample> all() {
        List<Sample> samples = new ArrayList<>();
        for (int n = 2; n <= 4; n++) {
            int processes = n;
            ObjectCheck<Race> alone = Heddle.test(() -> new Race(processes))
                    .operation("compete", Race::compete, Generators.ints(0, n - 1));
            Scenario everyone = new Scenario();
            for (int process = 0; process < n; process++) {
                everyone = everyone.thread(Call.of("compete", process));
            }
            ObjectCheck<Race> together = alone.scenario(everyone);
            for (int process = 0; process < n; process++) {
                alone = alone.scenario(new Scenario().thread(Call.of("compete", process)));
            }
            samples.add(sample(n, together, "at most one wins", true, race -> race.winners.get() <= 1));
            samples.add(sample(n, alone, "a process alone wins", true, race -> race.winners.get() == 1));
            samples.add(sample(n, together, "someone always wins", false, race -> race.winners.get() > 0));
        }
        return samples;
    }

    private static Sample sample(int n, ObjectCheck<Race> check, String text, boolean holds, Predicate<Race> atEnd) {
        return new CheckSample<>(
                "splitter",
                "n = " + n,
                check.invariant(text, atEnd),
                Claim.without(FailureKind.INVARIANT, text, holds));
    }
}
