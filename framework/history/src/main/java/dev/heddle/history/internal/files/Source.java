package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.internal.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.zip.GZIPInputStream;

/** A file's bytes as they are stored. It counts them, and unpacks them if they are gzip. */
final class Source extends InputStream {
    private static final int BUFFER = 1 << 14;

    private final PushbackInputStream in;
    private final long size;
    private final Progress progress = Progress.current();
    private long count;
    private boolean isPacked;
    private boolean hasEnded;

    /** The size is 0 where it is not known. */
    Source(InputStream in, long size) {
        this.in = new PushbackInputStream(in, 2);
        this.size = size;
    }

    InputStream unpacked() throws IOException {
        byte[] magic = in.readNBytes(2);
        in.unread(magic);
        isPacked = magic.length == 2 && ((magic[0] & 0xFF) | (magic[1] & 0xFF) << 8) == GZIPInputStream.GZIP_MAGIC;
        return isPacked ? new GZIPInputStream(this, BUFFER) : this;
    }

    /** The JDK stops without a word at a part of a gzip file whose header is damaged. */
    void requireAllRead() throws HistoryFormatException {
        if (isPacked && !hasEnded) {
            throw damagedGzip();
        }
    }

    static HistoryFormatException damagedGzip() {
        return new HistoryFormatException("the gzip data is damaged or cut short; copy or pack the file again");
    }

    double shareRead() {
        return count < size ? (double) count / size : 1;
    }

    /** Never 0, or the JDK would take a pause in a pipe for the end of a gzip file of several parts. */
    @Override
    public int available() {
        return 1;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        int read = in.read(bytes, offset, length);
        hasEnded = read < 0;
        count += Math.max(read, 0);
        progress.read(count, size);
        return read;
    }
}
