package dev.heddle.internal.util;

import dev.heddle.history.internal.Text;
import java.io.Console;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;

/** What standard output and standard error can show. */
public enum Terminal {
    OUT(1, "stdout"),
    ERR(2, "stderr");

    private final int descriptor;
    private final String stream;

    Terminal(int descriptor, String stream) {
        this.descriptor = descriptor;
        this.stream = stream;
    }

    /** Whether the stream goes to a terminal that understands escape sequences. */
    public boolean isInteractive() {
        String term = System.getenv("TERM");
        if (term == null ? System.getenv("WT_SESSION") == null : term.equals("dumb")) {
            return false;
        }
        // Linux can say it of one stream, where the console speaks only of input and output together.
        File link = new File("/proc/self/fd/" + descriptor);
        try {
            String device = link.exists() ? link.getCanonicalPath() : null;
            return device == null ? hasConsole() : device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException e) {
            return false;
        }
    }

    public boolean takesColour() {
        String refusal = System.getenv("NO_COLOR");
        return (refusal == null || refusal.isEmpty()) && isInteractive();
    }

    /** Writes as Java escapes the characters that the stream's encoding lacks. */
    public String encodable(String text) {
        String name = System.getProperty(stream + ".encoding", System.getProperty("sun." + stream + ".encoding"));
        return encodable(
                text, name != null && Charset.isSupported(name) ? Charset.forName(name) : Charset.defaultCharset());
    }

    static String encodable(String text, Charset charset) {
        StringBuilder out = new StringBuilder(text.length());
        CharsetEncoder encoder = charset.newEncoder();
        for (int at = 0, end; at < text.length(); at = end) {
            end = text.offsetByCodePoints(at, 1);
            if (text.charAt(at) < 0x80 || encoder.canEncode(text.subSequence(at, end))) {
                out.append(text, at, end);
            } else {
                for (int i = at; i < end; i++) {
                    out.append(Text.unicodeEscape(text.charAt(i)));
                }
            }
        }
        return out.toString();
    }

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is newer than Java 17, so it is called reflectively.
    private static boolean hasConsole() {
        Console console = System.console();
        try {
            // On JDK 22 to 24 there is a console even when the streams are redirected.
            return console != null
                    && (Runtime.version().feature() < 22
                            || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
