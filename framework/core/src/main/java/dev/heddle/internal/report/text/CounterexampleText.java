package dev.heddle.internal.report.text;

import dev.heddle.internal.result.CallRecord;
import dev.heddle.internal.result.CallRecord.Part;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Step;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;

/** A counterexample as text: what went wrong, the scenario, the schedule, and where threads were stopped. */
final class CounterexampleText {
    /** A longer schedule loses its middle. */
    private static final int MOST_LINES = 80;

    /** So many threads get a column each, however narrow. */
    private static final int ALWAYS_COLUMNS = 3;

    /** With more threads than this, a schedule names the thread in each turn. */
    private static final int MOST_COLUMNS = 4;

    private static final int MOST_BLOCKED = 4;

    /** A longer part of a scenario loses its middle. */
    private static final int MOST_ROWS = 24;

    private static final String IMPOSSIBLE = " <-- impossible";
    private static final int MOST_PAUSES = 4;
    private static final int MOST_ORDERED = 10;

    private final Counterexample found;
    private final List<Step> steps;
    private final TextLines sheet;

    /** The threads that do anything. */
    private final List<Integer> columns;

    CounterexampleText(Counterexample found, TextLines sheet) {
        this.found = found;
        this.steps = found.steps();
        this.sheet = sheet;
        TreeSet<Integer> threads = new TreeSet<>();
        for (Step step : steps) {
            threads.add(step.thread());
        }
        for (CallRecord call : found.calls()) {
            threads.add(call.thread());
        }
        columns = new ArrayList<>(threads);
    }

    void write() {
        sheet.paragraph(found.failure().kind().title + ": " + found.message());
        writeRun();
    }

    /** All but the sentence that says what went wrong. */
    void writeRun() {
        sheet.stack(found.failure().stack());
        if (!found.calls().isEmpty()) {
            sheet.line("");
            scenario();
            validOrder();
        }
        schedule();
        pauses();
        blocked();
    }

    /** Of many threads, those that stand at the same place are shown once. */
    private void blocked() {
        List<Step> blocked = new ArrayList<>();
        for (Step step : steps) {
            if (step.type() == Step.Type.BLOCKED && !step.stack().isEmpty()) {
                blocked.add(step);
            }
        }
        Map<String, List<Step>> byPlace = new LinkedHashMap<>();
        for (Step step : blocked) {
            String place =
                    blocked.size() > MOST_BLOCKED ? step.stack().toString() : nameOf(step.thread()) + step.thread();
            byPlace.putIfAbsent(place, new ArrayList<>());
            Objects.requireNonNull(byPlace.get(place)).add(step);
        }
        for (List<Step> alike : byPlace.values()) {
            Step step = alike.get(0);
            String others = alike.size() == 1
                    ? ""
                    : " (and at the same place, " + TextFormat.count(alike.size() - 1, "other thread") + ")";
            sheet.paragraph(nameOf(step.thread()) + " " + step.text() + others + ":");
            sheet.stack(SourcePlaces.stackOf(step));
        }
    }

    private String nameOf(int thread) {
        return found.threads().get(thread);
    }

    private Table table() {
        List<String> headings = new ArrayList<>();
        for (int thread : columns) {
            headings.add(nameOf(thread));
        }
        return new Table(headings);
    }

    private void scenario() {
        Table table = table();
        boolean hasOtherParts = false;
        for (CallRecord call : found.calls()) {
            hasOtherParts |= call.part() != Part.PARALLEL;
        }
        for (Part part : Part.values()) {
            List<List<String>> rows = rowsOf(part);
            if (!rows.isEmpty() && hasOtherParts) {
                table.rule(part == Part.BEFORE ? "first" : part == Part.PARALLEL ? "in parallel" : "last");
            }
            for (int i = 0; i < rows.size(); i++) {
                if (rows.size() <= MOST_ROWS
                        || i < MOST_ROWS / 2
                        || i >= rows.size() - MOST_ROWS / 2
                        || rows.get(i).toString().contains(IMPOSSIBLE)) {
                    table.add(rows.get(i));
                } else if (i == MOST_ROWS / 2) {
                    table.rule("the page has all " + TextFormat.count(rows.size(), "row"));
                }
            }
        }
        table.writeTo(sheet);
    }

    private List<List<String>> rowsOf(Part part) {
        List<List<String>> rows = new ArrayList<>();
        int[] next = new int[columns.size()];
        for (int i = 0; i < found.calls().size(); i++) {
            CallRecord call = found.calls().get(i);
            if (call.part() == part) {
                int column = columns.indexOf(call.thread());
                int row = part == Part.PARALLEL ? next[column]++ : rows.size();
                if (row == rows.size()) {
                    rows.add(new ArrayList<>(Collections.nCopies(columns.size(), "")));
                }
                rows.get(row).set(column, describe(call) + (i == found.order().impossible() ? IMPOSSIBLE : ""));
            }
        }
        return rows;
    }

    private static String describe(CallRecord call) {
        String result = call.result();
        if (result == null) {
            return call.call() + (call.start() < 0 ? " (not started)" : " (not ended)");
        }
        return call.call() + (result.equals("void") ? "" : ": " + result);
    }

    private void validOrder() {
        List<Integer> order = found.order().calls();
        List<String> calls = new ArrayList<>();
        for (int index : order.subList(Math.max(0, order.size() - MOST_ORDERED), order.size())) {
            CallRecord call = found.calls().get(index);
            calls.add(index == found.order().impossible() ? call.call() + " (with another result)" : describe(call));
        }
        if (!calls.isEmpty()) {
            String start = calls.size() < order.size() ? "..., " : "";
            sheet.paragraph("Up to that call, this order is valid: " + start + String.join(", ", calls) + ".");
        }
    }

    private void schedule() {
        // Calls that run one at a time are in the scenario already, and only the blocking of one needs a line here.
        int from = 0;
        int to = steps.size();
        boolean endsBlocked = to > 0 && steps.get(to - 1).type() == Step.Type.BLOCKED;
        for (CallRecord call : found.calls()) {
            from = call.part() == Part.BEFORE && call.end() >= 0 ? call.end() + 1 : from;
            to = call.part() == Part.AFTER && call.start() >= 0 && !endsBlocked ? Math.min(to, call.start()) : to;
        }
        for (int at = 0; at < steps.size(); at++) {
            // Beside threads that the object started, those calls have steps too.
            if (steps.get(at).event() != null) {
                from = at < from ? 0 : from;
                to = at >= to ? steps.size() : to;
            }
        }
        if (from >= to) {
            return;
        }
        List<Folding.Line> lines = Folding.fold(found, from, to);
        Table table = tableOf(lines, columns.size() > MOST_COLUMNS);
        sheet.line("");
        sheet.line("The schedule:");
        (columns.size() <= ALWAYS_COLUMNS || table.fits() ? table : tableOf(lines, true)).writeTo(sheet);
    }

    private Table tableOf(List<Folding.Line> lines, boolean isCrowded) {
        Table table = isCrowded ? new Table(List.of("Thread", "Step")) : table();
        boolean inLoop = found.loopStart() < 0;
        for (int i = 0; i < lines.size(); i++) {
            Folding.Line line = lines.get(i);
            if (!inLoop && line.step() >= found.loopStart()) {
                inLoop = true;
                table.rule("this repeats for ever");
            }
            if (i == MOST_LINES / 2 && lines.size() > MOST_LINES) {
                table.rule(TextFormat.count(lines.size() - MOST_LINES, "line") + " left out");
            }
            if (i < MOST_LINES / 2 || i >= lines.size() - MOST_LINES / 2) {
                if (line.thread() == Folding.Line.ACROSS) {
                    table.rule(line.text());
                } else if (isCrowded) {
                    boolean isNews = i == 0
                            || i == lines.size() - MOST_LINES / 2
                            || lines.get(i - 1).thread() != line.thread();
                    table.add(List.of(isNews ? nameOf(line.thread()) : "", line.text()), line.place());
                } else {
                    table.add(columns.indexOf(line.thread()), line.text(), line.place());
                }
            }
        }
        return table;
    }

    /** Where a thread is switched out in the middle of its work, which is where most defects are. */
    private void pauses() {
        LibraryCalls calls = new LibraryCalls(steps, found.loopStart());
        List<Integer> paused = new ArrayList<>();
        for (int at = 0; at + 1 < steps.size() && found.loopStart() < 0; at++) {
            Step step = steps.get(at);
            Event event = step.event();
            LibraryCalls.Stretch stretch = calls.at(at);
            boolean waits = event == null
                    || event.action() == Action.WAIT
                    || (stretch != null && stretch.next != null && !stretch.isPreempted);
            if (step.type() == Step.Type.EVENT && !waits && steps.get(at + 1).thread() != step.thread() && goesOn(at)) {
                paused.add(at);
            }
        }
        for (int at : paused.size() <= MOST_PAUSES ? paused : List.<Integer>of()) {
            Step step = steps.get(at);
            LibraryCalls.Stretch stretch = calls.at(at);
            boolean isAfterCall = stretch != null && calls.isWhole(stretch);
            Frame place = stretch != null && isAfterCall ? calls.callerOf(stretch) : SourcePlaces.of(step);
            if (place != null && !SourcePlaces.isHarness(place)) {
                String text = stretch != null && isAfterCall ? calls.textOf(stretch) : StepText.of(step);
                sheet.paragraph(nameOf(step.thread()) + " is switched out after \"" + text + "\":");
                sheet.stack(List.of(place));
            }
        }
    }

    private boolean goesOn(int after) {
        for (Step step : steps.subList(after + 1, steps.size())) {
            if (step.thread() == steps.get(after).thread()) {
                return step.type() != Step.Type.BLOCKED;
            }
        }
        return !found.calls().isEmpty();
    }
}
