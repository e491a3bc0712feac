package dev.heddle.history.internal.search;

import dev.heddle.history.Operation;
import dev.heddle.history.Specification;
import java.util.List;

/** A specification that can merge states which the calls of a given history cannot tell apart. */
public interface Condensable {
    /**
     * Returns a specification under which exactly the same orders of these calls are valid, though it may give other
     * results where they are not. It may also block an unfinished call that no valid order needs.
     *
     * @param finished the finished calls on one key
     */
    Specification<?> condensedFor(List<Operation> finished);
}
