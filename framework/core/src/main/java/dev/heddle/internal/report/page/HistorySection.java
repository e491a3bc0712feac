package dev.heddle.internal.report.page;

import dev.heddle.Verdict;
import dev.heddle.history.CheckResult;
import dev.heddle.history.NoValue;
import dev.heddle.history.Operation;
import dev.heddle.history.internal.Text;
import dev.heddle.internal.report.page.PageSection.Exhibit;
import dev.heddle.internal.result.CallRecord;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Order;
import dev.heddle.internal.result.Run;
import dev.heddle.internal.util.TextFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts a checked history into the form that a page draws. */
final class HistorySection {

    private HistorySection() {}

    static PageSection of(String name, CheckResult result, List<String> remarks) {
        List<Operation> all = result.history().operations();
        Operation impossible = result instanceof CheckResult.Violated violated ? violated.impossible() : null;
        int middle = impossible == null ? 0 : all.indexOf(impossible);
        int from = Math.max(0, Math.min(middle - HtmlReport.MOST_CALLS / 2, all.size() - HtmlReport.MOST_CALLS));
        List<Operation> shown = all.subList(from, Math.min(all.size(), from + HtmlReport.MOST_CALLS));
        String text = result.toString();
        List<String> summary = new ArrayList<>(List.of(text.split("\n", 2)[0]));
        summary.addAll(remarks);
        if (shown.size() < all.size()) {
            summary.add("The timeline shows only calls " + TextFormat.number(from + 1L) + " to "
                    + TextFormat.number((long) from + shown.size()) + ".");
        }
        Verdict verdict = Verdict.UNDECIDED;
        Exhibit exhibit;
        if (result instanceof CheckResult.Violated violated) {
            verdict = Verdict.VIOLATED;
            Failure failure = failure(violated);
            Run run = run(shown, violated.longestPrefix(), impossible);
            exhibit = new Exhibit(failure.kind().title, failure.message(), failure, run, "");
        } else if (result instanceof CheckResult.Linearizable valid) {
            verdict = Verdict.VERIFIED;
            String message = "In the order of the numbered points, the specification gives these results.";
            exhibit = new Exhibit("Linearizable", message, null, run(shown, valid.linearization(), null), "");
        } else {
            String reason = ((CheckResult.Undecided) result).reason();
            exhibit = new Exhibit("Undecided", reason, null, run(shown, List.of(), null), "");
        }
        return new PageSection(name, verdict, summary, List.of(), List.of(exhibit), text);
    }

    private static Failure failure(CheckResult.Violated violated) {
        Operation call = violated.impossible();
        List<String> possible = new ArrayList<>();
        for (Object value : violated.possibleResults()) {
            possible.add(Text.value(value));
        }
        String alternatives = violated.possibleResultsComplete()
                ? "It could only have given " + String.join(" or ", possible) + "."
                : "It could have given " + String.join(" or ", possible) + ", and perhaps others.";
        String message = Text.call(call.call()) + " in thread " + call.thread()
                + (call.line() > 0 ? " (line " + call.line() + ")" : "")
                + (call.result() == NoValue.INSTANCE ? " returned" : " returned " + Text.value(call.result()))
                + ", which no order of the calls allows. "
                + (possible.isEmpty()
                        ? violated.possibleResultsComplete() ? "It should have blocked." : ""
                        : alternatives)
                + (violated.key() == null
                        ? ""
                        : " Only calls on the key " + Text.value(violated.key()) + " have points.");
        return new Failure(FailureKind.NOT_LINEARIZABLE, message, List.of(), possible);
    }

    /** Times become their ranks, since only their order matters. */
    private static Run run(List<Operation> operations, List<Operation> order, @Nullable Operation impossible) {
        long[] times = new long[2 * operations.size()];
        Map<Integer, Integer> lanes = new TreeMap<>();
        for (int i = 0; i < operations.size(); i++) {
            times[2 * i] = operations.get(i).start();
            times[2 * i + 1] = operations.get(i).end();
            lanes.put(operations.get(i).thread(), 0);
        }
        times = Arrays.stream(times).sorted().distinct().toArray();
        List<String> threads = new ArrayList<>();
        for (Map.Entry<Integer, Integer> lane : lanes.entrySet()) {
            lane.setValue(threads.size());
            threads.add("Thread " + lane.getKey());
        }
        List<CallRecord> calls = new ArrayList<>();
        Map<Operation, Integer> indices = new HashMap<>();
        for (Operation operation : operations) {
            indices.put(operation, calls.size());
            String result = operation.result() == NoValue.INSTANCE ? "void" : Text.value(operation.result());
            calls.add(new CallRecord(
                    lanes.getOrDefault(operation.thread(), 0),
                    CallRecord.Part.PARALLEL,
                    Text.call(operation.call()),
                    operation.isFinished() ? result : null,
                    Arrays.binarySearch(times, operation.start()),
                    operation.isFinished() ? Arrays.binarySearch(times, operation.end()) : -1));
        }
        List<Integer> points = new ArrayList<>();
        for (Operation operation : order) {
            Integer index = indices.get(operation);
            if (index != null) {
                points.add(index);
            }
        }
        return new Run(threads, calls, List.of(), -1, new Order(points, indices.getOrDefault(impossible, -1)));
    }
}
