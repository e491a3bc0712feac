package example;

/** Wrong: it evicts whatever the key holds by then, which may be a fresh entry. */
public class HastyCache extends ExpiringCache {
    @Override
    void evict(int key, Entry expired) {
        entries.remove(key);
    }
}
