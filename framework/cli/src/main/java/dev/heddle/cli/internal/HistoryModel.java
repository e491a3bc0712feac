package dev.heddle.cli.internal;

import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.internal.binding.Keys;
import dev.heddle.history.internal.signatures.Signatures;
import java.util.function.Function;

/** What {@code history} reads and checks each file with. */
record HistoryModel(String name, Signatures signatures, Keys keys, Function<History, CheckResult> checker) {
    /** Whether Knossos has this model too, but lets a read of nil match any value. */
    boolean isStricterOnNilThanKnossos() {
        return Specifications.isReady(name) && (name.startsWith("register") || name.startsWith("cas-register"));
    }
}
