package dev.heddle.objects.constructions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** One call at a time. The samples check what happens when calls overlap. */
class ConstructionsTest {
    private static final int PROCESSES = 3;
    private static final int VALUES = 5;

    @Test
    void everyReaderGetsTheLastValueWritten() {
        SafeMrswRegister safe = new SafeMrswRegister(PROCESSES, VALUES);
        RegularMrswRegister regular = new RegularMrswRegister(PROCESSES, VALUES);
        AtomicMrswRegister<Integer> oneWriter = new AtomicMrswRegister<>(PROCESSES, 0);
        AtomicMrmwRegister<Integer> anyWriter = new AtomicMrmwRegister<>(PROCESSES, 0);
        Random random = new Random(1);
        int last = 0;
        for (int call = 0; call < 500; call++) {
            int process = random.nextInt(PROCESSES);
            if (random.nextBoolean()) {
                assertThat(List.of(
                                safe.read(process),
                                regular.read(process),
                                oneWriter.read(process),
                                anyWriter.read(process)))
                        .containsOnly(last);
            } else {
                last = random.nextInt(VALUES);
                safe.write(last);
                regular.write(last);
                oneWriter.write(last);
                anyWriter.write(process, last);
            }
        }
    }

    @Test
    void aBadCallChangesNothing() {
        RegularMrswRegister regular = new RegularMrswRegister(PROCESSES, VALUES);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> regular.write(VALUES))
                .withMessageContaining("0 to 4");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> regular.read(PROCESSES))
                .withMessageContaining("No process 3");
        assertThat(regular.read(0)).isZero();
        AtomicMrmwRegister<String> atomic = new AtomicMrmwRegister<>(PROCESSES, "first");
        assertThatIllegalArgumentException().isThrownBy(() -> atomic.write(-1, "second"));
        assertThatNullPointerException().isThrownBy(() -> atomic.write(0, null));
        assertThat(atomic.read(1)).isEqualTo("first");
    }

    @Test
    void tooManyRegistersAreRefusedBeforeAnyIsMade() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new AtomicMrswRegister<>(60_000, 0))
                .withMessageContaining("registers");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new AtomicMrmwRegister<>(60_000, 0))
                .withMessageContaining("registers");
    }
}
