package dev.heddle.internal.model.sampling;

import dev.heddle.internal.util.LongMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The places in the code that threads have stood at, in the order in which they first came up. */
final class Sites {
    private static final int MOST = 4_096;

    /** A place near the user's code, the first thread that came to it, and how many such places that thread had come to by then. */
    record Visit(long site, int thread, int rank) implements Comparable<Visit> {
        @Override
        public int compareTo(Visit other) {
            return rank != other.rank ? rank - other.rank : thread - other.thread;
        }
    }

    private final List<Visit> visits = new ArrayList<>();
    private final Map<Integer, Integer> counts = new HashMap<>();
    private final LongMap numbers = new LongMap();
    private final LongMap contested = new LongMap();
    private final List<Long> all = new ArrayList<>();

    /** Those that are in or just below code other than the JDK's. */
    private final List<Long> nearUsers = new ArrayList<>();

    void add(long site, int thread) {
        if (site != 0 && all.size() < MOST && numbers.get(site) == LongMap.ABSENT) {
            numbers.put(site, all.size());
            all.add(site);
            if ((site & 1) != 0) {
                nearUsers.add(site);
                int rank = counts.merge(thread, 1, Integer::sum);
                visits.add(new Visit(site, thread, rank));
            }
        }
    }

    /** Notes a place where a thread stood as another changed what it was about to use, or from where that other did so. */
    void contest(long site) {
        if (site != 0) {
            contested.put(site, 0);
        }
    }

    boolean isContested(long site) {
        return site != 0 && contested.get(site) != LongMap.ABSENT;
    }

    /** Goes round the places near the user's code: each thread's first, then each one's second, and so on. Null if there is none. */
    @Nullable
    Visit inTurn(int turn) {
        Collections.sort(visits);
        return visits.isEmpty() ? null : visits.get(turn % visits.size());
    }

    /** Each is as likely as any other, however often it runs; but half of the draws keep to those near the user's code. */
    long draw(Random random) {
        List<Long> from = !nearUsers.isEmpty() && random.nextBoolean() ? nearUsers : all;
        return from.isEmpty() ? 0 : from.get(random.nextInt(from.size()));
    }
}
