package dev.heddle.testsuites.internal.contracts;

import static dev.heddle.testsuites.internal.contracts.Argument.ELEMENT;
import static dev.heddle.testsuites.internal.contracts.Argument.PRIORITY;

import dev.heddle.ObjectCheck;
import java.lang.reflect.Method;
import java.util.List;

/** The operations of a priority queue, whose items are their own priorities or come with one. */
final class PriorityQueueContract {
    private static final List<String> INSERTS = List.of("offer", "add", "insert", "enqueue", "put", "push");
    private static final List<String> REMOVALS = List.of(
            "removeMin",
            "deleteMin",
            "extractMin",
            "removeMax",
            "deleteMax",
            "extractMax",
            "poll",
            "dequeue",
            "remove",
            "take",
            "pop");

    private PriorityQueueContract() {}

    static ObjectCheck<Object> check(Binding queue) {
        Method paired = queue.find(INSERTS, ELEMENT, ELEMENT);
        Argument[] arguments = paired == null
                ? new Argument[] {PRIORITY}
                : takesPriorityFirst(paired) ? new Argument[] {PRIORITY, ELEMENT} : new Argument[] {ELEMENT, PRIORITY};
        Method insert = queue.need("offer", INSERTS, arguments);
        Method remove = queue.need("poll", REMOVALS);
        boolean greatestFirst = remove.getName().endsWith("Max");
        queue.learnEmpty(remove);
        queue.want("peek", greatestFirst ? List.of("peek", "max", "findMax") : List.of("peek", "min", "findMin"))
                .ifPresent(queue::learnEmpty);
        for (Method take : queue.wantEach("poll", List.of("take"))) {
            queue.learnEmpty(take);
            queue.mayWait(take);
        }
        int capacity = queue.candidate.capacity();
        if (capacity != Candidate.UNBOUNDED) {
            queue.learnFull(insert, capacity);
        }
        if (paired != null) {
            queue.note("Items of equal priority count as equal, so any of them may come out.");
        }
        return queue.against(new PriorityQueueSpec(capacity, List.of(arguments).indexOf(PRIORITY), greatestFirst));
    }

    /** The textbooks put the item first, so only the types can say otherwise. */
    private static boolean takesPriorityFirst(Method insert) {
        Class<?>[] types = insert.getParameterTypes();
        return types[0].isPrimitive() && !types[1].isPrimitive();
    }
}
