package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryChecker;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.binding.Keys;
import dev.heddle.history.internal.models.Models;
import dev.heddle.history.internal.search.Checked;
import dev.heddle.history.internal.signatures.Signatures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Reads and checks histories that a test holds as text. */
public final class Texts {
    private Texts() {}

    static HistoryFiles.Contents read(String text) throws IOException {
        return HistoryFiles.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }

    public static Checked check(String model, String text) throws IOException {
        return check(Models.named(model), Keys.AUTO, text);
    }

    public static Checked check(Specification<?> specification, Keys keys, String text) throws IOException {
        return Checked.of(
                read(text).readings(Signatures.of(specification), keys), HistoryChecker.of(specification)::check);
    }
}
