package dev.heddle.compatibility.tokens;

import dev.heddle.Correctness;
import dev.heddle.Generators;
import dev.heddle.Heddle;
import dev.heddle.LockCheck;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import dev.heddle.history.Call;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import subjects.Blocks;
import subjects.CasCounter;
import subjects.Faults;
import subjects.FileUser;
import subjects.PoliteLock;
import subjects.RacyCounter;
import subjects.SlowExitLock;
import subjects.SpinLock;
import subjects.TwoProcessLock;
import subjects.WearingLock;

/** A token of each form, and for each kind of violation. */
final class FailureCases {
    private FailureCases() {}

    static List<TokenCase> all() {
        return Stream.of(objects(), progress(), locks(), blocks())
                .flatMap(List::stream)
                .toList();
    }

    private static List<TokenCase> objects() {
        ObjectCheck<RacyCounter> counter = Heddle.test(RacyCounter.class);
        Call increment = Call.of("increment");
        ObjectCheck<Faults> writer = Heddle.test(Faults::new).voidOperation("writePlainly", Faults::writePlainly);
        return List.of(
                TokenCase.found("generated scenario", counter, test -> test),
                TokenCase.found(
                        "seed and bounds",
                        counter,
                        test -> test.seed(-77).threads(3).calls(2).maxStates(50_000)),
                TokenCase.found("shard", counter, test -> test.scenarios(8).shard(2, 3)),
                TokenCase.found(
                        "second explicit scenario",
                        counter.scenario(new Scenario().thread(increment))
                                .scenario(new Scenario()
                                        .before(increment)
                                        .thread(increment, increment)
                                        .thread(increment)
                                        .after(increment)),
                        test -> test),
                TokenCase.found(
                        "sequential consistency",
                        counter.correctness(Correctness.SEQUENTIAL_CONSISTENCY),
                        test -> test),
                TokenCase.found(
                        "quiescent consistency", counter.correctness(Correctness.QUIESCENT_CONSISTENCY), test -> test),
                TokenCase.found("serializability", counter.correctness(Correctness.SERIALIZABILITY), test -> test),
                TokenCase.found(
                        "deadlock",
                        Heddle.test(Faults::new)
                                .voidOperation("leftThenRight", Faults::leftThenRight)
                                .voidOperation("rightThenLeft", Faults::rightThenLeft),
                        test -> test),
                TokenCase.found("invariant", writer.invariant("unwritten", Faults::isUnwritten), test -> test),
                TokenCase.found("race", writer, test -> test.require(Property.RACE_FREEDOM)));
    }

    private static List<TokenCase> progress() {
        return List.of(
                TokenCase.found(
                        "obstruction-freedom",
                        Heddle.test(Faults::new).voidOperation("passSpinLock", Faults::passSpinLock),
                        test -> test.require(Property.OBSTRUCTION_FREEDOM)),
                TokenCase.found(
                        "lock-freedom",
                        Heddle.test(Faults::new).voidOperation("claim", Faults::claim, Generators.threadIndex()),
                        test -> test.require(Property.LOCK_FREEDOM)),
                TokenCase.found("step bound", Heddle.test(CasCounter.class), test -> test.stepBound(3)));
    }

    private static List<TokenCase> locks() {
        LockCheck<SpinLock> spin = Heddle.lock(SpinLock.class).doorway("announce");
        return List.of(
                TokenCase.found(
                        "lock of three processes", Heddle.lock(TwoProcessLock.class), test -> test.processes(3)),
                TokenCase.found("lock of two rounds", Heddle.lock(WearingLock.class), test -> test.rounds(2)),
                TokenCase.found("livelock", Heddle.lock(PoliteLock.class), test -> test),
                TokenCase.found(
                        "bounded exit", Heddle.lock(SlowExitLock.class), test -> test.require(Property.BOUNDED_EXIT)),
                TokenCase.found("fcfs", spin, test -> test.require(Property.FCFS)),
                TokenCase.found("bounded waiting", spin, test -> test.require(Property.BOUNDED_WAITING)),
                TokenCase.found(
                        "local spinning", spin, test -> test.processes(3).require(Property.LOCAL_SPINNING)),
                new TokenCase(
                        "starvation, which was not required",
                        spin,
                        () -> spin.run()
                                .properties()
                                .get(Property.STARVATION_FREEDOM)
                                .violation()
                                .orElseThrow()
                                .replay()));
    }

    private static List<TokenCase> blocks() {
        return List.of(
                TokenCase.found("block", Heddle.explore(Blocks::loseAnUpdate), test -> test),
                TokenCase.found(
                        "hang under stress",
                        Heddle.explore(FileUser::awaitFile).longTimeouts(Duration.ofMillis(100)),
                        test -> test.strategy(Strategy.STRESS)));
    }
}
