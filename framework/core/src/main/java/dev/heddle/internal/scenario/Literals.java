package dev.heddle.internal.scenario;

import dev.heddle.Generator;
import dev.heddle.internal.util.GeneratorKinds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values that a check has chosen for arguments itself, each a {@code Long} or a {@code String}. Their picks are negative. */
final class Literals {
    /** How many of a generator's own picks are searched for a value before it becomes a literal. */
    private static final int ORDINARY_PICKS = 256;

    private final List<Object> values = new ArrayList<>();
    private final Map<Object, Integer> picks = new HashMap<>();
    private final IdentityHashMap<Generator<?>, Map<@Nullable Object, Integer>> ordinary = new IdentityHashMap<>();

    synchronized Object get(int pick) {
        return values.get(-1 - pick);
    }

    synchronized int pickOf(Object literal) {
        if (!picks.containsKey(literal)) {
            values.add(literal);
            picks.put(literal, -values.size());
        }
        return picks.get(literal);
    }

    /** The generator's own pick for a value if it has one, or else a literal's; null if it cannot give the value. */
    synchronized @Nullable Integer pickFor(Generator<?> generator, Object literal) {
        Object value = generator instanceof GeneratorKinds.Open open ? open.accept(literal) : null;
        if (value == null) {
            return null;
        }
        Map<@Nullable Object, Integer> own = ordinary.get(generator);
        if (own == null) {
            own = new HashMap<>();
            for (int pick = 0; pick < ORDINARY_PICKS; pick++) {
                own.putIfAbsent(generator.generate(new PlannedCall.ArgumentDraw(pick, 0, 0)), pick);
            }
            ordinary.put(generator, own);
        }
        Integer pick = own.get(value);
        return pick != null ? pick : Integer.valueOf(pickOf(literal));
    }
}
