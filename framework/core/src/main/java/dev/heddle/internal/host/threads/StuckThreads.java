package dev.heddle.internal.host.threads;

import dev.heddle.internal.host.calls.Stacks;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.Frame;
import java.util.ArrayList;
import java.util.List;

/** Describes threads that hang. */
public final class StuckThreads {
    private final List<String> clauses = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private boolean moves;

    /** Takes what the thread is in, such as a call, or "". */
    public void add(int index, Thread thread, String activity) {
        List<Frame> stack = Stacks.of(thread.getStackTrace());
        Thread.State state = thread.getState();
        boolean waits = state == Thread.State.WAITING || state == Thread.State.BLOCKED;
        moves |= !waits;
        clauses.add(thread.getName()
                + (waits ? " waits for ever" : " is stuck")
                + (activity.isEmpty() ? "" : " in " + activity));
        steps.add(new Step(index, Step.Type.BLOCKED, waits ? "waits" : "is stuck", null, stack, -1));
    }

    public List<Step> steps() {
        return steps;
    }

    /** Takes a further sentence after a space, or "". */
    public Failure failure(String explanation) {
        String message = String.join(", and ", clauses) + "." + explanation;
        return new Failure(moves ? FailureKind.HANG : FailureKind.DEADLOCK, message);
    }
}
