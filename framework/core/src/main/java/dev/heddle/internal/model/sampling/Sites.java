package dev.heddle.internal.model.sampling;

import dev.heddle.internal.util.LongMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The places in the code that threads have stood at, in the order in which they first came up. */
final class Sites {
    private static final int MOST = 4_096;

    private final LongMap numbers = new LongMap();
    private final List<Long> all = new ArrayList<>();

    /** Those that are in or just below code other than the JDK's. */
    private final List<Long> nearUsers = new ArrayList<>();

    void add(long site) {
        if (site != 0 && all.size() < MOST && numbers.get(site) == LongMap.ABSENT) {
            numbers.put(site, all.size());
            all.add(site);
            if ((site & 1) != 0) {
                nearUsers.add(site);
            }
        }
    }

    /** Each is as likely as any other, however often it runs; but half of the draws keep to those near the user's code. */
    long draw(Random random) {
        List<Long> from = !nearUsers.isEmpty() && random.nextBoolean() ? nearUsers : all;
        return from.isEmpty() ? 0 : from.get(random.nextInt(from.size()));
    }
}
