package dev.heddle.grader.internal.assignment;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.Set;

/**
 * What a submission may do while it runs.
 *
 * @param registers the most shared variables, or {@link #UNLIMITED}
 * @param steps the most shared accesses of one call, or {@link #UNLIMITED}
 * @param gate whether a breach costs all points, and not just those of the rules
 */
public record Rules(Set<Primitive> primitives, boolean singleWriter, int registers, int steps, int points, boolean gate)
        implements Serializable {
    public static final String ID = "rules";
    public static final int UNLIMITED = Integer.MAX_VALUE;
    static final Rules NONE = new Rules(EnumSet.allOf(Primitive.class), false, UNLIMITED, UNLIMITED, 0, false);

    public boolean exist() {
        return primitives.size() < Primitive.values().length
                || singleWriter
                || registers != UNLIMITED
                || steps != UNLIMITED;
    }
}
