package dev.heddle.internal.report;

import java.util.ArrayList;
import java.util.List;

/** Plain ASCII text in columns, one a thread, with a last column for places in the source. */
final class Table {
    private static final String GAP = " | ";

    /** Its cells, and its place in the source; or with no cells, a line across the table with a caption. */
    private record Row(List<String> cells, String extra) {}

    private final List<String> headings;
    private final List<Row> rows = new ArrayList<>();

    Table(List<String> headings) {
        this.headings = headings;
    }

    void add(int column, String text, String place) {
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < headings.size(); i++) {
            cells.add(i == column ? text : "");
        }
        rows.add(new Row(cells, place));
    }

    void add(List<String> cells) {
        rows.add(new Row(cells, ""));
    }

    void rule(String caption) {
        rows.add(new Row(List.of(), caption));
    }

    void appendTo(StringBuilder out, int pageWidth) {
        int[] widths = widths(pageWidth);
        line(out, headings, widths, "");
        rule(out, "", widths);
        for (Row row : rows) {
            if (row.cells().isEmpty()) {
                rule(out, row.extra(), widths);
                continue;
            }
            List<List<String>> wrapped = new ArrayList<>();
            int height = 1;
            for (int i = 0; i < widths.length; i++) {
                wrapped.add(Words.wrap(row.cells().get(i), widths[i], "    "));
                height = Math.max(height, wrapped.get(i).size());
            }
            for (int at = 0; at < height; at++) {
                List<String> cells = new ArrayList<>();
                for (List<String> lines : wrapped) {
                    cells.add(at < lines.size() ? lines.get(at) : "");
                }
                line(out, cells, widths, at == 0 ? row.extra() : "");
            }
        }
    }

    /** As wide as each column's text; then the widest gives way, until the table fits or they are all narrow. */
    private int[] widths(int pageWidth) {
        int[] widths = new int[headings.size()];
        int total = 2;
        int place = 0;
        for (Row row : rows) {
            place = row.cells().isEmpty() ? place : Math.max(place, row.extra().length());
        }
        for (int i = 0; i < widths.length; i++) {
            widths[i] = headings.get(i).length();
            for (Row row : rows) {
                widths[i] = Math.max(
                        widths[i],
                        row.cells().isEmpty() ? 0 : row.cells().get(i).length());
            }
            total += widths[i] + GAP.length();
        }
        for (; widths.length > 0 && total + place > pageWidth; total--) {
            int widest = 0;
            for (int i = 1; i < widths.length; i++) {
                widest = widths[i] > widths[widest] ? i : widest;
            }
            if (widths[widest] <= 18) {
                break;
            }
            widths[widest]--;
        }
        return widths;
    }

    private static void line(StringBuilder out, List<String> cells, int[] widths, String place) {
        out.append("| ");
        for (int i = 0; i < widths.length; i++) {
            out.append(cells.get(i))
                    .append(" ".repeat(Math.max(0, widths[i] - cells.get(i).length())))
                    .append(GAP);
        }
        out.setLength(out.length() - (place.isEmpty() ? 1 : 0));
        out.append(place).append('\n');
    }

    private static void rule(StringBuilder out, String caption, int[] widths) {
        int length = -1;
        for (int width : widths) {
            length += width + GAP.length();
        }
        String text = caption.isEmpty() ? "" : "-- " + caption + " ";
        out.append('|')
                .append(text)
                .append("-".repeat(Math.max(0, length - text.length())))
                .append("|\n");
    }
}
