package dev.heddle.objects.collections;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.LinkedCell;
import dev.heddle.objects.internal.LinkedCell.Link;
import org.jspecify.annotations.Nullable;

/**
 * Harris's sorted list on load-linked/store-conditional. A removal first marks its node's own link, which makes every
 * store behind that node fail; whoever meets a marked node then unlinks it.
 *
 * <p>Linearizable and lock-free.
 *
 * <p>Cost: a walk along the list a call, which starts again when a store fails.
 *
 * @param <T> the type of the elements
 */
public final class LoadLinkedSortedList<T extends Comparable<? super T>> implements ConcurrentSet<T> {
    private record Cell<T>(T value, LinkedCell<Next<T>> next) {}

    /** Where a link leads, and whether the cell that it leads from has been removed. */
    private record Next<T>(@Nullable Cell<T> cell, boolean marked) {}

    /** The unmarked link that leads to the first cell not below some value, and that cell if it is equal. */
    private record Place<T>(
            LinkedCell<Next<T>> register,
            Link<Next<T>> link,
            @Nullable Cell<T> match) {}

    private final LinkedCell<Next<T>> head = new LinkedCell<>(new Next<>(null, false));

    /** Creates an empty list. */
    public LoadLinkedSortedList() {}

    @Override
    public boolean add(T value) {
        while (true) {
            Place<T> place = find(value);
            if (place.match() != null) {
                return false;
            }
            Cell<T> cell = new Cell<>(value, new LinkedCell<>(place.link().value()));
            if (place.register().storeConditional(place.link(), new Next<>(cell, false))) {
                return true;
            }
        }
    }

    @Override
    public boolean remove(T value) {
        while (true) {
            Place<T> place = find(value);
            Cell<T> cell = place.match();
            if (cell == null) {
                return false;
            }
            Link<Next<T>> link = cell.next().loadLinked();
            Next<T> next = link.value();
            if (!next.marked() && cell.next().storeConditional(link, new Next<>(next.cell(), true))) {
                // If this fails, a later walk unlinks the cell.
                place.register().storeConditional(place.link(), next);
                return true;
            }
        }
    }

    @Override
    public boolean contains(T value) {
        return find(value).match() != null;
    }

    private Place<T> find(T value) {
        Checks.value(value);
        LinkedCell<Next<T>> register = head;
        Link<Next<T>> link = head.loadLinked();
        while (true) {
            Cell<T> cell = link.value().cell();
            if (cell == null) {
                return new Place<>(register, link, null);
            }
            Link<Next<T>> onward = cell.next().loadLinked();
            if (onward.value().marked()) {
                register.storeConditional(link, new Next<>(onward.value().cell(), false));
                register = head;
                link = head.loadLinked();
                continue;
            }
            int order = cell.value().compareTo(value);
            if (order >= 0) {
                return new Place<>(register, link, order == 0 ? cell : null);
            }
            register = cell.next();
            link = onward;
        }
    }
}
