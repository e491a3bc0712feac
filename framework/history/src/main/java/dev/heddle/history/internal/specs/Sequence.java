package dev.heddle.history.internal.specs;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable list that changes at either end in logarithmic time and space, and keeps its hash up to date. */
final class Sequence {
    static final Sequence EMPTY = new Sequence(Trie.EMPTY, 0, 0, 1);

    private static final int BASE = 0x9E3779B9;
    private static final int BASE_INVERSE = 0x144CBC89;

    /** Element i is under the key {@code offset + i}. */
    private final Trie elements;

    private final int offset;
    /** The sum over i of element i's hash times BASE^i. */
    private final int hash;
    /** BASE^size. */
    private final int power;

    private Sequence(Trie elements, int offset, int hash, int power) {
        this.elements = elements;
        this.offset = offset;
        this.hash = hash;
        this.power = power;
    }

    int size() {
        return elements.size();
    }

    @Nullable
    Object get(int index) {
        return elements.get(offset + index);
    }

    int indexOf(@Nullable Object element, boolean fromFirst) {
        for (int i = 0; i < size(); i++) {
            int index = fromFirst ? i : size() - 1 - i;
            if (Objects.equals(get(index), element)) {
                return index;
            }
        }
        return -1;
    }

    Sequence withFirst(@Nullable Object element) {
        return new Sequence(
                elements.with(offset - 1, element), offset - 1, hash * BASE + Trie.hashOf(element), power * BASE);
    }

    Sequence withLast(@Nullable Object element) {
        return new Sequence(
                elements.with(offset + size(), element), offset, hash + Trie.hashOf(element) * power, power * BASE);
    }

    Sequence without(int index) {
        int shorterPower = power * BASE_INVERSE;
        if (index == size() - 1) {
            return new Sequence(
                    elements.without(offset + index),
                    offset,
                    hash - Trie.hashOf(get(index)) * shorterPower,
                    shorterPower);
        }
        if (index == 0) {
            return new Sequence(
                    elements.without(offset), offset + 1, (hash - Trie.hashOf(get(0))) * BASE_INVERSE, shorterPower);
        }
        Sequence rest = this;
        for (int i = 0; i <= index; i++) {
            rest = rest.without(0);
        }
        for (int i = index - 1; i >= 0; i--) {
            rest = rest.withFirst(get(i));
        }
        return rest;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Sequence that) || hash != that.hash || size() != that.size()) {
            return false;
        }
        if (offset == that.offset) {
            return elements.equals(that.elements);
        }
        return toList().equals(that.toList());
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return toList().toString();
    }

    private List<@Nullable Object> toList() {
        List<@Nullable Object> list = new ArrayList<>(size());
        for (int i = 0; i < size(); i++) {
            list.add(get(i));
        }
        return list;
    }
}
