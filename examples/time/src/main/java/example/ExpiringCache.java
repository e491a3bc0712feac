package example;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.TimeUnit;

/** Forgets an entry five minutes after it was put. */
public class ExpiringCache {
    record Entry(int value, long expires) {}

    final ConcurrentMap<Integer, Entry> entries = new ConcurrentHashMap<>();

    public void put(int key, int value) {
        entries.put(key, new Entry(value, System.nanoTime() + TimeUnit.MINUTES.toNanos(5)));
    }

    public Integer get(int key) {
        Entry entry = entries.get(key);
        if (entry != null && System.nanoTime() - entry.expires() >= 0) {
            evict(key, entry);
            return null;
        }
        return entry == null ? null : entry.value();
    }

    void evict(int key, Entry expired) {
        entries.remove(key, expired);
    }
}
