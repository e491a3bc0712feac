package dev.heddle.lincheck.internal.driver;

import dev.heddle.history.NoValue;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.host.recording.RecordedCall;
import dev.heddle.internal.judge.GaveUp;
import dev.heddle.internal.result.CallRecord.Part;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.ArrayList;
import java.util.List;
import kotlin.Unit;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionResult;
import org.jetbrains.kotlinx.lincheck.execution.ResultWithClock;
import org.jetbrains.kotlinx.lincheck.util.CancelledResult;
import org.jetbrains.kotlinx.lincheck.util.ExceptionResult;
import org.jetbrains.kotlinx.lincheck.util.LincheckResult;
import org.jetbrains.kotlinx.lincheck.util.SuspendedResult;
import org.jetbrains.kotlinx.lincheck.util.ValueResult;
import org.jspecify.annotations.Nullable;

/** One of Lincheck's runs as Heddle's recorded calls. Lincheck makes the calls before and after on the first thread. */
final class Recording {

    private final List<RecordedCall> calls = new ArrayList<>();
    private final int[] ended;

    private Recording(Plan plan) {
        ended = new int[Math.max(1, plan.threads().size())];
    }

    /** Leaves out the calls that never started. */
    static List<RecordedCall> of(Plan plan, ExecutionResult results) {
        Recording recording = new Recording(plan);
        if (recording.addInTurn(plan.before(), Part.BEFORE, results.getInitResults())
                && recording.addParallel(plan, results)) {
            recording.addInTurn(plan.after(), Part.AFTER, results.getPostResults());
        }
        return recording.calls;
    }

    /** A value, or a {@link Threw}. */
    static @Nullable Object valueOf(@Nullable LincheckResult result) {
        if (result instanceof ValueResult value) {
            return value.getValue() == Unit.INSTANCE ? NoValue.INSTANCE : value.getValue();
        } else if (result instanceof ExceptionResult thrown) {
            return new Threw(thrown.getThrowable());
        }
        return result instanceof CancelledResult ? GaveUp.CANCELLED : NoValue.INSTANCE;
    }

    private boolean addInTurn(List<PlannedCall> planned, Part part, List<LincheckResult> results) {
        boolean going = true;
        for (int i = 0; going && i < planned.size(); i++) {
            going = add(planned.get(i).on(0), part, results.get(i), ended.clone());
        }
        return going;
    }

    private boolean addParallel(Plan plan, ExecutionResult results) {
        boolean allEnded = true;
        for (int thread = 0; thread < plan.threads().size(); thread++) {
            boolean going = true;
            for (int i = 0; going && i < plan.threads().get(thread).size(); i++) {
                ResultWithClock result =
                        results.getParallelResultsWithClock().get(thread).get(i);
                int[] follows = new int[ended.length];
                for (int other = 0; other < follows.length; other++) {
                    follows[other] = (other == 0 ? plan.before().size() : 0)
                            + result.getClockOnStart().get(other);
                }
                going = add(plan.threads().get(thread).get(i), Part.PARALLEL, result.getResult(), follows);
            }
            allEnded &= going;
        }
        return allEnded;
    }

    private boolean add(PlannedCall call, Part part, @Nullable LincheckResult result, int[] follows) {
        boolean hasEnded = result != null && !(result instanceof SuspendedResult);
        calls.add(new RecordedCall(call, part, hasEnded, valueOf(result), follows));
        ended[call.thread] += hasEnded ? 1 : 0;
        return hasEnded;
    }
}
