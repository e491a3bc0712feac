package dev.heddle.objects.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * What one update leaves in a snapshot's register: its writer, its value, and the scan embedded in it, if any.
 *
 * <p>Updates are compared by identity. That is the textbook's unbounded tag: it tells a value written again from one
 * that never changed.
 */
public final class Update<T> {
    private final int writer;
    private final T value;
    private final List<T> view;

    public Update(int writer, T value, List<T> view) {
        this.writer = writer;
        this.value = value;
        this.view = view;
    }

    /** Returns registers that all hold {@code initial}. A scan never asks these for their writer or view. */
    public static <T> AtomicReferenceArray<Update<T>> registers(int size, T initial) {
        Update<T> first = new Update<>(0, Checks.value(initial), List.of());
        AtomicReferenceArray<Update<T>> registers = new AtomicReferenceArray<>(size);
        for (int index = 0; index < size; index++) {
            registers.set(index, first);
        }
        return registers;
    }

    /** Reads each register once, in order. */
    public static <T> List<Update<T>> collect(AtomicReferenceArray<Update<T>> registers) {
        List<Update<T>> updates = new ArrayList<>(registers.length());
        for (int index = 0; index < registers.length(); index++) {
            updates.add(registers.get(index));
        }
        return updates;
    }

    public static <T> List<T> values(List<Update<T>> updates) {
        List<T> values = new ArrayList<>(updates.size());
        for (Update<T> update : updates) {
            values.add(update.value);
        }
        return List.copyOf(values);
    }

    public int writer() {
        return writer;
    }

    public List<T> view() {
        return view;
    }
}
