package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.internal.search.FifoRoles;
import dev.heddle.history.internal.signatures.Returns;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Queues, stacks and deques: one sequence with three vocabularies. */
public final class SequenceSpec extends ReadySpec<Sequence, SequenceSpec.Op> implements FifoRoles {
    enum Action {
        INSERT,
        EXTRACT,
        EXAMINE,
        REMOVE_ELEMENT,
        CONTAINS,
        SIZE,
        IS_EMPTY,
        REMAINING_CAPACITY,
        CLEAR
    }

    enum End {
        FIRST,
        LAST
    }

    /** What a call does when the sequence is full, or empty. */
    enum Otherwise {
        RETURN,
        THROW,
        BLOCK
    }

    record Op(Action action, End end, Otherwise otherwise) {}

    private final int capacity;

    private SequenceSpec(Vocabulary<Op> vocabulary, int capacity) {
        super(vocabulary
                .add(op(Action.REMOVE_ELEMENT, End.FIRST), 1, "remove")
                .add(op(Action.CONTAINS, End.FIRST), 1, "contains")
                .add(op(Action.SIZE, End.FIRST), 0, "size")
                .add(op(Action.IS_EMPTY, End.FIRST), 0, "isEmpty", "empty")
                .add(op(Action.CLEAR, End.FIRST), 0, "clear"));
        this.capacity = capacity;
    }

    public static SequenceSpec queue(int capacity) {
        return new SequenceSpec(
                queueVocabulary("queue")
                        .add(op(Action.INSERT, End.LAST), 1, "push")
                        .add(op(Action.EXTRACT, End.FIRST), 0, "pop")
                        .add(op(Action.REMAINING_CAPACITY, End.FIRST), 0, "remainingCapacity"),
                capacity);
    }

    public static SequenceSpec stack() {
        return new SequenceSpec(
                new Vocabulary<Op>("stack")
                        .add(op(Action.INSERT, End.FIRST), 1, "push")
                        .add(op(Action.EXTRACT, End.FIRST), 0, "pop", "poll", "tryPop")
                        .add(op(Action.EXAMINE, End.FIRST), 0, "peek", "top"),
                Integer.MAX_VALUE);
    }

    public static SequenceSpec deque() {
        Vocabulary<Op> vocabulary = queueVocabulary("deque")
                .add(op(Action.INSERT, End.FIRST), 1, "push", "pushFront", "pushLeft")
                .add(op(Action.INSERT, End.LAST), 1, "pushBack", "pushRight")
                .add(new Op(Action.EXTRACT, End.FIRST, Otherwise.THROW), 0, "pop")
                .add(op(Action.EXTRACT, End.FIRST), 0, "popFront", "popLeft")
                .add(op(Action.EXTRACT, End.LAST), 0, "popBack", "popRight");
        for (End end : End.values()) {
            String suffix = end == End.FIRST ? "First" : "Last";
            addJdkNames(vocabulary, end, end, suffix)
                    .add(new Op(Action.EXAMINE, end, Otherwise.THROW), 0, "get" + suffix)
                    .add(op(Action.REMOVE_ELEMENT, end), 1, "remove" + suffix + "Occurrence");
        }
        return new SequenceSpec(vocabulary, Integer.MAX_VALUE);
    }

    private static Vocabulary<Op> queueVocabulary(String owner) {
        return addJdkNames(new Vocabulary<>(owner), End.LAST, End.FIRST, "")
                .add(new Op(Action.EXAMINE, End.FIRST, Otherwise.THROW), 0, "element")
                .add(op(Action.INSERT, End.LAST), 1, "enq", "enqueue")
                .add(op(Action.EXTRACT, End.FIRST), 0, "deq", "dequeue");
    }

    private static Vocabulary<Op> addJdkNames(Vocabulary<Op> vocabulary, End in, End out, String suffix) {
        return vocabulary
                .add(op(Action.INSERT, in), 1, "offer" + suffix)
                .add(new Op(Action.INSERT, in, Otherwise.THROW), 1, "add" + suffix)
                .add(new Op(Action.INSERT, in, Otherwise.BLOCK), 1, "put" + suffix)
                .add(op(Action.EXTRACT, out), 0, "poll" + suffix)
                .add(new Op(Action.EXTRACT, out, Otherwise.THROW), 0, "remove" + suffix)
                .add(new Op(Action.EXTRACT, out, Otherwise.BLOCK), 0, "take" + suffix)
                .add(op(Action.EXAMINE, out), 0, "peek" + suffix);
    }

    private static Op op(Action action, End end) {
        return new Op(action, end, Otherwise.RETURN);
    }

    @Override
    public Sequence initialState() {
        return Sequence.EMPTY;
    }

    @Override
    public @Nullable Outcome<Sequence> apply(Sequence items, Call call) {
        Op op = meaningOf(call);
        boolean first = op.end() == End.FIRST;
        return switch (op.action()) {
            case INSERT -> {
                if (items.size() == capacity) {
                    yield refuse(op, false, IllegalStateException.class, items);
                }
                Object item = argument(call, 0);
                yield new Outcome<>(true, first ? items.withFirst(item) : items.withLast(item));
            }
            case EXTRACT, EXAMINE -> {
                if (items.size() == 0) {
                    yield refuse(op, null, NoSuchElementException.class, items);
                }
                int index = first ? 0 : items.size() - 1;
                yield new Outcome<>(items.get(index), op.action() == Action.EXTRACT ? items.without(index) : items);
            }
            case REMOVE_ELEMENT -> {
                int index = items.indexOf(argument(call, 0), first);
                yield index < 0 ? new Outcome<>(false, items) : new Outcome<>(true, items.without(index));
            }
            case CONTAINS -> new Outcome<>(items.indexOf(argument(call, 0), true) >= 0, items);
            case SIZE -> new Outcome<>(items.size(), items);
            case IS_EMPTY -> new Outcome<>(items.size() == 0, items);
            case REMAINING_CAPACITY ->
                new Outcome<>(capacity == Integer.MAX_VALUE ? capacity : capacity - items.size(), items);
            case CLEAR -> new Outcome<>(null, Sequence.EMPTY);
        };
    }

    @Override
    Returns returns(Call call) {
        return switch (meaningOf(call).action()) {
            case INSERT, REMOVE_ELEMENT -> Returns.SUCCESS;
            case EXTRACT, EXAMINE, SIZE, REMAINING_CAPACITY -> Returns.VALUE;
            case CONTAINS, IS_EMPTY -> Returns.FLAG;
            case CLEAR -> Returns.NOTHING;
        };
    }

    @Override
    public boolean isReadOnly(Call call, @Nullable Object result) {
        return switch (meaningOf(call).action()) {
            case EXAMINE, CONTAINS, SIZE, IS_EMPTY, REMAINING_CAPACITY -> true;
            case INSERT, REMOVE_ELEMENT -> isFalse(result);
            // A null result proves nothing: null may have been an element.
            case EXTRACT, CLEAR -> false;
        };
    }

    @Override
    public boolean enqueues(Call call) {
        Op op = meaningOf(call);
        return op.action() == Action.INSERT && op.end() == End.LAST && capacity == Integer.MAX_VALUE;
    }

    @Override
    public boolean dequeues(Call call) {
        Op op = meaningOf(call);
        return op.action() == Action.EXTRACT && op.end() == End.FIRST;
    }

    private static @Nullable Outcome<Sequence> refuse(
            Op op, @Nullable Object result, Class<? extends Throwable> exception, Sequence items) {
        return switch (op.otherwise()) {
            case RETURN -> new Outcome<>(result, items);
            case THROW -> throwing(exception, items);
            case BLOCK -> null;
        };
    }
}
