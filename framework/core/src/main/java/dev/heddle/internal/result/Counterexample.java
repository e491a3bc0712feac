package dev.heddle.internal.result;

import dev.heddle.Violation;
import dev.heddle.internal.report.TextReport;
import java.util.List;

/**
 * A failure and the run that shows it.
 *
 * @param threads each thread's name, by its index
 * @param calls the scenario, in the order in which its calls started; empty for a lock or a block
 * @param loopStart the index of the step from which the rest repeats for ever, or -1
 */
public record Counterexample(
        Failure failure, List<String> threads, List<CallRecord> calls, List<Step> steps, int loopStart, String replay)
        implements Violation {
    /** Whether more than one thread takes a step. */
    public boolean hasOtherThreads() {
        for (Step step : steps) {
            if (step.thread() != steps.get(0).thread()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String kind() {
        return failure.kind().toString();
    }

    @Override
    public String message() {
        return failure.message();
    }

    @Override
    public String report() {
        return TextReport.of(this);
    }
}
