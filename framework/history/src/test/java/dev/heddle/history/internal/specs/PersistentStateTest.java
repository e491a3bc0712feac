package dev.heddle.history.internal.specs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.history.internal.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** States must be equal exactly when their contents are, however they were reached. */
class PersistentStateTest {
    /** "Aa" and "BB" have the same hash. */
    private static final List<Object> VALUES = Arrays.asList("Aa", "BB", null, 1);

    @Test
    void triesAreEqualByContent() {
        Random random = new Random(1);
        Map<Object, Object> seen = new HashMap<>();
        Map<Object, Object> model = new HashMap<>();
        Trie trie = Trie.EMPTY;
        for (int i = 0; i < 3_000; i++) {
            Object key = pick(random);
            if (random.nextBoolean()) {
                model.put(key, pick(random));
                trie = trie.with(key, model.get(key));
            } else {
                model.remove(key);
                trie = trie.without(key);
            }
            assertThat(trie).hasToString(String.valueOf(Values.normalize(model)));
            assertCanonical(seen, new HashMap<>(model), trie);
        }
    }

    @Test
    void sequencesAreEqualByContent() {
        Random random = new Random(1);
        Map<Object, Object> seen = new HashMap<>();
        List<Object> model = new ArrayList<>();
        Sequence sequence = Sequence.EMPTY;
        for (int i = 0; i < 3_000; i++) {
            Object element = pick(random);
            if (random.nextInt(5) < model.size()) {
                int index = random.nextInt(model.size());
                model.remove(index);
                sequence = sequence.without(index);
            } else {
                boolean first = random.nextBoolean();
                model.add(first ? 0 : model.size(), element);
                sequence = first ? sequence.withFirst(element) : sequence.withLast(element);
            }
            assertThat(sequence).hasToString(model.toString());
            assertCanonical(seen, new ArrayList<>(model), sequence);
        }
    }

    private static void assertCanonical(Map<Object, Object> seen, Object content, Object state) {
        seen.putIfAbsent(content, state);
        assertThat(state).isEqualTo(seen.get(content)).hasSameHashCodeAs(seen.get(content));
        assertThat(Collections.frequency(seen.values(), state)).isOne();
    }

    private static Object pick(Random random) {
        return VALUES.get(random.nextInt(VALUES.size()));
    }
}
