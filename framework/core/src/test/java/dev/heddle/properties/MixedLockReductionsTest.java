package dev.heddle.properties;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.LockCheck;
import dev.heddle.Property;
import dev.heddle.Reduced;
import dev.heddle.properties.ReadWriteLockTest.Flaw;
import dev.heddle.vm.internal.Reductions;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Interrupts, nodes and views come from outside a step, and the reductions must not lose them. */
class MixedLockReductionsTest {
    private static <L> List<String> verdicts(Reductions reductions, LockCheck<L> check) {
        return Reduced.by(reductions, check.processes(2).rounds(1)).run().properties().entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue().verdict())
                .toList();
    }

    @Test
    void noVerdictChanges() {
        List<LockCheck<?>> checks = List.of(
                Heddle.lock(AbortableLocks.Spin::new),
                Heddle.lock(AbortableLocks.ReturnsOnInterrupt::new),
                Heddle.lock(AbortableLocks.KeepsOnInterrupt::new),
                Heddle.lock(AbortableLocks.Sulks::new),
                Heddle.lock(() -> new AbortableLocks.Queue(true)),
                Heddle.lock(() -> new AbortableLocks.Queue(false)).require(Property.REENTRANCY),
                Heddle.lock(() -> new AbortableLocks.Monitor(false)),
                Heddle.lock(() -> new ReadWriteLockTest.Monitor(Flaw.LEAVES_QUIETLY)));
        for (LockCheck<?> check : checks) {
            assertThat(verdicts(Reductions.ALL, check)).isNotEmpty().isEqualTo(verdicts(Reductions.NONE, check));
        }
    }
}
