package dev.heddle.history.internal.search;

import dev.heddle.history.NoValue;
import dev.heddle.history.Operation;
import dev.heddle.history.Thrown;
import dev.heddle.history.internal.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Orders a history of enqueues and dequeues in one pass, where a search would try every order of overlapping enqueues.
 *
 * <p>An enqueue gets its place only when its element is dequeued. A dequeue goes as soon as it can: when no other element
 * was certainly enqueued before its own. With distinct elements that is never a mistake, so being stuck is a violation.
 */
final class QueueSweep {
    /**
     * @param stuckAt the rank of the first call that found no place, or the number of finished calls
     * @param conclusive whether being stuck shows a violation
     */
    record Result(List<Operation> order, int stuckAt, boolean conclusive) {}

    private static final class Element {
        final Operation enqueue;
        boolean dequeued;

        Element(Operation enqueue) {
            this.enqueue = enqueue;
        }
    }

    private final FifoRoles roles;
    private final Part part;
    private final Budget budget;
    /** For each value, the elements whose enqueue has started and that are still there. */
    private final Map<@Nullable Object, List<Element>> available = new HashMap<>();
    /** The elements whose enqueue has ended, in that order. */
    private final Deque<Element> certain = new ArrayDeque<>();

    private final Set<Integer> waitingDequeues = new TreeSet<>();
    private final List<Orders.Timed> order = new ArrayList<>();
    private long lastEnqueueTime = Long.MIN_VALUE;
    private boolean conclusive = true;

    private QueueSweep(FifoRoles roles, Part part, Budget budget) {
        this.roles = roles;
        this.part = part;
        this.budget = budget;
    }

    /** Returns null if the history has other calls, or the budget ends. The caller must still replay the order. */
    static @Nullable Result run(FifoRoles roles, Part part, Budget budget) {
        QueueSweep sweep = new QueueSweep(roles, part, budget);
        boolean applies = Arrays.stream(part.finished).allMatch(sweep::isPlain)
                && Arrays.stream(part.unfinished).allMatch(sweep::isPlain);
        return applies ? sweep.run() : null;
    }

    private boolean isPlain(Operation operation) {
        if (roles.enqueues(operation.call())) {
            // Such an element could not be told from an empty queue's answer.
            return !meansEmpty(operation.call().arguments().get(0));
        }
        return roles.dequeues(operation.call()) && (operation.result() != NoValue.INSTANCE || !operation.isFinished());
    }

    private static boolean meansEmpty(@Nullable Object result) {
        return result == null || result instanceof Thrown;
    }

    private @Nullable Result run() {
        Operation[] finished = part.finished;
        @Nullable Element[] elements = new Element[finished.length];
        int started = 0;
        int startedUnfinished = 0;
        int rank = 0;
        for (; rank < finished.length; rank++) {
            long now = finished[rank].end();
            for (; started < finished.length && finished[part.byStart[started]].start() <= now; started++) {
                int next = part.byStart[started];
                if (roles.enqueues(finished[next].call())) {
                    elements[next] = admit(finished[next]);
                } else {
                    waitingDequeues.add(next);
                }
            }
            for (;
                    startedUnfinished < part.unfinished.length && part.unfinished[startedUnfinished].start() <= now;
                    startedUnfinished++) {
                if (roles.enqueues(part.unfinished[startedUnfinished].call())) {
                    admit(part.unfinished[startedUnfinished]);
                } else {
                    conclusive = false;
                }
            }
            while (placeOneDequeue(now)) {
                budget.step();
            }
            if (budget.isExhausted()) {
                return null;
            }
            if (waitingDequeues.contains(rank)) {
                break;
            }
            if (elements[rank] != null) {
                certain.add(elements[rank]);
            }
        }
        certain.stream().filter(element -> !element.dequeued).forEach(this::placeEnqueue);
        return new Result(Orders.byTime(order), rank, conclusive);
    }

    private Element admit(Operation enqueue) {
        Object value = Values.normalize(enqueue.call().arguments().get(0));
        conclusive &= !available.containsKey(value);
        Element element = new Element(enqueue);
        available.computeIfAbsent(value, unused -> new ArrayList<>(1)).add(element);
        return element;
    }

    private boolean placeOneDequeue(long now) {
        while (!certain.isEmpty() && certain.peek().dequeued) {
            certain.remove();
        }
        for (Iterator<Integer> ranks = waitingDequeues.iterator(); ranks.hasNext(); ) {
            budget.glance();
            Operation dequeue = part.finished[ranks.next()];
            if (meansEmpty(dequeue.result()) ? findEmpty(now) : takeHead(dequeue.result())) {
                order.add(new Orders.Timed(now, dequeue));
                ranks.remove();
                return true;
            }
        }
        return false;
    }

    private boolean findEmpty(long now) {
        if (certain.isEmpty()) {
            lastEnqueueTime = now;
        }
        return certain.isEmpty();
    }

    /** Of the elements with this value that may be the head, takes the one whose enqueue ends first. */
    private boolean takeHead(@Nullable Object value) {
        long firstEnd =
                certain.isEmpty() ? Operation.NEVER : certain.peek().enqueue.end();
        List<Element> candidates = available.getOrDefault(value, List.of());
        Element head = null;
        for (Element element : candidates) {
            budget.glance();
            if (element.enqueue.start() <= firstEnd && (head == null || element.enqueue.end() < head.enqueue.end())) {
                head = element;
            }
        }
        if (head == null) {
            return false;
        }
        candidates.remove(head);
        head.dequeued = true;
        placeEnqueue(head);
        return true;
    }

    private void placeEnqueue(Element element) {
        lastEnqueueTime = Math.max(lastEnqueueTime, element.enqueue.start());
        order.add(new Orders.Timed(lastEnqueueTime, element.enqueue));
    }
}
