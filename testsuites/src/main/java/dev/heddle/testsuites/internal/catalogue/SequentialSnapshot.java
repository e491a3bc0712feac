package dev.heddle.testsuites.internal.catalogue;

import java.util.List;

/** The specification of a multi-writer snapshot with two components. */
public final class SequentialSnapshot {
    private final int[] components = new int[2];

    public void update(int process, int component, int value) {
        components[component] = value;
    }

    public List<Integer> scan() {
        return List.of(components[0], components[1]);
    }
}
