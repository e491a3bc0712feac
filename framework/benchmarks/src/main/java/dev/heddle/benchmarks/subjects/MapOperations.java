package dev.heddle.benchmarks.subjects;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jspecify.annotations.Nullable;

/** The operations of any map, on three keys. */
@Param(name = "key", gen = IntGen.class, conf = "1:3")
public abstract class MapOperations {
    private final Map<Integer, Integer> target;

    MapOperations(Map<Integer, Integer> target) {
        this.target = target;
    }

    @Operation
    public @Nullable Integer put(@Param(name = "key") int key, int element) {
        return target.put(key, element);
    }

    @Operation
    public @Nullable Integer get(@Param(name = "key") int key) {
        return target.get(key);
    }

    @Operation
    public @Nullable Integer remove(@Param(name = "key") int key) {
        return target.remove(key);
    }

    /** Correct. */
    public static class Hash extends MapOperations {
        public Hash() {
            super(new ConcurrentHashMap<>());
        }
    }
    /** Correct. */
    public static class SkipList extends MapOperations {
        public SkipList() {
            super(new ConcurrentSkipListMap<>());
        }
    }
}
