package dev.heddle.history.internal.binding;

import dev.heddle.history.Operation;
import java.util.List;

/**
 * The calls that a file holds under one layout.
 *
 * @param warnings sentences on what the file leaves unchecked
 */
public record Reading(List<Operation> operations, Split split, List<String> warnings) {
    /** How the calls fall into histories that can be checked alone. */
    public enum Split {
        NONE,
        /** By the first argument, which the model takes. */
        BY_ARGUMENT,
        /** By the first argument, which names an object and is not for the model. */
        BY_OBJECT
    }
}
