package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.internal.Refusals;
import dev.heddle.history.internal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file's lines, whatever its Unicode encoding and line ends. It is the one place where bytes become text. */
final class Lines {
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final int BUFFER = 1 << 14;

    private final InputStream in;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private final StringBuilder partial = new StringBuilder();
    private long bytesRead;
    private int number;
    private int skipped;
    private boolean afterCarriageReturn;
    private boolean terminated = true;
    /** Lines that were looked at, but not yet taken. */
    private final List<String> ahead = new ArrayList<>();

    Lines(InputStream in) throws IOException {
        this.in = in;
        byte[] first = in.readNBytes(4);
        bytes.put(first).flip();
        decoder = encodingOf(first).newDecoder();
    }

    /** Goes by the byte-order mark, or else by the zero bytes around a first character that is ASCII. */
    private static Charset encodingOf(byte[] first) {
        if (first.length < 2) {
            return StandardCharsets.UTF_8;
        }
        boolean littleEndian = (first[0] == (byte) 0xFF && first[1] == (byte) 0xFE) || (first[0] != 0 && first[1] == 0);
        if (littleEndian) {
            return first.length == 4 && first[2] == 0 && first[3] == 0
                    ? Charset.forName("UTF-32LE")
                    : StandardCharsets.UTF_16LE;
        }
        if (first[0] == 0) {
            return first[1] == 0 ? Charset.forName("UTF-32BE") : StandardCharsets.UTF_16BE;
        }
        return first[0] == (byte) 0xFE && first[1] == (byte) 0xFF ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }

    /** The next line without its end, or null after the last. */
    @Nullable
    String next() throws IOException {
        String line = ahead.isEmpty() ? decodeLine() : ahead.remove(0);
        number += line == null ? 0 : 1;
        return line;
    }

    /** The line that {@link #next} will give after this many others, or null if there is none. */
    @Nullable
    String peek(int others) throws IOException {
        while (ahead.size() <= others) {
            String line = decodeLine();
            if (line == null) {
                return null;
            }
            ahead.add(line);
        }
        return ahead.get(others);
    }

    private @Nullable String decodeLine() throws IOException {
        partial.setLength(0);
        char[] text = chars.array();
        while (chars.hasRemaining() || fill()) {
            int from = chars.position();
            if (afterCarriageReturn && text[from] == '\n') {
                from++;
            }
            int to = from;
            while (to < chars.limit() && text[to] != '\n' && text[to] != '\r') {
                to++;
            }
            partial.append(text, from, to - from);
            if (partial.length() > Limits.LINE_CHARS) {
                throw decodingError("the line is longer than " + Text.count(Limits.LINE_CHARS, "character")
                        + "; put each event on a line of its own");
            }
            boolean ended = to < chars.limit();
            afterCarriageReturn = ended && text[to] == '\r';
            chars.position(ended ? to + 1 : to);
            if (ended) {
                return finishLine();
            }
        }
        if (partial.isEmpty()) {
            return null;
        }
        terminated = false;
        return finishLine();
    }

    private String finishLine() throws HistoryFormatException {
        // Any line may start with a mark, since people concatenate files.
        int from = 0;
        while (from < partial.length() && partial.charAt(from) == BYTE_ORDER_MARK) {
            from++;
        }
        String line = partial.substring(from);
        if (line.indexOf('\0') >= 0) {
            throw decodingError(
                    "the line holds a zero byte, so this is a binary or damaged file; unpack it, or save it as UTF-8");
        }
        return line;
    }

    private boolean fill() throws IOException {
        chars.clear();
        while (true) {
            CoderResult result = decoder.decode(bytes, chars, false);
            // The text before a bad byte is handed out first, so that the error names the right line.
            if (chars.position() > 0) {
                chars.flip();
                return true;
            }
            if (result.isError() || !readBytes()) {
                if (bytes.hasRemaining()) {
                    throw decodingError(
                            "the text is not valid " + decoder.charset() + ", or is cut short; save the file as UTF-8");
                }
                chars.flip();
                return false;
            }
        }
    }

    private boolean readBytes() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
        bytesRead += count;
        Limits.requireSize(bytesRead);
        return count >= 0;
    }

    /** Notes that the line just read belongs to some other log. */
    void skip() {
        skipped++;
    }

    int skipped() {
        return skipped;
    }

    int number() {
        return number;
    }

    /** False if the line just read is the last and has no line end. */
    boolean isTerminated() {
        return terminated || !ahead.isEmpty();
    }

    HistoryFormatException error(String cause) {
        return Refusals.at(number, cause);
    }

    private HistoryFormatException decodingError(String cause) {
        return Refusals.at(number + ahead.size() + 1, cause);
    }
}
