package dev.heddle.objects.broken;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.heddle.objects.Threads;
import dev.heddle.objects.locks.Locks;
import dev.heddle.objects.locks.ProcessLock;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What can be shown without choosing the schedule; the faults themselves need a model checker. */
class BrokenLocksTest {
    static Stream<Named<ProcessLock>> rightWithoutContention() {
        return named(
                new ReadThenWriteLock(3),
                new WaitThenWriteLock(3),
                new ReadWriteTicketLock(3),
                new ShortAndersonLock(2),
                new ShortAndersonLock(3),
                new TailWakingMcsLock(3),
                new ImpatientMcsLock(3),
                new NoChoosingBakeryLock(3),
                new TiesWaitBakeryLock(3),
                new TiesPassBakeryLock(3),
                new LabelFirstLamportLock(3),
                LabelFirstLamportLock.resuming(3),
                new DanglingElseLock(),
                new SwappedPetersonLock(),
                new FlagsOnlyLock(),
                new OneRegisterLock(),
                new TwoRegisterLock(3));
    }

    static Stream<Named<ProcessLock>> all() {
        return Stream.concat(
                rightWithoutContention(),
                named(
                        new SelfWaitingBakeryLock(3),
                        new ZeroLabelLamportLock(3),
                        ZeroLabelLamportLock.resuming(3),
                        LabelFirstLamportLock.withZeroLabels(3),
                        LabelFirstLamportLock.resumingWithZeroLabels(3),
                        new ExitTypoLock(),
                        new VictimOnlyLock()));
    }

    static Stream<Named<ProcessLock>> rightAndBroken() {
        return Stream.concat(all(), Locks.all(2).stream());
    }

    @ParameterizedTest
    @MethodSource("rightWithoutContention")
    void passesASequentialTest(ProcessLock lock) {
        assertThatNoException()
                .isThrownBy(() -> Threads.run(1, unused -> {
                    for (int round = 0; round < 10; round++) {
                        lock.lock(round % lock.processes());
                        lock.unlock(round % lock.processes());
                    }
                }));
    }

    @ParameterizedTest
    @MethodSource("all")
    void refusesUnknownIds(ProcessLock lock) {
        assertThatIllegalArgumentException().isThrownBy(() -> lock.lock(lock.processes()));
        assertThatIllegalArgumentException().isThrownBy(() -> lock.unlock(-1));
    }

    @ParameterizedTest
    @MethodSource("rightAndBroken")
    void declaresOnePrivateDoorway(ProcessLock lock) {
        assertThat(lock.getClass().getDeclaredMethods())
                .filteredOn(method -> method.getName().equals("doorway"))
                .singleElement()
                .matches(method -> Modifier.isPrivate(method.getModifiers()));
    }

    @Test
    void shortAndersonNeedsASlot() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new ShortAndersonLock(1))
                .withMessageContaining("2 or more");
    }

    private static Stream<Named<ProcessLock>> named(ProcessLock... locks) {
        return Stream.of(locks).map(lock -> Named.of(lock.getClass().getSimpleName(), lock));
    }
}
