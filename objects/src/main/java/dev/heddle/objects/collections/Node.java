package dev.heddle.objects.collections;

import dev.heddle.objects.internal.Checks;
import org.jspecify.annotations.Nullable;

/** A node of a list that a lock guards. */
final class Node<T> {
    final T value;

    @Nullable
    Node<T> next;

    Node(T value) {
        this.value = Checks.value(value);
    }
}
