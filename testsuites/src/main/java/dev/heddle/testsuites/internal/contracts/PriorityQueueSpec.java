package dev.heddle.testsuites.internal.contracts;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.Values;
import dev.heddle.internal.util.ValueText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A priority queue with {@code offer}, {@code poll} and {@code peek}. Which of several equally urgent items comes out is
 * the queue's own choice, so they count as equal for as long as any of them is left.
 *
 * @param priorityAt which argument of {@code offer} is the priority; the other, or the only one, is the item
 */
record PriorityQueueSpec(int capacity, int priorityAt, boolean greatestFirst)
        implements Specification<List<PriorityQueueSpec.Tie>> {
    /** So many items of one priority are left, of those listed. */
    record Tie(Object priority, int count, Set<Object> items) {}

    /** Any of these is right. */
    record AnyOf(Set<Object> items) {
        @Override
        public String toString() {
            return items.stream().map(ValueText::describe).sorted().collect(Collectors.joining(" or "));
        }
    }

    @Override
    public List<Tie> initialState() {
        return List.of();
    }

    @Override
    public Outcome<List<Tie>> apply(List<Tie> ties, Call call) {
        if (call.operation().equals("offer")) {
            boolean isFull = ties.stream().mapToInt(Tie::count).sum() == capacity;
            return new Outcome<>(!isFull, isFull ? ties : adding(ties, call));
        }
        if (ties.isEmpty()) {
            return new Outcome<>(null, ties);
        }
        Tie first = ties.get(0);
        List<Tie> rest = new ArrayList<>(ties.subList(1, ties.size()));
        if (first.count() > 1) {
            rest.add(0, new Tie(first.priority(), first.count() - 1, first.items()));
        }
        return new Outcome<>(
                first.items().size() == 1 ? first.items().iterator().next() : new AnyOf(first.items()),
                call.operation().equals("peek") ? ties : rest);
    }

    @Override
    public boolean matches(Call call, @Nullable Object expected, @Nullable Object observed) {
        return expected instanceof AnyOf any ? any.items().contains(observed) : Objects.equals(expected, observed);
    }

    private List<Tie> adding(List<Tie> ties, Call call) {
        Object priority = argument(call, priorityAt);
        Set<Object> items = new HashSet<>();
        items.add(argument(call, call.arguments().size() - 1 - priorityAt));
        List<Tie> more = new ArrayList<>(ties);
        int at = 0;
        while (at < more.size() && precedes(more.get(at).priority(), priority)) {
            at++;
        }
        int count = 1;
        if (at < more.size() && more.get(at).priority().equals(priority)) {
            Tie equal = more.remove(at);
            items.addAll(equal.items());
            count += equal.count();
        }
        more.add(at, new Tie(priority, count, items));
        return more;
    }

    private boolean precedes(Object one, Object other) {
        int order = one instanceof Number number
                ? Long.compare(number.longValue(), ((Number) other).longValue())
                : one.toString().compareTo(other.toString());
        return greatestFirst ? order > 0 : order < 0;
    }

    private static Object argument(Call call, int index) {
        return Objects.requireNonNull(Values.normalize(call.arguments().get(index)));
    }
}
