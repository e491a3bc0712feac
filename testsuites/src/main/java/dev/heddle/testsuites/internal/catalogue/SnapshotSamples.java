package dev.heddle.testsuites.internal.catalogue;

import static dev.heddle.Property.LINEARIZABILITY;
import static dev.heddle.Property.LOCK_FREEDOM;
import static dev.heddle.Property.WAIT_FREEDOM;
import static dev.heddle.testsuites.internal.catalogue.Claim.that;

import dev.heddle.Functions;
import dev.heddle.Generators;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.history.History;
import dev.heddle.history.NoValue;
import dev.heddle.history.Specs;
import dev.heddle.internal.util.Lists;
import dev.heddle.objects.broken.EarlyBorrowSnapshot;
import dev.heddle.objects.broken.OneCollectSnapshot;
import dev.heddle.objects.snapshots.DoubleCollectSnapshot;
import dev.heddle.objects.snapshots.EmbeddedScanSnapshot;
import dev.heddle.objects.snapshots.MultiWriterSnapshot;
import dev.heddle.objects.snapshots.Snapshot;
import dev.heddle.objects.snapshots.TokenLossDetector;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The snapshots, their step counts, and a global predicate on them. */
final class SnapshotSamples {
    private static final String ONE_COLLECT = "one-collect";
    private static final String DOUBLE_COLLECT = "double-collect";
    private static final String EMBEDDED_SCAN = "embedded-scan";
    private static final String MULTI_WRITER = "multi-writer-snapshot";
    private static final Call SCAN = Call.of("scan");

    private SnapshotSamples() {}

    static List<CheckSample<ObjectCheck<?>>> linearizability() {
        Scenario missedUpdate = new Scenario().thread(update(0, 1), SCAN).thread(update(1, 2));
        return List.of(
                sample(
                        ONE_COLLECT,
                        "n = 3",
                        check(() -> new OneCollectSnapshot<>(3, 0)).scenarios(200),
                        that(LINEARIZABILITY, false)),
                sample(DOUBLE_COLLECT, "n = 2", doubleCollect(2).scenarios(40), that(LINEARIZABILITY, true)),
                sample(DOUBLE_COLLECT, "n = 3", doubleCollect(3).scenarios(20), that(LINEARIZABILITY, true)),
                sample(
                        EMBEDDED_SCAN,
                        "n = 2",
                        embedded(2)
                                .scenario(missedUpdate)
                                .scenario(scanner(3, 3))
                                .scenarios(30),
                        that(LINEARIZABILITY, true)),
                sample(
                        EMBEDDED_SCAN,
                        "n = 3",
                        embedded(3).scenario(scanner(0, 2, 1)).scenario(scanner(1, 1, 1)),
                        that(LINEARIZABILITY, true)),
                sample(
                        "early-borrow",
                        "n = 2",
                        check(() -> new EarlyBorrowSnapshot<>(2, 0)).scenarios(200),
                        that(LINEARIZABILITY, false)),
                sample(MULTI_WRITER, "n = 2, 2 components", multiWriter().scenarios(40), that(LINEARIZABILITY, true)),
                sample(
                        "token-loss",
                        "on an atomic snapshot",
                        tokenLoss(() -> new DoubleCollectSnapshot<>(2, false)),
                        that(LINEARIZABILITY, true)),
                sample(
                        "token-loss",
                        "on one collect",
                        tokenLoss(() -> new OneCollectSnapshot<>(2, false)),
                        that(LINEARIZABILITY, false)));
    }

    static List<Sample> progress() {
        List<Sample> samples = new ArrayList<>();
        samples.add(sample(
                DOUBLE_COLLECT,
                "n = 2",
                doubleCollect(2).scenarios(20).require(LOCK_FREEDOM),
                that(LOCK_FREEDOM, true)));
        samples.add(sample(
                DOUBLE_COLLECT,
                "n = 2",
                doubleCollect(2).scenarios(20).require(WAIT_FREEDOM),
                that(WAIT_FREEDOM, false)));
        for (int updates = 1; updates <= 3; updates++) {
            samples.add(steps(
                    DOUBLE_COLLECT,
                    "n = 2, updates = " + updates,
                    doubleCollect(2),
                    scanner(0, updates),
                    4 + 2 * updates));
        }
        samples.add(sample(
                EMBEDDED_SCAN,
                "n = 2",
                embedded(2).scenario(scanner(1, 2)).stepBound(2 * 3 + 1),
                that(WAIT_FREEDOM, true),
                Claim.steps("scan", 2 * 3)));
        // No step depends on a value, so writing the initial one spares the states of every possible view.
        Scenario twoUpdaters = new Scenario().thread(SCAN).thread(update(1, 0)).thread(update(2, 0));
        samples.add(sample(
                EMBEDDED_SCAN,
                "n = 3",
                embedded(3).scenario(twoUpdaters).maxStates(1_000_000).stepBound(3 * 4 + 1),
                that(WAIT_FREEDOM, true),
                Claim.steps("scan", 3 * 4)));
        samples.add(steps(EMBEDDED_SCAN, "n = 2, scanner without a component", embedded(2), outsider(2, 1), 2 * 4));
        samples.add(steps(EMBEDDED_SCAN, "n = 3, scanner without a component", embedded(3), outsider(2, 1, 1), 3 * 5));
        Scenario bothComponents = new Scenario()
                .thread(SCAN, Call.of("update", 0, 0, 1))
                .thread(Call.of("update", 1, 0, 2), Call.of("update", 1, 1, 3));
        samples.add(sample(
                MULTI_WRITER,
                "n = 2, 2 components",
                multiWriter().scenario(bothComponents).require(WAIT_FREEDOM),
                that(WAIT_FREEDOM, true)));
        return samples;
    }

    static List<Sample> histories() {
        History torn = History.builder()
                .add(0, SCAN, List.of(0, 2), 0, 9)
                .add(1, update(0, 1), NoValue.INSTANCE, 1, 2)
                .add(1, update(1, 2), NoValue.INSTANCE, 3, 4)
                .build();
        // The source gives the order of the linearization points, so the calls here overlap as that order allows.
        History closing = History.builder()
                .add(0, update(0, 1), NoValue.INSTANCE, 0, 1)
                .add(1, update(1, 1), NoValue.INSTANCE, 2, 3)
                .add(3, SCAN, List.of(1, 1, 0), 2, 9)
                .add(0, update(0, 3), NoValue.INSTANCE, 4, 5)
                .add(1, update(1, 4), NoValue.INSTANCE, 6, 7)
                .add(2, update(2, 5), NoValue.INSTANCE, 8, 10)
                .add(2, update(2, 6), NoValue.INSTANCE, 11, 13)
                .add(0, update(0, 11), NoValue.INSTANCE, 12, 16)
                .add(3, SCAN, List.of(11, 4, 6), 12, 15)
                .add(1, SCAN, List.of(11, 4, 6), 14, 18)
                .add(2, SCAN, List.of(11, 4, 6), 17, 19)
                .build();
        return List.of(
                new HistorySample(
                        ONE_COLLECT, "a history whose scan returns 0 and 2", Specs.snapshot(2, 0), torn, false),
                new HistorySample(
                        EMBEDDED_SCAN,
                        "a history of seven updates and four scans",
                        Specs.snapshot(3, 0),
                        closing,
                        true));
    }

    /** Process 0 scans after its updates, while the others make theirs. */
    private static Scenario scanner(int own, int... others) {
        Scenario scenario =
                new Scenario().thread(Lists.plus(updates(0, own), SCAN).toArray(new Call[0]));
        for (int i = 0; i < others.length; i++) {
            scenario = scenario.thread(updates(i + 1, others[i]).toArray(new Call[0]));
        }
        return scenario;
    }

    /** One more thread scans while the processes make their updates. */
    private static Scenario outsider(int... counts) {
        Scenario scenario = new Scenario();
        for (int process = 0; process < counts.length; process++) {
            scenario = scenario.thread(updates(process, counts[process]).toArray(new Call[0]));
        }
        return scenario.thread(SCAN);
    }

    private static List<Call> updates(int process, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(value -> update(process, value))
                .toList();
    }

    private static Call update(int process, int value) {
        return Call.of("update", process, value);
    }

    private static ObjectCheck<?> doubleCollect(int processes) {
        return check(() -> new DoubleCollectSnapshot<>(processes, 0));
    }

    private static ObjectCheck<?> embedded(int processes) {
        return check(() -> new EmbeddedScanSnapshot<>(processes, 0));
    }

    private static ObjectCheck<?> check(Functions.Factory<?> factory) {
        return Contract.SNAPSHOT.object(Candidate.of(factory));
    }

    private static ObjectCheck<?> multiWriter() {
        return Heddle.test(() -> new MultiWriterSnapshot<>(2, 2, 0))
                .operation(
                        "update",
                        MultiWriterSnapshot<Integer>::update,
                        Generators.threadIndex(),
                        Generators.ints(0, 1),
                        Generators.distinctInts())
                .operation("scan", MultiWriterSnapshot::scan)
                .against(SequentialSnapshot.class);
    }

    private static ObjectCheck<?> tokenLoss(Functions.Factory<Snapshot<Boolean>> snapshot) {
        return Heddle.test(() -> new TokenLossDetector(snapshot.create()))
                .operation("passTo", TokenLossDetector::passTo, Generators.ints(0, 1))
                .operation("drop", TokenLossDetector::drop)
                .operation("isLost", TokenLossDetector::isLost)
                .scenario(new Scenario()
                        .thread(Call.of("passTo", 1), Call.of("passTo", 0))
                        .thread(Call.of("isLost")))
                .scenarios(40);
    }

    private static Sample steps(String name, String setting, ObjectCheck<?> check, Scenario scenario, int reads) {
        return sample(name, setting, check.scenario(scenario).require(LOCK_FREEDOM), Claim.steps("scan", reads));
    }

    private static CheckSample<ObjectCheck<?>> sample(
            String name, String setting, ObjectCheck<?> check, Claim... claims) {
        return new CheckSample<>(name, setting, check, claims);
    }
}
