package dev.heddle.internal.report;

import dev.heddle.Property;
import dev.heddle.Verdict;
import dev.heddle.internal.result.CallRecord;
import dev.heddle.internal.result.CallRecord.Part;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** A result as text. It holds no times, so the same check always gives the same report. */
public final class TextReport {
    private static final int WIDTH = 120;
    private static final int MOST_FRAMES = 12;

    /** A longer schedule loses its middle. */
    private static final int MOST_LINES = 300;

    private final StringBuilder out = new StringBuilder();

    private TextReport() {}

    public static String of(Counterexample counterexample) {
        TextReport report = new TextReport();
        report.counterexample(counterexample);
        return report.out.toString();
    }

    public static String of(Findings findings) {
        TextReport report = new TextReport();
        report.findings(findings);
        return report.out.toString();
    }

    private void findings(Findings findings) {
        Counterexample counterexample = findings.counterexample;
        Obstacle obstacle = findings.obstacle;
        String subject = (findings.subject.isEmpty() ? "" : findings.subject + ": ") + findings.verdict + ". ";
        if (counterexample != null) {
            out.append(subject.strip()).append('\n');
            counterexample(counterexample);
            out.append('\n');
            paragraph("Found within " + scope(findings) + ".");
        } else if (obstacle != null) {
            paragraph(subject + obstacle.cause() + ".");
            stack(obstacle.stack());
            paragraph(obstacle.wayOut());
        } else {
            paragraph(subject + (findings.verdict == Verdict.VERIFIED ? "Every interleaving of " : "No violation in ")
                    + scope(findings) + ".");
        }
        properties(findings);
        for (String gap : counterexample == null ? findings.gaps : List.<String>of()) {
            paragraph("Not complete: " + gap + ".");
        }
        for (String note : findings.notes) {
            paragraph(note);
        }
        for (String warning : findings.warnings) {
            paragraph("Warning: " + warning);
        }
    }

    private static String scope(Findings findings) {
        boolean hasScenarios = findings.bounds.contains(" before ") || findings.scenarios > 1;
        return (hasScenarios
                        ? Words.count(findings.scenarios, "scenario") + " (" + findings.bounds + ")"
                        : findings.bounds)
                + ": " + (findings.runs > 0 ? Words.count(findings.runs, "run") : Words.count(findings.states, "state"))
                + ", under " + findings.memoryModel;
    }

    /** Linearizability and race-freedom alone need no table: the verdict and the warnings say it all. */
    private void properties(Findings findings) {
        boolean worthATable = false;
        for (Property property : findings.properties.keySet()) {
            worthATable |= property != Property.LINEARIZABILITY && property != Property.RACE_FREEDOM;
        }
        if (!worthATable) {
            return;
        }
        for (Map.Entry<Property, PropertyFinding> entry : findings.properties.entrySet()) {
            row(
                    entry.getKey().toString(),
                    entry.getValue().verdict() + detail(entry.getKey(), entry.getValue(), findings));
        }
        if (findings.registers.isPresent()) {
            row("registers", Integer.toString(findings.registers.getAsInt()));
        }
        List<String> steps = new ArrayList<>();
        for (Map.Entry<String, Integer> entry : findings.mostSteps.entrySet()) {
            steps.add(entry.getKey() + " " + entry.getValue());
        }
        if (!steps.isEmpty() && findings.counterexample == null) {
            row("most steps seen", String.join(", ", steps));
        }
    }

    private static String detail(Property property, PropertyFinding finding, Findings findings) {
        Counterexample shown = finding.counterexample();
        String remark = shown != null && !shown.equals(findings.counterexample) && property != Property.RACE_FREEDOM
                ? shown.message()
                : finding.remark();
        boolean repeatsObstacle =
                findings.obstacle != null && findings.obstacle.wayOut().equals(remark);
        return (finding.value().isPresent() ? ", at most " + finding.value().getAsInt() : "")
                + (remark.isEmpty() || repeatsObstacle ? "" : ": " + remark);
    }

    private void row(String name, String text) {
        String indent = " ".repeat(23);
        lines(Words.wrap("  " + name + indent.substring(2 + name.length()) + text, WIDTH, indent));
    }

    private void counterexample(Counterexample counterexample) {
        paragraph(counterexample.failure().kind().title + ": " + counterexample.message());
        stack(counterexample.failure().stack());
        List<Integer> columns = columns(counterexample);
        if (!counterexample.calls().isEmpty()) {
            out.append('\n');
            scenario(counterexample, columns);
        }
        schedule(counterexample, columns);
        out.append("\nReplay: ").append(counterexample.replay()).append('\n');
    }

    /** The threads that do anything. */
    private static List<Integer> columns(Counterexample counterexample) {
        TreeSet<Integer> threads = new TreeSet<>();
        for (Step step : counterexample.steps()) {
            threads.add(step.thread());
        }
        for (CallRecord call : counterexample.calls()) {
            threads.add(call.thread());
        }
        return new ArrayList<>(threads);
    }

    private static Table table(Counterexample counterexample, List<Integer> columns) {
        List<String> headings = new ArrayList<>();
        for (int thread : columns) {
            headings.add(Words.printable(counterexample.threads().get(thread)));
        }
        return new Table(headings);
    }

    private void scenario(Counterexample counterexample, List<Integer> columns) {
        Table table = table(counterexample, columns);
        boolean first = true;
        for (Part part : Part.values()) {
            List<List<String>> rows = new ArrayList<>();
            int[] next = new int[columns.size()];
            for (CallRecord call : counterexample.calls()) {
                if (call.part() == part) {
                    int column = columns.indexOf(call.thread());
                    int row = part == Part.PARALLEL ? next[column]++ : rows.size();
                    if (row == rows.size()) {
                        rows.add(new ArrayList<>(Collections.nCopies(columns.size(), "")));
                    }
                    rows.get(row).set(column, describe(call));
                }
            }
            if (!rows.isEmpty() && !first) {
                table.rule("");
            }
            first &= rows.isEmpty();
            for (List<String> row : rows) {
                table.add(row);
            }
        }
        table.appendTo(out, WIDTH);
    }

    private static String describe(CallRecord call) {
        String result = call.result();
        if (result == null) {
            return call.call() + (call.start() < 0 ? " (not started)" : " (not ended)");
        }
        return call.call() + (result.equals("void") ? "" : ": " + result);
    }

    private void schedule(Counterexample counterexample, List<Integer> columns) {
        // Calls that run one at a time are in the scenario already, and only the blocking of one needs a line here.
        int from = 0;
        int to = counterexample.steps().size();
        for (CallRecord call : counterexample.calls()) {
            from = call.part() == Part.BEFORE && call.end() >= 0 ? call.end() + 1 : from;
            to = call.part() == Part.AFTER && counterexample.steps().get(to - 1).type() != Step.Type.BLOCKED
                    ? Math.min(to, call.start())
                    : to;
        }
        List<Folding.Line> lines = Folding.fold(counterexample, from, to);
        if (lines.isEmpty()) {
            return;
        }
        Table table = table(counterexample, columns);
        boolean inLoop = counterexample.loopStart() < 0;
        for (int i = 0; i < lines.size(); i++) {
            Folding.Line line = lines.get(i);
            if (!inLoop && line.step() >= counterexample.loopStart()) {
                inLoop = true;
                table.rule("this repeats for ever");
            }
            if (i == MOST_LINES / 2 && lines.size() > MOST_LINES) {
                table.rule(Words.count(lines.size() - MOST_LINES, "line") + " left out");
            }
            if (i < MOST_LINES / 2 || i >= lines.size() - MOST_LINES / 2) {
                table.add(
                        columns.indexOf(line.thread()), line.text(), line.place() == null ? "" : placeOf(line.place()));
            }
        }
        out.append("\nThe schedule:\n");
        table.appendTo(out, WIDTH);
    }

    private static String placeOf(Frame frame) {
        return "(" + (frame.file() == null ? frame.className() : frame.file())
                + (frame.line() > 0 ? ":" + frame.line() : "") + ")";
    }

    private void stack(List<Frame> frames) {
        for (Frame frame : frames.subList(0, Math.min(frames.size(), MOST_FRAMES))) {
            out.append("\tat ").append(Words.printable(frame.toString())).append('\n');
        }
        if (frames.size() > MOST_FRAMES) {
            out.append("\t...\n");
        }
    }

    private void paragraph(String text) {
        lines(Words.wrap(text, WIDTH, ""));
    }

    private void lines(List<String> lines) {
        for (String line : lines) {
            out.append(line).append('\n');
        }
    }
}
