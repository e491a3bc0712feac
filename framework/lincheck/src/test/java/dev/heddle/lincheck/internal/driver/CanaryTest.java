package dev.heddle.lincheck.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintStream;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CanaryTest {
    @Test
    void aClassThatLincheckFailsToRewriteLeavesTheCheckUndecided() {
        Set<String> failed = LincheckLog.get().failed();
        LincheckLog.get().mute(true);
        new PrintStream(LincheckLog.get(), true)
                .println("[WARN] Unable to transform " + Canary.class.getName().replace('.', '/')
                        + ", proceeding without instrumentation");
        try {
            assertThatThrownBy(() -> Canary.isCaught(new Session(Canary::new, 1)))
                    .isInstanceOf(CannotSampleException.class)
                    .hasMessageContaining("failed to instrument " + Canary.class.getName());
        } finally {
            failed.remove(Canary.class.getName());
        }
    }

    @Test
    void theCanaryIsCaughtOnlyIfLincheckSwitchesThreadsInIt() {
        assertThat(Canary.isCaught(new Session(Canary::new, 100))).isTrue();
        // The first run of a scenario has no switch, like every run without instrumentation.
        assertThat(Canary.isCaught(new Session(Canary::new, 1))).isFalse();
    }
}
