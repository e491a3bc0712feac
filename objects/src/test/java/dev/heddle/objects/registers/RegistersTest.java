package dev.heddle.objects.registers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.heddle.objects.Threads;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegistersTest {
    private static final int THREADS = 3;
    private static final int ROUNDS = 2000;

    static Stream<Register<Integer>> registers() {
        return Stream.of(
                new MultiWriterRegister<>(0),
                new BoundedMultiWriterRegister(ROUNDS + 1),
                new SwapRegister<>(0),
                new CompareAndSwapRegister<>(0),
                new ReadModifyWriteRegister<>(0),
                new LoadLinkedRegister<>(2, 0));
    }

    @ParameterizedTest
    @MethodSource("registers")
    void readsTheLastWriteAndRefusesNull(Register<Integer> register) {
        assertThat(register.read()).isZero();
        register.write(7);
        assertThatNullPointerException()
                .isThrownBy(() -> register.write(null))
                .withMessageContaining("Cannot hold null");
        assertThat(register.read()).isEqualTo(7);
    }

    @ParameterizedTest
    @MethodSource("registers")
    void readersNeverGoBackInTime(Register<Integer> register) throws Exception {
        assertReadsAscend(register::write, register::read);
    }

    @Test
    void readersOfASingleWriterNeverGoBackInTime() throws Exception {
        SingleWriterRegister<Integer> unbounded = new SingleWriterRegister<>(0, 0);
        assertReadsAscend(value -> unbounded.write(0, value), unbounded::read);
        BoundedSingleWriterRegister bounded = new BoundedSingleWriterRegister(0, ROUNDS + 1);
        assertReadsAscend(value -> bounded.write(0, value), bounded::read);
    }

    @Test
    void singleWriterRefusesASecondWriter() {
        SingleWriterRegister<String> register = new SingleWriterRegister<>(1, "old");
        register.write(1, "new");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> register.write(0, "other"))
                .withMessageContaining("belongs to process 1");
        assertThat(register.read()).isEqualTo("new");
        assertThatIllegalArgumentException().isThrownBy(() -> new BoundedSingleWriterRegister(1, 2).write(0, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> new SingleWriterRegister<>(-1, "old"));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 4})
    void boundedRegistersRefuseValuesOutOfRange(int value) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new BoundedMultiWriterRegister(4).write(value))
                .withMessageContaining("holds 0 to 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new BoundedSingleWriterRegister(0, 4).write(0, value))
                .withMessageContaining("holds 0 to 3");
    }

    @Test
    void boundedRegisterNeedsAValue() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new BoundedMultiWriterRegister(0))
                .withMessageContaining("1 or more");
    }

    @Test
    void testAndSetHasOneWinnerUntilReset() throws Exception {
        TestAndSetRegister register = new TestAndSetRegister();
        AtomicInteger winners = new AtomicInteger();
        Threads.run(THREADS, unused -> winners.addAndGet(register.testAndSet() ? 0 : 1));
        assertThat(winners).hasValue(1);
        assertThat(register.read()).isTrue();
        register.reset();
        assertThat(register.testAndSet()).isFalse();
    }

    @Test
    void swapHandsOutEachValueOnce() throws Exception {
        SwapRegister<Integer> register = new SwapRegister<>(-1);
        ConcurrentLinkedQueue<Integer> seen = new ConcurrentLinkedQueue<>();
        repeat((process, round) -> seen.add(register.swap(process * ROUNDS + round)));
        seen.add(register.read());
        assertThat(seen).hasSize(THREADS * ROUNDS + 1).doesNotHaveDuplicates();
    }

    @Test
    void compareAndSetComparesByEquals() {
        CompareAndSwapRegister<Integer> register = new CompareAndSwapRegister<>(100_000);
        assertThat(register.compareAndSet(5, 6)).isFalse();
        assertThat(register.compareAndSet(100_000, 1)).isTrue();
        assertThat(register.read()).isOne();
    }

    @Test
    void readModifyWriteReturnsTheOldValueAndRefusesANullResult() {
        ReadModifyWriteRegister<Integer> register = new ReadModifyWriteRegister<>(3);
        assertThat(register.readModifyWrite(old -> old * 2)).isEqualTo(3);
        assertThatNullPointerException().isThrownBy(() -> register.readModifyWrite(old -> null));
        assertThat(register.read()).isEqualTo(6);
    }

    @Test
    void storeConditionalFailsAfterAnyWrite() {
        LoadLinkedRegister<String> register = new LoadLinkedRegister<>(2, "a");
        assertThat(register.storeConditional(0, "never loaded")).isFalse();
        register.write(register.loadLinked(0));
        assertThat(register.storeConditional(0, "after the same value")).isFalse();
        register.loadLinked(0);
        assertThat(register.storeConditional(1, register.loadLinked(1))).isTrue();
        assertThat(register.storeConditional(0, "after a rival's store")).isFalse();
        assertThat(register.storeConditional(1, "after its own store")).isFalse();
        assertThat(register.read()).isEqualTo("a");
        assertThatIllegalArgumentException().isThrownBy(() -> register.loadLinked(2));
        assertThatIllegalArgumentException().isThrownBy(() -> register.storeConditional(-1, "b"));
    }

    @Test
    void conditionalWritesLoseNoIncrement() throws Exception {
        ReadModifyWriteRegister<Integer> modified = new ReadModifyWriteRegister<>(0);
        CompareAndSwapRegister<Integer> compared = new CompareAndSwapRegister<>(0);
        LoadLinkedRegister<Integer> linked = new LoadLinkedRegister<>(THREADS, 0);
        repeat((process, round) -> {
            modified.readModifyWrite(old -> old + 1);
            int seen;
            do {
                seen = compared.read();
            } while (!compared.compareAndSet(seen, seen + 1));
            do {
                seen = linked.loadLinked(process);
            } while (!linked.storeConditional(process, seen + 1));
        });
        assertThat(List.of(modified.read(), compared.read(), linked.read())).containsOnly(THREADS * ROUNDS);
    }

    private static void assertReadsAscend(IntConsumer write, Supplier<Integer> read) throws Exception {
        int[] latest = new int[THREADS];
        repeat((process, round) -> {
            if (process == 0) {
                write.accept(round + 1);
            }
            int seen = read.get();
            assertThat(seen).isGreaterThanOrEqualTo(latest[process]);
            latest[process] = seen;
        });
        assertThat(read.get()).isEqualTo(ROUNDS);
    }

    private static void repeat(BiConsumer<Integer, Integer> step) throws Exception {
        Threads.run(THREADS, process -> IntStream.range(0, ROUNDS).forEach(round -> step.accept(process, round)));
    }
}
