package dev.heddle.vm.internal;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** For each instruction of some methods, as bits, whether it ran and which ways it went. */
public final class Hits {
    /** It called or returned. Any other bit also says that it ran. */
    public static final int RAN = 1;

    public static final int JUMPED = 2;
    public static final int FELL_THROUGH = 4;

    /** A switch led here. */
    public static final int CHOSEN = 8;

    /** Each bit comes again this much higher, for the parallel part of a scenario. */
    public static final int PARALLEL_SHIFT = 4;

    private final Map<Integer, byte[]> byMethod = new HashMap<>();

    /** Takes the method's id, and keeps the array. */
    public void put(int method, byte[] hits) {
        byMethod.put(method, hits);
    }

    public Map<Integer, byte[]> byMethod() {
        return Collections.unmodifiableMap(byMethod);
    }

    /** Returns whether the other has any hit that this lacked. */
    public boolean addAll(Hits other) {
        boolean isNews = false;
        for (Map.Entry<Integer, byte[]> entry : other.byMethod.entrySet()) {
            byte[] added = entry.getValue();
            byte[] known = byMethod.get(entry.getKey());
            if (known == null) {
                known = new byte[added.length];
                byMethod.put(entry.getKey(), known);
            }
            for (int pc = 0; pc < known.length; pc++) {
                isNews |= (added[pc] & ~known[pc]) != 0;
                known[pc] |= added[pc];
            }
        }
        return isNews;
    }
}
