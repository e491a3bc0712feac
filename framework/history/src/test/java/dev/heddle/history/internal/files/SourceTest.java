package dev.heddle.history.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.heddle.history.HistoryFormatException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** Packed files, and files too large for the heap. */
class SourceTest {
    private static final String CALL = "0 :invoke :write 1\n0 :ok :write 1\n";

    private static byte[] packed(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    /** Like a pipe, it has nothing available between the parts. */
    private static int calls(byte[] first, byte[] second) throws IOException {
        InputStream in = new SequenceInputStream(new ByteArrayInputStream(first), new ByteArrayInputStream(second));
        return HistoryFiles.read(in).summary().calls();
    }

    @Test
    void everyPartOfAGzipFileIsRead() throws IOException {
        assertThat(calls(packed(CALL), packed(CALL + CALL))).isEqualTo(3);
    }

    @Test
    void aDamagedGzipFileIsRefused() throws IOException {
        byte[] intact = packed(CALL);
        for (int at = 2; at < intact.length; at++) {
            byte[] cut = Arrays.copyOf(intact, at);
            assertThatThrownBy(() -> calls(cut, new byte[0])).isInstanceOf(HistoryFormatException.class);
        }
        // Past the magic number and method, the header has only flags and a time, which no check covers.
        for (int at = 0; at < intact.length; at = at == 2 ? 10 : at + 1) {
            byte[] flipped = intact.clone();
            flipped[at] ^= 1;
            assertThatThrownBy(() -> calls(intact, flipped), "byte %d", at).isInstanceOf(HistoryFormatException.class);
        }
    }

    @Test
    void aFileTooLargeForTheHeapIsRefusedEarlyWithAdviceThatHelps() throws IOException {
        byte[] file = CALL.repeat(40_000).getBytes(StandardCharsets.UTF_8);
        ByteArrayInputStream in = new ByteArrayInputStream(file);
        String message = catchThrowable(() -> HistoryFiles.read(in, file.length, 4 << 20))
                .getMessage();
        assertThat(in.available()).isGreaterThan(file.length * 9 / 10);

        Matcher advice = Pattern.compile("will not fit in the heap of 4 MB; try java -Xmx(\\d+)m")
                .matcher(message);
        assertThat(advice.find()).isTrue();
        long heap = Long.parseLong(advice.group(1)) << 20;
        assertThat(HistoryFiles.read(new ByteArrayInputStream(file), file.length, heap)
                        .summary()
                        .calls())
                .isEqualTo(40_000);
    }

    @Test
    void largeValuesAndStreamsOfUnknownSizeCountToo() {
        String read = "0 :invoke :read nil\n0 :ok :read [" + "1000 ".repeat(1_000) + "]\n";
        String stored = "{\"thread\":0,\"call\":\"read\",\"start\":0}\n";
        for (String text : new String[] {
            read.repeat(100), "{\"format\":\"heddle-history\",\"version\":1}\n" + stored.repeat(10_000)
        }) {
            InputStream in = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
            assertThatThrownBy(() -> HistoryFiles.read(in, 0, 1 << 20)).hasMessageContaining("will not fit");
        }
    }
}
