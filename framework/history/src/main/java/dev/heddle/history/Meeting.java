package dev.heddle.history;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What calls do when they take effect together.
 *
 * @param results one for each call, in the order of the calls: a value, a {@link Thrown} or {@link NoValue#INSTANCE}
 */
public record Meeting<S>(List<@Nullable Object> results, S state) {
    public Meeting {
        results = Collections.unmodifiableList(new ArrayList<>(results));
    }
}
