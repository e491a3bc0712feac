package dev.heddle.internal.result;

import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of a schedule.
 *
 * @param text the call, its result, or the remark; "" for an event
 * @param stack innermost frame first
 * @param waitsFor for a blocked thread, the thread that it waits for, or -1
 */
public record Step(
        int thread, Type type, String text, @Nullable Event event, List<Frame> stack, int waitsFor) {
    /** Starts the text of a return that is an exception. */
    public static final String THROWS = "throws ";

    /** The text of a blocked thread of which no more is known. */
    public static final String PARKED = "is parked";

    public enum Type {
        CALL,
        RETURN,
        EVENT,
        /** Something that the harness says, such as that a process enters its critical section. */
        REMARK,
        /** Where a thread stands blocked at the end. */
        BLOCKED,
        /** One of the two accesses of a data race, neither of which has been made yet. */
        RACE
    }

    public Step(int thread, Type type, String text) {
        this(thread, type, text, null, List.of(), -1);
    }

    /** The same step, by a thread of another number. */
    public Step on(int other) {
        Event moved = event == null
                ? null
                : new Event(
                        other,
                        event.action(),
                        event.target(),
                        event.before(),
                        event.after(),
                        event.stack(),
                        event.mode());
        return other == thread ? this : new Step(other, type, text, moved, stack, waitsFor);
    }

    public static Step of(Type type, Event event) {
        return new Step(event.thread(), type, "", event, event.stack(), -1);
    }
}
