package dev.heddle.history.internal.search;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The orders that the search has ruled out or is busy with. One covers another if both hold the same finished calls and end in the same
 * state, and it has used no unfinished call that the other has not: it can then do all that the other can.
 *
 * <p>Only the latest two generations of entries are kept. Forgetting costs time, but never changes a verdict.
 */
final class Memo {
    static final int GENERATION = 1 << 20;

    private static final class Entry {
        final int hash;
        final long high;
        final long low;
        final Object state;
        final @Nullable Spent spent;

        @Nullable
        Entry next;

        Entry(int hash, Node<?> node) {
            this.hash = hash;
            this.high = node.high;
            this.low = node.low;
            this.state = node.state;
            this.spent = node.spent;
        }
    }

    private final int generation;
    private final boolean[] used;
    private final Budget budget;
    private @Nullable Entry[] young = new Entry[16];
    private @Nullable Entry[] old = new Entry[1];
    private int size;

    /** @param used the search's own record of the unfinished calls in the order being offered */
    Memo(int generation, boolean[] used, Budget budget) {
        this.generation = generation;
        this.used = used;
        this.budget = budget;
    }

    boolean covers(Node<?> node) {
        int hash = hash(node);
        return covers(young, hash, node) || covers(old, hash, node);
    }

    void add(Node<?> node) {
        if (node.remembered) {
            return;
        }
        node.remembered = true;
        if (size == generation) {
            old = young;
            young = new Entry[old.length];
            size = 0;
        } else if (size == young.length) {
            grow();
        }
        link(new Entry(hash(node), node));
        size++;
    }

    private static int hash(Node<?> node) {
        int mixed = Objects.hashCode(node.state) * 0x9E3779B9;
        return (int) node.low ^ mixed ^ (mixed >>> 16);
    }

    private boolean covers(@Nullable Entry[] table, int hash, Node<?> node) {
        long unused = ~Spent.signatureOf(node.spent);
        for (Entry entry = table[hash & (table.length - 1)]; entry != null; entry = entry.next) {
            budget.glance();
            if (entry.hash == hash
                    && entry.high == node.high
                    && entry.low == node.low
                    && (Spent.signatureOf(entry.spent) & unused) == 0
                    && Objects.equals(entry.state, node.state)
                    && areAllUsed(entry.spent)) {
                return true;
            }
        }
        return false;
    }

    private boolean areAllUsed(@Nullable Spent calls) {
        for (Spent spent = calls; spent != null && !spent.current; spent = spent.earlier) {
            budget.glance();
            if (!used[spent.call]) {
                return false;
            }
        }
        return true;
    }

    private void grow() {
        @Nullable Entry[] full = young;
        young = new Entry[full.length * 2];
        for (Entry first : full) {
            Entry entry = first;
            while (entry != null) {
                Entry next = entry.next;
                link(entry);
                entry = next;
            }
        }
    }

    private void link(Entry entry) {
        int bucket = entry.hash & (young.length - 1);
        entry.next = young[bucket];
        young[bucket] = entry;
    }
}
