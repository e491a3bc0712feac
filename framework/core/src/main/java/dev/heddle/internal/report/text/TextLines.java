package dev.heddle.internal.report.text;

import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.Frame;
import java.util.List;

/** Lines of a text report. Whatever users' values hold, no control character reaches it. */
final class TextLines {
    static final int WIDTH = 120;

    private static final int MOST_FRAMES = 12;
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

    /** As a stack trace has them, which every IDE links. A frame too long for a line loses its package. */
    void stack(List<Frame> frames) {
        for (Frame frame : frames.subList(0, Math.min(frames.size(), MOST_FRAMES))) {
            String full = "at " + frame;
            out.append('\t');
            line(TAB + full.length() <= WIDTH ? full : "at " + SourcePlaces.brief(frame));
        }
        if (frames.size() > MOST_FRAMES) {
            out.append("\t...\n");
        }
    }

    @Override
    public String toString() {
        return out.toString();
    }
}
