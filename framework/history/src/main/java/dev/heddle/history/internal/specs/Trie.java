package dev.heddle.history.internal.specs;

import dev.heddle.history.internal.Values;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map that shares structure with the map it was made from. It is a binary trie on the keys' hashes, whose
 * shape depends only on its content, so comparing two related maps skips what they share.
 */
final class Trie {
    static final Trie EMPTY = new Trie(null, 0, 0);

    private sealed interface Subtree {}

    private record Branch(@Nullable Subtree zero, @Nullable Subtree one) implements Subtree {}

    /** {@code next} chains the other keys that have the same hash. */
    private record Leaf(
            int hash,
            @Nullable Object key,
            @Nullable Object value,
            @Nullable Leaf next) implements Subtree {}

    private final @Nullable Subtree root;
    private final int size;
    private final int hash;

    private Trie(@Nullable Subtree root, int size, int hash) {
        this.root = root;
        this.size = size;
        this.hash = hash;
    }

    static int hashOf(@Nullable Object value) {
        int mixed = (Objects.hashCode(value) + 1) * 0x85EBCA6B;
        return mixed ^ (mixed >>> 15);
    }

    int size() {
        return size;
    }

    boolean containsKey(@Nullable Object key) {
        return find(key) != null;
    }

    Set<@Nullable Object> keys() {
        return collect(root, new HashMap<>()).keySet();
    }

    boolean containsValue(@Nullable Object value) {
        return collect(root, new HashMap<>()).containsValue(value);
    }

    @Nullable
    Object get(@Nullable Object key) {
        Leaf leaf = find(key);
        return leaf == null ? null : leaf.value();
    }

    Trie with(@Nullable Object key, @Nullable Object value) {
        Trie rest = without(key);
        Leaf leaf = new Leaf(hashOf(key), key, value, null);
        return new Trie(insert(rest.root, leaf, 1), rest.size + 1, rest.hash + entryHash(leaf));
    }

    Trie without(@Nullable Object key) {
        Leaf leaf = find(key);
        return leaf == null ? this : new Trie(remove(root, leaf, 1), size - 1, hash - entryHash(leaf));
    }

    private static int entryHash(Leaf leaf) {
        return hashOf(leaf.hash() * 31 + hashOf(leaf.value()));
    }

    private @Nullable Leaf find(@Nullable Object key) {
        int keyHash = hashOf(key);
        Subtree node = root;
        for (int bit = 1; node instanceof Branch branch; bit <<= 1) {
            node = (keyHash & bit) == 0 ? branch.zero() : branch.one();
        }
        return findInChain((Leaf) node, key);
    }

    private static @Nullable Leaf findInChain(@Nullable Leaf chain, @Nullable Object key) {
        Leaf leaf = chain;
        while (leaf != null && !Objects.equals(leaf.key(), key)) {
            leaf = leaf.next();
        }
        return leaf;
    }

    private static Subtree insert(@Nullable Subtree node, Leaf added, int bit) {
        if (node instanceof Branch branch) {
            return (added.hash() & bit) == 0
                    ? new Branch(insert(branch.zero(), added, bit << 1), branch.one())
                    : new Branch(branch.zero(), insert(branch.one(), added, bit << 1));
        }
        if (!(node instanceof Leaf leaf)) {
            return added;
        }
        if (leaf.hash() == added.hash()) {
            return new Leaf(added.hash(), added.key(), added.value(), leaf);
        }
        return insert((leaf.hash() & bit) == 0 ? new Branch(leaf, null) : new Branch(null, leaf), added, bit);
    }

    private static @Nullable Subtree remove(@Nullable Subtree node, Leaf removed, int bit) {
        if (node instanceof Branch branch) {
            boolean left = (removed.hash() & bit) == 0;
            Subtree zero = left ? remove(branch.zero(), removed, bit << 1) : branch.zero();
            Subtree one = left ? branch.one() : remove(branch.one(), removed, bit << 1);
            // A lone leaf moves up, which keeps the shape canonical.
            if (zero == null && !(one instanceof Branch)) {
                return one;
            }
            return one == null && !(zero instanceof Branch) ? zero : new Branch(zero, one);
        }
        Leaf kept = null;
        for (Leaf leaf = (Leaf) node; leaf != null; leaf = leaf.next()) {
            if (!Objects.equals(leaf.key(), removed.key())) {
                kept = new Leaf(leaf.hash(), leaf.key(), leaf.value(), kept);
            }
        }
        return kept;
    }

    /** Whether every entry of the left is in the right. For maps of one size, that is equality. */
    private static boolean isWithin(@Nullable Subtree left, @Nullable Subtree right) {
        if (left == right) {
            return true;
        }
        if (left instanceof Branch a && right instanceof Branch b) {
            return isWithin(a.zero(), b.zero()) && isWithin(a.one(), b.one());
        }
        if (!(left instanceof Leaf chain && right instanceof Leaf others)) {
            return false;
        }
        for (Leaf leaf = chain; leaf != null; leaf = leaf.next()) {
            Leaf other = findInChain(others, leaf.key());
            if (other == null || !Objects.equals(leaf.value(), other.value())) {
                return false;
            }
        }
        return true;
    }

    private static Map<@Nullable Object, @Nullable Object> collect(
            @Nullable Subtree node, Map<@Nullable Object, @Nullable Object> entries) {
        if (node instanceof Branch branch) {
            return collect(branch.one(), collect(branch.zero(), entries));
        }
        for (Leaf leaf = (Leaf) node; leaf != null; leaf = leaf.next()) {
            entries.put(leaf.key(), leaf.value());
        }
        return entries;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Trie that && hash == that.hash && size == that.size && isWithin(root, that.root);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return String.valueOf(Values.normalize(collect(root, new HashMap<>())));
    }
}
