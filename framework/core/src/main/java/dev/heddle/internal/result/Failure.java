package dev.heddle.internal.result;

import dev.heddle.vm.internal.Frame;
import java.util.List;

/**
 * What went wrong, without how it came about.
 *
 * @param stack where an exception was thrown, innermost frame first
 * @param possible for an impossible result, those that were possible
 */
public record Failure(FailureKind kind, String message, List<Frame> stack, List<String> possible) {
    public Failure(FailureKind kind, String message) {
        this(kind, message, List.of(), List.of());
    }
}
