package dev.heddle.objects.snapshots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.heddle.objects.Threads;
import org.junit.jupiter.api.Test;

class TokenLossDetectorTest {
    private final TokenLossDetector detector = new TokenLossDetector(new EmbeddedScanSnapshot<>(3, true));

    @Test
    void reportsLossOnlyAfterADrop() {
        assertThat(detector.passTo(2)).isTrue();
        assertThat(detector.passTo(2)).isTrue();
        assertThat(detector.isLost()).isFalse();
        detector.drop();
        detector.drop();
        assertThat(detector.passTo(1)).isFalse();
        assertThat(detector.isLost()).isTrue();
    }

    @Test
    void raisesNoFalseAlarmWhileTheTokenMoves() throws Exception {
        Threads.run(3, thread -> {
            for (int round = 0; round < 2000; round++) {
                detector.passTo((thread + round) % 3);
                assertThat(detector.isLost()).isFalse();
            }
        });
    }

    @Test
    void refusesUnknownIds() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> detector.passTo(3))
                .withMessageContaining("No process 3");
    }
}
