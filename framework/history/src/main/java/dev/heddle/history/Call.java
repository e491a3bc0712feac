package dev.heddle.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operation's name and the arguments it was called with. */
public record Call(String operation, List<@Nullable Object> arguments) {
    public Call {
        arguments = Collections.unmodifiableList(new ArrayList<>(arguments));
    }

    public static Call of(String operation, @Nullable Object... arguments) {
        return new Call(operation, Arrays.asList(arguments));
    }
}
