package dev.heddle.internal.report.text;

import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.AccessMode;
import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.Frame;
import java.util.List;

/** Steps in words. */
public final class StepText {
    private StepText() {}

    public static String of(Step step) {
        Event event = step.event();
        String text = step.text();
        if (step.type() == Step.Type.RETURN && !text.startsWith(Step.THROWS)) {
            return text.equals("void") ? "returns" : "returns " + text;
        }
        if (event == null) {
            Frame call = step.type() == Step.Type.BLOCKED && text.equals(Step.PARKED)
                    ? SourcePlaces.blockingCall(step)
                    : null;
            return call == null ? text : text + " in " + LibraryCalls.nameOf(call, List.of());
        }
        if (step.type() != Step.Type.RACE) {
            boolean isWeak =
                    event.mode() != null && event.mode() != AccessMode.VOLATILE && event.action() != Action.FENCE;
            return (isWeak ? event.mode() + " " : "") + describe(event);
        }
        return "is about to "
                + (writes(event) ? "write " + event.target() + " = " + event.after() : "read " + event.target());
    }

    public static boolean writes(Event event) {
        Action action = event.action();
        return action == Action.WRITE
                || action == Action.COMPARE_AND_SET
                || action == Action.UPDATE
                || action == Action.OVERTAKEN_WRITE;
    }

    /** Whether the step is one that sequential consistency does not allow. */
    public static boolean lags(Event event) {
        return event.action() == Action.STALE_READ || event.action() == Action.OVERTAKEN_WRITE;
    }

    private static String describe(Event event) {
        String target = event.target();
        Action action = event.action();
        return switch (action) {
            case READ -> "read " + target + ": " + event.before();
            case WRITE -> "write " + target + " = " + event.after();
            case COMPARE_AND_SET -> "CAS " + target + ": " + event.before() + " -> " + event.after();
            case FAILED_COMPARE_AND_SET -> "CAS " + target + " fails, finding " + event.before();
            case UPDATE -> "update " + target + ": " + event.before() + " -> " + event.after();
            case STALE_READ -> "read " + target + ": " + event.before() + " <-- stale, misses " + event.after();
            case OVERTAKEN_WRITE -> "write " + target + " = " + event.after() + " <-- overtaken by " + event.before();
            case FENCE -> (event.mode() == AccessMode.VOLATILE ? "full" : event.mode()) + " fence";
            case ENTER -> "enter the monitor of " + target;
            case EXIT -> "leave the monitor of " + target;
            case WAIT -> "wait on " + target;
            case NOTIFY -> "notify on " + target;
            case NOTIFY_ALL -> "notifyAll on " + target;
            case UNPARK -> "unpark " + target;
            case WAKE -> "wake up";
            case WAKE_SPURIOUSLY -> "wake up spuriously";
            case FAIL_SPURIOUSLY -> "the weak compareAndSet fails spuriously";
            case TIME_OUT -> "time out after " + target;
            case SLEEP -> "sleep for " + target;
            case TIME_PASSES -> target + " passes";
            case INTERRUPT -> "interrupt " + target;
            case START -> "start " + target;
            case JOIN -> "join " + target;
            case CHOICE, OMISSION -> target;
        };
    }
}
