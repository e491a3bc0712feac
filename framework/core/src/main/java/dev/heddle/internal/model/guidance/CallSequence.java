package dev.heddle.internal.model.guidance;

import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.Feedback;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Calls that have run one at a time on a new object, and what the last of them did. */
final class CallSequence {
    static final int UNJUDGED = -2;

    /** Null for the empty sequence. */
    final @Nullable CallSequence parent;

    final int length;
    private final @Nullable ReadyCall last;

    /** Stands for the object's state at the end. */
    long state;

    /** The result's number, or 0 if the call blocks. */
    int result;

    @Nullable
    Object value;

    long instructions;
    List<Feedback.Comparison> comparisons = List.of();

    /** Whether the call was the first to take some branch: of any code, and of the subject's own. */
    boolean isNew;

    boolean isNewInOwnCode;

    /** One of the new features, and one of the subject's own if there is any. */
    int feature;

    /** Whether a comparison in the code, or a declared capacity, led to this length. */
    boolean isAimed;

    /** The judge's node. */
    int node = UNJUDGED;

    CallSequence(@Nullable CallSequence parent, @Nullable ReadyCall last) {
        this.parent = parent;
        this.last = last;
        length = parent == null ? 0 : parent.length + 1;
        isAimed = parent != null && parent.isAimed;
    }

    ReadyCall last() {
        return Objects.requireNonNull(last);
    }

    CallSequence before() {
        return Objects.requireNonNull(parent);
    }

    boolean blocks() {
        return parent != null && result == 0;
    }

    boolean changedState() {
        return !blocks() && state != before().state;
    }

    List<PlannedCall> calls() {
        PlannedCall[] calls = new PlannedCall[length];
        for (CallSequence at = this; at.parent != null; at = at.parent) {
            calls[at.length - 1] = at.last().call();
        }
        return Arrays.asList(calls);
    }
}
