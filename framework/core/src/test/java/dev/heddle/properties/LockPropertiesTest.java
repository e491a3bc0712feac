package dev.heddle.properties;

import static dev.heddle.Property.BOUNDED_EXIT;
import static dev.heddle.Property.BOUNDED_WAITING;
import static dev.heddle.Property.DEADLOCK_FREEDOM;
import static dev.heddle.Property.FCFS;
import static dev.heddle.Property.LOCAL_SPINNING;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.RACE_FREEDOM;
import static dev.heddle.Property.STARVATION_FREEDOM;
import static dev.heddle.assertj.HeddleAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Heddle;
import dev.heddle.LockCheck;
import dev.heddle.MisuseException;
import dev.heddle.Processes.Section;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.properties.Locks.Peterson;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class LockPropertiesTest {
    @Test
    void petersonIsFair() {
        Result result =
                Heddle.lock(Peterson::new).processes(2).doorway("doorway").run();
        assertThat(result).satisfiesProperty(STARVATION_FREEDOM).hasBoundedWaiting(1);
    }

    @Test
    void petersonHasEveryProperty() {
        Result result = Heddle.lock(Peterson::new).doorway("doorway").run();
        assertThat(result).hasVerdict(Verdict.VERIFIED).usesRegisters(3);
        assertThat(result.properties())
                .hasSize(9)
                .allSatisfy((property, found) -> assertThat(found.verdict()).isEqualTo(Verdict.VERIFIED));
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void checkThenSetLosesExclusionAndNothingElse() {
        assertThat(Heddle.lock(Locks.CheckThenSet::new).run())
                .hasViolation("mutual-exclusion")
                .satisfiesProperty(DEADLOCK_FREEDOM);
    }

    @Test
    void livelockViolatesDeadlockFreedom() {
        assertThat(Heddle.lock(() -> new Locks.Polite(false)).run())
                .hasViolation("livelock")
                .satisfiesProperty(MUTUAL_EXCLUSION)
                .starvesOnly(0, 1);
    }

    @Test
    void starvationIsDecidedForEachProcess() {
        assertThat(Heddle.lock(() -> new Locks.Polite(true)).run())
                .hasVerdict(Verdict.VERIFIED)
                .starvesOnly(1);
    }

    @Test
    void aProcessMayStayInItsRemainder() {
        assertThat(Heddle.lock(Locks.Alternation::new).run()).violatesProperty(DEADLOCK_FREEDOM);
    }

    @Test
    void onlyRequiredPropertiesDecideTheVerdict() {
        LockCheck<Locks.TestAndSet> check = Heddle.lock(Locks.TestAndSet::new).doorway("attempt");
        assertThat(check.run()).hasVerdict(Verdict.VERIFIED).usesRegisters(1);
        assertThat(check.require(STARVATION_FREEDOM).run()).hasViolation("starvation");
        assertThat(check.require(FCFS).run()).hasViolation("not-fcfs");
        assertThat(check.require(BOUNDED_WAITING).run()).hasViolation("unbounded-waiting");
    }

    @Test
    void theWaitingBoundCountsFromTheDoorwayThatIsNamed() {
        // The first return of set is that of the first write.
        assertThat(Heddle.lock(Peterson::new).doorway("set").run())
                .hasBoundedWaiting(2)
                .violatesProperty(FCFS);
    }

    @Test
    void propertiesThatNeedADoorwayAreLeftOutWithoutOne() {
        LockCheck<Peterson> check = Heddle.lock(Peterson::new);
        assertThat(check.run().properties()).doesNotContainKeys(FCFS, BOUNDED_WAITING);
        assertThatThrownBy(check.require(FCFS)::run)
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining("doorway");
        assertThatThrownBy(check.doorway("dorway")::run)
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining("never returns");
    }

    @Test
    void spinningIsLocalOnNodesAndNotOnOneBit() {
        Result queue =
                Heddle.lock(Locks.Clh::new).processes(3).doorway("enqueue").run();
        assertThat(queue)
                .satisfiesProperty(LOCAL_SPINNING)
                .satisfiesProperty(STARVATION_FREEDOM)
                .hasBoundedWaiting(2);
        assertThat(queue.report()).contains("looping for ever");
        assertThat(Heddle.lock(Locks.TestAndSet::new).processes(3).run()).violatesProperty(LOCAL_SPINNING);
    }

    @Test
    void anExitThatCanBlockIsNotBounded() {
        assertThat(Heddle.lock(() -> new Locks.Monitor(true)).processes(3).run())
                .hasVerdict(Verdict.VERIFIED)
                .violatesProperty(BOUNDED_EXIT)
                .violatesProperty(STARVATION_FREEDOM);
    }

    @Test
    void aMissingNotifyIsADeadlockThoughWaitsMayWakeSpuriously() {
        assertThat(Heddle.lock(() -> new Locks.Monitor(false)).run()).hasViolation("deadlock");
    }

    @Test
    void jdkLocksAreTrustedWhereTheirInsideIsTooLarge() {
        assertThat(Heddle.lock(() -> new ReentrantLock(true))
                        .blockingOnly()
                        .processes(3)
                        .maxStates(50_000)
                        .require(STARVATION_FREEDOM)
                        .run())
                .hasVerdict(Verdict.PASSED);
        assertThat(Heddle.lock(() -> new ReentrantLock(false))
                        .blockingOnly()
                        .processes(3)
                        .maxStates(50_000)
                        .run())
                .violatesProperty(STARVATION_FREEDOM);
    }

    @Test
    void aFairReentrantLockKeepsExclusionAndABargingOneStarves() {
        assertThat(Heddle.lock(() -> new ReentrantLock(true)).blockingOnly().run())
                .holds()
                .satisfiesProperty(MUTUAL_EXCLUSION);
        assertThat(Heddle.lock(() -> new ReentrantLock(false)).blockingOnly().run())
                .holds()
                .violatesProperty(STARVATION_FREEDOM);
    }

    @Test
    void randomBackOffEndsNoStarvation() {
        assertThat(Heddle.lock(Locks.BackOff::new).run()).holds().violatesProperty(STARVATION_FREEDOM);
    }

    @Test
    void threadsMayFindOutTheirOwnIds() {
        List<Supplier<Integer>> ids = List.of(
                () -> Locks.Identified.ID.get(),
                () -> Integer.parseInt(Thread.currentThread().getName()),
                () -> Integer.parseInt(Thread.currentThread().getName().substring("Thread-".length())));
        for (Supplier<Integer> id : ids) {
            assertThat(Heddle.lock(() -> new Locks.Identified(id)).run())
                    .hasVerdict(Verdict.VERIFIED)
                    .satisfiesProperty(STARVATION_FREEDOM);
        }
        Result byId = Heddle.lock(() ->
                        new Locks.Identified(() -> (int) (Thread.currentThread().getId() % 2)))
                .run();
        assertThat(byId).hasVerdict(Verdict.PASSED).satisfiesProperty(STARVATION_FREEDOM);
        assertThat(byId.report()).contains("thread ids took a few values only");
        assertThat(Heddle.lock(() -> new Locks.Identified(() -> 0)).run()).violatesProperty(MUTUAL_EXCLUSION);
    }

    @Test
    void aVolatileArrayRaces() {
        LockCheck<Locks.VolatileArrayPeterson> check = Heddle.lock(Locks.VolatileArrayPeterson::new);
        Result result = check.run();
        assertThat(result).hasVerdict(Verdict.VERIFIED).violatesProperty(RACE_FREEDOM);
        assertThat(result.warnings()).singleElement().asString().contains("flag", "volatile");
        assertThat(check.require(RACE_FREEDOM).run()).hasViolation("data-race");
    }

    @Test
    void aLockThatThrowsIsNotCalledLive() {
        Result result = Heddle.lock(() -> new Locks.Identified(() -> 2))
                .require(DEADLOCK_FREEDOM)
                .run();
        assertThat(result).hasViolation("exception");
        assertThat(verdict(result, DEADLOCK_FREEDOM)).isEqualTo(Verdict.UNDECIDED);
        assertThat(verdict(result, STARVATION_FREEDOM)).isEqualTo(Verdict.UNDECIDED);
    }

    @Test
    void growingTicketsFallBackToRoundsAndSaySo() {
        Result result =
                Heddle.lock(Locks.Ticket::new).processes(3).doorway("draw").run();
        assertThat(result).hasBoundedWaiting(2).violatesProperty(LOCAL_SPINNING);
        assertThat(verdict(result, STARVATION_FREEDOM)).isEqualTo(Verdict.VERIFIED);
        assertThat(result.report()).contains("rounds each", "keeps growing");
    }

    @Test
    void aDoorwayOfVaryingButBoundedLengthStillRulesOutStarvation() {
        Result result = Heddle.lock(Locks.Bakery::new).doorway("doorway").run();
        assertThat(verdict(result, STARVATION_FREEDOM)).isEqualTo(Verdict.VERIFIED);
    }

    @Test
    void withoutADoorwayBoundedRoundsOnlyPass() {
        assertThat(verdict(Heddle.lock(Locks.Ticket::new).run(), STARVATION_FREEDOM))
                .isEqualTo(Verdict.PASSED);
        assertThat(verdict(Heddle.lock(Locks.Bakery::new).run(), STARVATION_FREEDOM))
                .isEqualTo(Verdict.PASSED);
    }

    @Test
    void boundedRoundsNeverClearALockThatCanStarve() {
        List<LockCheck<?>> starving = List.of(
                Heddle.lock(Locks.CountingTestAndSet::new),
                Heddle.lock(Locks.CountingTestAndSet::new).doorway("attempt"),
                // First come, first served holds of these two, but the doorway itself can go on for ever.
                Heddle.lock(Locks.CountingTestAndSet::new).doorway("acquire"),
                Heddle.lock(Locks.RetryingTicket::new).doorway("draw"),
                Heddle.lock(Locks.RetryingTicket::new).doorway("draw").rounds(1),
                Heddle.lock(Locks.RetryingTicket::new),
                Heddle.lock(Locks.RetryingTicket::new).processes(3),
                Heddle.lock(() -> new Locks.Polite(true)).rounds(2));
        for (LockCheck<?> check : starving) {
            assertThat(check.require(STARVATION_FREEDOM).run()).hasVerdict(Verdict.UNDECIDED);
        }
    }

    @Test
    void boundedRoundsShowNoWaitingBoundThatIsTheirOwn() {
        Result result =
                Heddle.lock(Locks.TestAndSet::new).doorway("attempt").rounds(3).run();
        assertThat(verdict(result, BOUNDED_WAITING)).isEqualTo(Verdict.UNDECIDED);
    }

    @Test
    void aSearchThatIsCutIsNotVerifiedButStillFindsACollision() {
        assertThat(Heddle.lock(Locks.Ticket::new).processes(4).maxStates(200).run())
                .hasVerdict(Verdict.PASSED);
        assertThat(Heddle.lock(Locks.CheckThenSet::new)
                        .processes(6)
                        .maxStates(200)
                        .run())
                .hasViolation("mutual-exclusion");
    }

    @Test
    void anInvariantIsCheckedInEveryState() {
        LockCheck<Peterson> check = Heddle.lock(Peterson::new).doorway("doorway");
        Result holder = check.always(
                        "the holder's flag is up",
                        (lock, at) -> at.sectionOf(0) != Section.CRITICAL || lock.want.get(0) == 1)
                .run();
        assertThat(holder).hasVerdict(Verdict.VERIFIED);
        assertThat(check.always("one flag at most", (lock, at) -> lock.want.get(0) + lock.want.get(1) < 2)
                        .run())
                .hasViolation("invariant");
        assertThat(check.always("one waiter at most", (lock, at) -> at.countIn(Section.WAITING) < 2)
                        .run())
                .hasViolation("invariant");
        assertThat(check.always("false at the start", (lock, at) -> at.countIn(Section.REMAINDER) < 2)
                        .run())
                .hasViolation("invariant");
    }

    private static Verdict verdict(Result result, Property property) {
        return result.properties().get(property).verdict();
    }
}
