package dev.heddle.vm.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a thread did to shared state.
 *
 * @param target the variable, object or thread acted on; for a choice, how it went; for time that passes, how much
 * @param before the variable's value before, or "" where there is no variable
 * @param stack innermost frame first
 * @param mode of an access or a fence, in a run that follows happens-before
 */
public record Event(
        int thread,
        Action action,
        String target,
        String before,
        String after,
        List<Frame> stack,
        @Nullable AccessMode mode) {
    public Event(int thread, Action action, String target, String before, String after, List<Frame> stack) {
        this(thread, action, target, before, after, stack, null);
    }

    /** As what comes after time has passed: another thread could have moved first. */
    public static final String EARLY = "early";
}
