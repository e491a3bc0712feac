package dev.heddle.objects.synchronizers;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * An exchanger on one compare-and-swap register. A call leaves its offer there, or claims the one that it finds.
 *
 * @param <T> the type of the items
 */
public final class SlotExchanger<T> {
    private static final class Offer<T> {
        final T item;
        volatile @Nullable T answer;

        Offer(T item) {
            this.item = item;
        }
    }

    private final AtomicReference<@Nullable Offer<T>> slot = new AtomicReference<>();

    /** Waits for another call, and returns its item. */
    public T exchange(T item) {
        Offer<T> mine = new Offer<>(Checks.value(item));
        while (true) {
            Offer<T> other = slot.get();
            if (other == null && slot.compareAndSet(null, mine)) {
                return answerTo(mine);
            }
            if (other != null && slot.compareAndSet(other, null)) {
                other.answer = item;
                return other.item;
            }
        }
    }

    private T answerTo(Offer<T> offer) {
        T answer = offer.answer;
        for (; answer == null; answer = offer.answer) {
            Spin.pause();
        }
        return answer;
    }
}
