package dev.heddle.internal.result;

import java.util.List;

/**
 * A sequential order that explains a history, or as much of it as can be explained.
 *
 * @param calls indices into the history's calls, in the order in which they take effect
 * @param impossible the index of the first call, by its end, that no order explains; or -1
 */
public record Order(List<Integer> calls, int impossible) {
    public static final Order NONE = new Order(List.of(), -1);
}
