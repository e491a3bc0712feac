package dev.heddle.internal.result;

import dev.heddle.vm.internal.Frame;
import java.util.List;

/**
 * Why a check is undecided.
 *
 * @param stack where the guest was, innermost frame first
 * @param wayOut what the user can do about it
 */
public record Obstacle(String cause, List<Frame> stack, String wayOut) {}
