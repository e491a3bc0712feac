package dev.heddle.internal.report.text;

import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import java.util.List;

/** Lines of a text report. Whatever users' values hold, no control character reaches it. */
final class TextLines {
    static final int WIDTH = 120;

    private static final int MOST_FRAMES = 8;
    private static final int TAB = 8;

    private final StringBuilder out = new StringBuilder();

    void line(String text) {
        out.append(TextFormat.printable(text)).append('\n');
    }

    void paragraph(String text) {
        paragraph(text, 0);
    }

    void paragraph(String text, int laterIndent) {
        for (String line : TextFormat.wrap(text, WIDTH, " ".repeat(laterIndent))) {
            line(line);
        }
    }

    /**
     * As a stack trace has them, which every IDE links. Of a long stack, it shows the top, and where the code passes from the
     * user's into a library and from there into the JDK. A frame too long for a line loses its package.
     */
    void stack(List<Frame> whole) {
        List<Frame> frames = SourcePlaces.withoutHarness(whole);
        int firstOwn = firstOf(frames, Origin.USER);
        int firstOfLibrary = firstOf(frames, Origin.LIBRARY);
        boolean skipping = false;
        for (int i = 0; i < frames.size(); i++) {
            boolean shown =
                    i < MOST_FRAMES || i == firstOwn || (i < firstOwn && i == firstOfLibrary) || i == firstOwn - 1;
            if (shown) {
                String full = "at " + frames.get(i);
                out.append('\t');
                line(TAB + full.length() <= WIDTH ? full : "at " + SourcePlaces.brief(frames.get(i)));
            } else if (!skipping) {
                out.append("\t...\n");
            }
            skipping = !shown;
        }
    }

    private static int firstOf(List<Frame> frames, Origin origin) {
        int index = 0;
        while (index < frames.size() && frames.get(index).origin() != origin) {
            index++;
        }
        return index;
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
