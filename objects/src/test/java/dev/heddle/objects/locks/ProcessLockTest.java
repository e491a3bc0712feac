package dev.heddle.objects.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.heddle.objects.Threads;
import dev.heddle.objects.internal.Spin;
import java.util.Random;
import java.util.concurrent.locks.Lock;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessLockTest {
    private static final int ROUNDS = 100;

    private int entries;

    static Stream<Named<ProcessLock>> everySize() {
        return Stream.of(1, 2, 3, 5).flatMap(processes -> Locks.all(processes).stream());
    }

    static Stream<Named<ProcessLock>> twoAndThree() {
        return Stream.of(2, 3).flatMap(processes -> Locks.all(processes).stream());
    }

    @ParameterizedTest
    @MethodSource("everySize")
    void admitsLoneProcessesInAnyOrder(ProcessLock lock) throws Exception {
        Random random = new Random(1);
        Threads.run(1, unused -> {
            for (int round = 0; round < ROUNDS; round++) {
                int process = random.nextInt(lock.processes());
                lock.lock(process);
                entries++;
                lock.unlock(process);
            }
        });
        assertThat(entries).isEqualTo(ROUNDS);
    }

    @ParameterizedTest
    @MethodSource("twoAndThree")
    void losesNoIncrementOnRealThreads(ProcessLock lock) throws Exception {
        Threads.run(lock.processes(), process -> {
            for (int round = 0; round < ROUNDS; round++) {
                lock.lock(process);
                incrementSlowly(round);
                lock.unlock(process);
            }
        });
        assertThat(entries).isEqualTo(lock.processes() * ROUNDS);
    }

    @ParameterizedTest
    @MethodSource("twoAndThree")
    void losesNoIncrementThroughTheAdapter(ProcessLock algorithm) throws Exception {
        Lock lock = new LockAdapter(algorithm);
        Threads.run(algorithm.processes(), thread -> {
            for (int round = 0; round < ROUNDS; round++) {
                if (round % 3 != thread || !lock.tryLock()) {
                    lock.lock();
                }
                try {
                    incrementSlowly(round);
                } finally {
                    lock.unlock();
                }
            }
        });
        assertThat(entries).isEqualTo(algorithm.processes() * ROUNDS);
    }

    @ParameterizedTest
    @MethodSource("twoAndThree")
    void refusesUnknownIds(ProcessLock lock) {
        for (int id : new int[] {-1, lock.processes()}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> lock.lock(id))
                    .withMessageContaining("No process " + id);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> lock.unlock(id))
                    .withMessageContaining("0 to " + (lock.processes() - 1));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 0, Integer.MAX_VALUE})
    void refusesImpossibleCounts(int processes) {
        for (IntFunction<ProcessLock> constructor : Locks.constructors()) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> constructor.apply(processes))
                    .withMessageContaining("Cannot serve " + processes);
        }
    }

    @Test
    void andersonCounterWrapsAndTheLockMovesRoundTheRing() {
        AndersonLock lock = new AndersonLock(3);
        for (int round = 1; round <= 7; round++) {
            lock.lock(0);
            lock.unlock(0);
            assertThat(lock.last).hasValue(round % 3);
            assertThat(lock.flags.get(round % 3)).isOne();
        }
    }

    /** Leaves room for an intruder between the read and the write. */
    private void incrementSlowly(int round) {
        int seen = entries;
        if (round % 10 == 0) {
            Spin.pause();
        }
        entries = seen + 1;
    }
}
