package dev.heddle.internal.report;

import static dev.heddle.Generators.ints;

import dev.heddle.Check;
import dev.heddle.Correctness;
import dev.heddle.Functions;
import dev.heddle.Heddle;
import dev.heddle.LockCheck;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.internal.report.Defective.Bank;
import dev.heddle.internal.report.Defective.Box;
import dev.heddle.internal.report.Defective.Counter;
import dev.heddle.internal.report.Defective.Flag;
import dev.heddle.internal.report.Defective.Turns;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Findings;
import java.util.Locale;

/** A check for each way in which model checking can fail. */
enum Example {
    NOT_LINEARIZABLE(FailureKind.NOT_LINEARIZABLE),
    NOT_SEQUENTIALLY_CONSISTENT(FailureKind.NOT_SEQUENTIALLY_CONSISTENT),
    NOT_QUIESCENTLY_CONSISTENT(FailureKind.NOT_QUIESCENTLY_CONSISTENT),
    NOT_SERIALIZABLE(FailureKind.NOT_SERIALIZABLE),
    NOT_REGULAR(FailureKind.NOT_REGULAR),
    NOT_SAFE(FailureKind.NOT_SAFE),
    EXCEPTION(FailureKind.EXCEPTION),
    BLOCK(FailureKind.EXCEPTION),
    OUTCOME(FailureKind.OUTCOME),
    DEADLOCK(FailureKind.DEADLOCK),
    LIVELOCK(FailureKind.LIVELOCK),
    INVARIANT(FailureKind.INVARIANT),
    DATA_RACE(FailureKind.DATA_RACE),
    MUTUAL_EXCLUSION(FailureKind.MUTUAL_EXCLUSION),
    STARVATION(FailureKind.STARVATION),
    UNBOUNDED_EXIT(FailureKind.UNBOUNDED_EXIT),
    NOT_FCFS(FailureKind.NOT_FCFS),
    UNBOUNDED_WAITING(FailureKind.UNBOUNDED_WAITING),
    SHARED_SPINNING(FailureKind.SHARED_SPINNING),
    NOT_ABORTABLE(FailureKind.NOT_ABORTABLE),
    NOT_REENTRANT(FailureKind.NOT_REENTRANT),
    READER_EXCLUDED(FailureKind.READER_EXCLUDED),
    NOT_OBSTRUCTION_FREE(FailureKind.NOT_OBSTRUCTION_FREE),
    NOT_LOCK_FREE(FailureKind.NOT_LOCK_FREE),
    NOT_WAIT_FREE(FailureKind.NOT_WAIT_FREE);

    final FailureKind kind;

    Example(FailureKind kind) {
        this.kind = kind;
    }

    /** The check without what a token must bring along: required properties and the number of processes. */
    Check<?> bare() {
        return switch (this) {
            case NOT_LINEARIZABLE -> increments(Correctness.LINEARIZABILITY);
            case NOT_SEQUENTIALLY_CONSISTENT -> increments(Correctness.SEQUENTIAL_CONSISTENCY);
            case NOT_QUIESCENTLY_CONSISTENT -> increments(Correctness.QUIESCENT_CONSISTENCY);
            case NOT_SERIALIZABLE -> increments(Correctness.SERIALIZABILITY);
            case NOT_REGULAR ->
                both(
                        register(FurtherDefects.Passing::new, Correctness.REGULAR_REGISTER),
                        Call.of("write", 1),
                        Call.of("read"));
            case NOT_SAFE ->
                both(
                        register(FurtherDefects.Borrowing::new, Correctness.SAFE_REGISTER),
                        Call.of("read"),
                        Call.of("read"));
            case EXCEPTION ->
                both(
                        Heddle.test(Box::new).operation("length", Box::length).operation("clear", Box::clear),
                        Call.of("length"),
                        Call.of("clear"));
            case BLOCK -> Heddle.explore(Defective::loseAnUpdate);
            case DEADLOCK ->
                both(
                        Heddle.test(Bank::new).operation("save", Bank::save).operation("spend", Bank::spend),
                        Call.of("save"),
                        Call.of("spend"));
            case LIVELOCK -> Heddle.lock(Defective.FlagsLock.class);
            case INVARIANT ->
                both(
                        Heddle.test(Counter::new)
                                .operation("add", Counter::add)
                                .invariant("both count", Counter::isTwo),
                        Call.of("add"),
                        Call.of("add"));
            case DATA_RACE ->
                both(
                        Heddle.test(Flag::new).operation("raise", Flag::raise).operation("isRaised", Flag::isRaised),
                        Call.of("raise"),
                        Call.of("isRaised"));
            case MUTUAL_EXCLUSION -> Heddle.lock(Defective.CheckThenSetLock.class);
            case STARVATION, SHARED_SPINNING, NOT_REENTRANT -> testAndSet();
            case OUTCOME -> Heddle.test(FurtherDefects.StoreBuffering.class);
            case NOT_ABORTABLE -> Heddle.lock(FurtherDefects.PatientLock.class);
            case READER_EXCLUDED -> Heddle.lock(FurtherDefects.OneAtATime.class);
            case UNBOUNDED_EXIT -> Heddle.lock(Defective.LingeringLock.class);
            case NOT_FCFS, UNBOUNDED_WAITING -> testAndSet().doorway("attempt");
            case NOT_OBSTRUCTION_FREE -> both(turns(), Call.of("exclusively"), Call.of("exclusively"));
            case NOT_LOCK_FREE -> both(turns(), Call.of("claim", 1), Call.of("claim", 2));
            case NOT_WAIT_FREE -> both(turns(), Call.of("flip"), Call.of("flip"));
        };
    }

    Check<?> check() {
        return switch (this) {
            case DATA_RACE -> bare().require(Property.RACE_FREEDOM);
            case STARVATION -> bare().require(Property.STARVATION_FREEDOM);
            case UNBOUNDED_EXIT -> bare().require(Property.BOUNDED_EXIT);
            case NOT_ABORTABLE -> bare().require(Property.ABORTABILITY);
            case NOT_REENTRANT -> bare().require(Property.REENTRANCY);
            case READER_EXCLUDED -> Heddle.lock(FurtherDefects.OneAtATime.class).processes(2);
            case NOT_FCFS -> bare().require(Property.FCFS);
            case UNBOUNDED_WAITING -> bare().require(Property.BOUNDED_WAITING);
            case SHARED_SPINNING -> testAndSet().processes(3).require(Property.LOCAL_SPINNING);
            case NOT_OBSTRUCTION_FREE -> bare().require(Property.OBSTRUCTION_FREEDOM);
            case NOT_LOCK_FREE -> bare().require(Property.LOCK_FREEDOM);
            case NOT_WAIT_FREE -> bare().require(Property.WAIT_FREEDOM);
            default -> bare();
        };
    }

    Findings run() {
        return ReportedResult.findingsOf(check().run());
    }

    String fileName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static <T> ObjectCheck<T> both(ObjectCheck<T> check, Call first, Call second) {
        return check.scenario(new Scenario().thread(first).thread(second));
    }

    static ObjectCheck<Turns> turns() {
        return Heddle.test(Turns::new)
                .operation("exclusively", Turns::exclusively)
                .operation("claim", Turns::claim, ints(1, 2))
                .operation("flip", Turns::flip);
    }

    private static ObjectCheck<Counter> increments(Correctness condition) {
        return both(Heddle.test(Counter.class).correctness(condition), Call.of("increment"), Call.of("increment"));
    }

    private static ObjectCheck<FurtherDefects.Passing> register(
            Functions.Factory<FurtherDefects.Passing> factory, Correctness condition) {
        return Heddle.test(factory)
                .operation("read", FurtherDefects.Passing::read)
                .operation("write", FurtherDefects.Passing::write, ints(0, 2))
                .correctness(condition);
    }

    private static LockCheck<?> testAndSet() {
        return Heddle.lock(Defective.TestAndSetLock.class);
    }
}
