package dev.heddle.compatibility.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.compatibility.Release;
import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.HistoryChecker;
import dev.heddle.history.Specs;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HistoryFileIT {
    @ParameterizedTest
    @MethodSource("dev.heddle.compatibility.Release#all")
    void theLibraryReadsTheCallsThatTheReleaseWrote(Release release) throws IOException {
        History read = History.read(release.file(ReleasedHistory.FILE));
        assertThat(read.operations())
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("line")
                .isEqualTo(ReleasedHistory.history().operations());
        assertThat(HistoryChecker.of(Specs.queue()).check(read)).isInstanceOf(CheckResult.Linearizable.class);
    }
}
