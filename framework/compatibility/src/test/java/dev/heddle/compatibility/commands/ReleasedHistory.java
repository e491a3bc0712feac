package dev.heddle.compatibility.commands;

import dev.heddle.history.Call;
import dev.heddle.history.History;
import dev.heddle.history.NoValue;
import dev.heddle.history.Thrown;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;

/** A valid history of a queue, with each kind of value and of ending that JSON Lines 1 has. */
final class ReleasedHistory {
    static final String FILE = "inputs/histories/queue.jsonl";

    private ReleasedHistory() {}

    static History history() {
        List<Object> nested = List.of(1.5, true, Set.of("a"), Map.of("key", 5_000_000_000L));
        return History.builder()
                .add(0, Call.of("remove"), Thrown.of(NoSuchElementException.class), 0, 1)
                .add(0, Call.of("put", "caf\u00e9"), NoValue.INSTANCE, 2, 5)
                .add(1, Call.of("offer", nested), true, 3, 4)
                .add(1, Call.of("poll"), nested, 6, 7)
                .add(0, Call.of("poll"), "caf\u00e9", 8, 9)
                .add(0, Call.of("poll"), null, 10, 11)
                .addUnfinished(2, Call.of("offer", 7), 12)
                .add(0, Call.of("poll"), 7, 13, 14)
                .build();
    }
}
