package dev.heddle.internal.judge;

import dev.heddle.history.Thrown;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Recognises an object that a thread can own, as it can a lock, and whose results therefore rightly depend on the caller.
 * To refer to a thread is not enough: the object must also keep other threads out.
 */
public final class Ownership {
    private static final Thrown NOT_THE_OWNER = Thrown.of(IllegalMonitorStateException.class);

    /** Runs calls one at a time on a new object. */
    public interface Prober {
        /** What the last call came to; null if it, or one before it, blocks. */
        @Nullable
        LastCall runToLast(List<PlannedCall> calls);
    }

    /**
     * How a call ended.
     *
     * @param result a boolean or a {@link Thrown}; any other result may be left out
     * @param holdsCaller whether the object then refers to the thread that made the call
     */
    public record LastCall(@Nullable Object result, boolean holdsCaller) {}

    private Ownership() {}

    public static boolean isKept(CallFactory calls, Prober prober) {
        for (int index = 0; calls.threads() > 1 && index < calls.test.operations.size(); index++) {
            LastCall taken = prober.runToLast(List.of(calls.simplest(index, 0)));
            if (taken != null && taken.holdsCaller() && keepsOthersOut(index, calls, prober)) {
                return true;
            }
        }
        return false;
    }

    private static boolean keepsOthersOut(int taking, CallFactory calls, Prober prober) {
        PlannedCall take = calls.simplest(taking, 0);
        LastCall rival = prober.runToLast(List.of(take, calls.simplest(taking, 1)));
        boolean keptOut = rival == null;
        for (int index = 0; !keptOut && index < calls.test.operations.size(); index++) {
            LastCall owners = prober.runToLast(List.of(take, calls.simplest(index, 0)));
            LastCall others = prober.runToLast(List.of(take, calls.simplest(index, 1)));
            boolean isExclusive = rival != null && !rival.holdsCaller();
            keptOut = !isRefused(owners)
                    && isRefused(others)
                    && (isExclusive || others == null || NOT_THE_OWNER.equals(others.result()));
        }
        return keptOut;
    }

    private static boolean isRefused(@Nullable LastCall call) {
        return call == null || call.result() instanceof Thrown || Boolean.FALSE.equals(call.result());
    }
}
