package dev.heddle.survey;

import static dev.heddle.Generators.ints;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.heddle.Functions;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.DynamicTest;

/** Checks of the common interfaces, with few scenarios each. */
final class Shapes {
    static final int SCENARIOS = Integer.getInteger("survey.scenarios", 25);

    private Shapes() {}

    /** The object holds. */
    static DynamicTest sound(String name, ObjectCheck<?> check) {
        return dynamicTest(
                name,
                () -> Checks.holds(check.scenarios(SCENARIOS).maxStates(5_000).run()));
    }

    /** The block holds. */
    static DynamicTest sound(String name, Functions.Block block) {
        return dynamicTest(
                name, () -> Checks.holds(Heddle.explore(block).maxStates(2_000).run()));
    }

    /** The object is not linearizable, and the name says whether that is a defect or documented. */
    static DynamicTest refuted(String name, ObjectCheck<?> check) {
        return dynamicTest(name, () -> Checks.violated(check.run(), "not-linearizable"));
    }

    static <Q extends Queue<Integer>> ObjectCheck<Q> queue(Functions.Factory<Q> factory) {
        return Heddle.test(factory)
                .operation(
                        "offer",
                        (Q queue, Integer value) -> {
                            return queue.offer(value);
                        },
                        ints(1, 3))
                .operation("poll", (Q queue) -> {
                    return queue.poll();
                });
    }

    static <Q extends BlockingQueue<Integer>> ObjectCheck<Q> blockingQueue(Functions.Factory<Q> factory) {
        return queue(factory)
                .operation(
                        "put",
                        (Q queue, Integer value) -> {
                            queue.put(value);
                        },
                        ints(1, 3))
                .operation("take", (Q queue) -> {
                    return queue.take();
                });
    }

    static <M extends ConcurrentMap<Integer, Integer>> ObjectCheck<M> map(Functions.Factory<M> factory) {
        return Heddle.test(factory)
                .operation(
                        "put",
                        (M map, Integer key, Integer value) -> {
                            return map.put(key, value);
                        },
                        ints(1, 2),
                        ints(1, 2))
                .operation(
                        "putIfAbsent",
                        (M map, Integer key) -> {
                            return map.putIfAbsent(key, 3);
                        },
                        ints(1, 2))
                .operation(
                        "get",
                        (M map, Integer key) -> {
                            return map.get(key);
                        },
                        ints(1, 2))
                .operation(
                        "remove",
                        (M map, Integer key) -> {
                            return map.remove(key);
                        },
                        ints(1, 2));
    }

    static <C extends Collection<Integer>> ObjectCheck<C> collection(Functions.Factory<C> factory) {
        return Heddle.test(factory)
                .operation(
                        "add",
                        (C all, Integer value) -> {
                            return all.add(value);
                        },
                        ints(1, 2))
                .operation(
                        "remove",
                        (C all, Integer value) -> {
                            return all.remove(value);
                        },
                        ints(1, 2))
                .operation(
                        "contains",
                        (C all, Integer value) -> {
                            return all.contains(value);
                        },
                        ints(1, 2));
    }

    /** An object with one operation that changes it, and one that looks at it. */
    static <T> ObjectCheck<T> pair(
            Functions.Factory<T> factory, Functions.Function1<T, Integer> change, Functions.Function0<T> look) {
        return Heddle.test(factory).operation("change", change, ints(1, 2)).operation("look", look);
    }

    /** As {@link #pair}, where the change has no result. */
    static <T> ObjectCheck<T> tally(
            Functions.Factory<T> factory, Functions.Action1<T, Integer> change, Functions.Function0<T> look) {
        return Heddle.test(factory).operation("change", change, ints(1, 2)).operation("look", look);
    }

    /** A plain counter under a lock. */
    static ObjectCheck<?> guarded(Functions.Factory<Lock> factory) {
        return Heddle.test(() -> Map.entry(factory.create(), new int[1])).operation("increment", guarded -> {
            guarded.getKey().lock();
            try {
                return guarded.getValue()[0]++;
            } finally {
                guarded.getKey().unlock();
            }
        });
    }

    /** Two threads run the tasks, and whatever either throws fails the block. */
    static <T> List<T> both(Callable<T> first, Callable<T> second) throws Exception {
        FutureTask<T> other = new FutureTask<>(first);
        new Thread(other).start();
        T own = second.call();
        return List.of(other.get(), own);
    }
}
