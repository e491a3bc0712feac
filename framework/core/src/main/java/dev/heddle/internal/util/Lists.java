package dev.heddle.internal.util;

import java.util.ArrayList;
import java.util.List;

/** Changes immutable lists by copying them. */
public final class Lists {
    private Lists() {}

    public static <T> List<T> plus(List<T> list, T element) {
        List<T> longer = new ArrayList<>(list);
        longer.add(element);
        return List.copyOf(longer);
    }
}
