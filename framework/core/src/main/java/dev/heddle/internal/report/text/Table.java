package dev.heddle.internal.report.text;

import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plain ASCII text in columns, one a thread, with a last column for places in the source. */
final class Table {
    private static final String GAP = " | ";
    private static final String INDENT = "    ";
    private static final int NARROWEST = 18;

    /** So many columns fit a line at any cost. */
    private static final int MOST_THAT_FIT = 3;

    /** A longer word is taken for a value, which may be broken anywhere. */
    private static final int LONGEST_NAME = 48;

    /** Cells and their place in the source; or with no cells, a line across the table with a caption. */
    private record Row(List<String> cells, @Nullable Frame place, String caption) {}

    /** From the fullest to the shortest. The table takes the first that leaves its columns their room. Each
     * keeps a dot before its bracket, as a stack frame has. */
    private enum PlaceForm {
        CLASS,
        METHOD,
        FILE;

        String of(@Nullable Frame place) {
            if (place == null || SourcePlaces.isHarness(place)) {
                return "";
            }
            return this == CLASS
                    ? SourcePlaces.brief(place)
                    : "." + (this == METHOD ? place.method() : "") + SourcePlaces.fileAndLine(place);
        }
    }

    private final List<String> headings;
    private final List<Row> rows = new ArrayList<>();

    Table(List<String> headings) {
        this.headings = headings;
    }

    void add(int column, String text, @Nullable Frame place) {
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < headings.size(); i++) {
            cells.add(i == column ? text : "");
        }
        rows.add(new Row(cells, place, ""));
    }

    void add(List<String> cells) {
        add(cells, null);
    }

    void add(List<String> cells, @Nullable Frame place) {
        rows.add(new Row(cells, place, ""));
    }

    void rule(String caption) {
        rows.add(new Row(List.of(), null, caption));
    }

    /** Whether each row has room for its place without a word being broken. */
    boolean fits() {
        return total(wholeWords(false)) + widthOf(PlaceForm.FILE) <= TextLines.WIDTH;
    }

    void writeTo(TextLines sheet) {
        int[] widths = naturalWidths();
        PlaceForm form = PlaceForm.FILE;
        for (PlaceForm fuller : List.of(PlaceForm.METHOD, PlaceForm.CLASS)) {
            form = total(widths) + widthOf(fuller) <= TextLines.WIDTH ? fuller : form;
        }
        narrow(widths, TextLines.WIDTH - widthOf(form), wholeWords(false));
        narrow(widths, TextLines.WIDTH - widthOf(form), wholeWords(true));
        if (widths.length <= MOST_THAT_FIT) {
            int[] narrowest = new int[widths.length];
            Arrays.fill(narrowest, NARROWEST);
            narrow(widths, TextLines.WIDTH, narrowest);
        }
        write(sheet, headings, widths, "");
        if (rows.isEmpty() || !rows.get(0).cells().isEmpty()) {
            rule(sheet, "", widths);
        }
        for (Row row : rows) {
            if (row.cells().isEmpty()) {
                rule(sheet, row.caption(), widths);
            } else {
                write(sheet, row.cells(), widths, form.of(row.place()));
            }
        }
    }

    private int[] naturalWidths() {
        int[] widths = new int[headings.size()];
        for (int i = 0; i < widths.length; i++) {
            widths[i] = Math.max(1, TextFormat.printable(headings.get(i)).length());
            for (Row row : rows) {
                int length = row.cells().isEmpty()
                        ? 0
                        : TextFormat.printable(row.cells().get(i)).length();
                widths[i] = Math.max(widths[i], Math.min(length, TextLines.WIDTH));
            }
        }
        for (Row row : rows) {
            widths[0] += Math.max(0, row.caption().length() + "|-- -| ".length() + 1 - total(widths));
        }
        return widths;
    }

    private int widthOf(PlaceForm form) {
        int width = 0;
        for (Row row : rows) {
            width = Math.max(width, form.of(row.place()).length());
        }
        return width;
    }

    private static int total(int[] widths) {
        int total = "| ".length();
        for (int width : widths) {
            total += width + GAP.length();
        }
        return total;
    }

    /** The least widths at which no name is broken; or none but at a dot. */
    private int[] wholeWords(boolean inParts) {
        int[] least = new int[headings.size()];
        for (int i = 0; i < least.length; i++) {
            least[i] = Math.max(NARROWEST, roomFor(headings.get(i), inParts));
            for (Row row : rows) {
                least[i] = row.cells().isEmpty()
                        ? least[i]
                        : Math.max(least[i], roomFor(row.cells().get(i), inParts));
            }
        }
        return least;
    }

    private static int roomFor(String cell, boolean inParts) {
        int word = TextFormat.longestWord(TextFormat.printable(cell), inParts);
        return word > LONGEST_NAME ? 0 : word + INDENT.length();
    }

    /** The widest column gives way, until the table fits or each is at its least. */
    private static void narrow(int[] widths, int room, int[] least) {
        while (total(widths) > room) {
            int widest = -1;
            for (int i = 0; i < widths.length; i++) {
                widest = widths[i] > least[i] && (widest < 0 || widths[i] > widths[widest]) ? i : widest;
            }
            if (widest < 0) {
                return;
            }
            widths[widest]--;
        }
    }

    private static void write(TextLines sheet, List<String> cells, int[] widths, String place) {
        List<List<String>> wrapped = new ArrayList<>();
        int height = 1;
        for (int i = 0; i < widths.length; i++) {
            wrapped.add(TextFormat.wrap(cells.get(i), widths[i], INDENT));
            height = Math.max(height, wrapped.get(i).size());
        }
        // A place that is cut is no link, so one that is too long for the room left gets a line of its own.
        boolean placeFits = total(widths) + place.length() <= TextLines.WIDTH || total(widths) > TextLines.WIDTH;
        for (int at = 0; at < height; at++) {
            StringBuilder line = new StringBuilder("| ");
            for (int i = 0; i < widths.length; i++) {
                String text = at < wrapped.get(i).size() ? wrapped.get(i).get(at) : "";
                line.append(text)
                        .append(" ".repeat(Math.max(0, widths[i] - text.length())))
                        .append(GAP);
            }
            sheet.line(line.append(at == 0 && placeFits ? place : "").toString().stripTrailing());
        }
        if (!placeFits) {
            sheet.line("|   " + place);
        }
    }

    private static void rule(TextLines sheet, String caption, int[] widths) {
        String text = caption.isEmpty() ? "" : "-- " + caption + " ";
        sheet.line("|" + text + "-".repeat(Math.max(0, total(widths) - "|| ".length() - text.length())) + "|");
    }
}
