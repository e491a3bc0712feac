package dev.heddle.survey;

import static dev.heddle.survey.Checks.inParallel;
import static dev.heddle.survey.Shapes.blockingQueue;
import static dev.heddle.survey.Shapes.both;
import static dev.heddle.survey.Shapes.collection;
import static dev.heddle.survey.Shapes.guarded;
import static dev.heddle.survey.Shapes.map;
import static dev.heddle.survey.Shapes.pair;
import static dev.heddle.survey.Shapes.queue;
import static dev.heddle.survey.Shapes.refuted;
import static dev.heddle.survey.Shapes.sound;
import static dev.heddle.survey.Shapes.tally;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.heddle.Heddle;
import dev.heddle.Result;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.DelayQueue;
import java.util.concurrent.Delayed;
import java.util.concurrent.Exchanger;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TransferQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every collection, atomic and synchronizer of {@code java.util.concurrent}. */
class JdkSurveyTest {
    @TestFactory
    List<DynamicTest> collections() {
        return List.of(
                sound("ConcurrentLinkedQueue", queue(() -> new ConcurrentLinkedQueue<Integer>())),
                sound("ConcurrentLinkedDeque", queue(() -> new ConcurrentLinkedDeque<Integer>())),
                sound("ArrayBlockingQueue", blockingQueue(() -> new ArrayBlockingQueue<Integer>(1))),
                sound("LinkedBlockingQueue", blockingQueue(() -> new LinkedBlockingQueue<Integer>(1))),
                sound("LinkedBlockingDeque", blockingQueue(() -> new LinkedBlockingDeque<Integer>(1))),
                sound("PriorityBlockingQueue", blockingQueue(() -> new PriorityBlockingQueue<Integer>(1))),
                sound(
                        "LinkedTransferQueue",
                        tally(LinkedTransferQueue<Integer>::new, LinkedTransferQueue::put, LinkedTransferQueue::take)),
                sound("ConcurrentHashMap", map(() -> new ConcurrentHashMap<Integer, Integer>())),
                sound("ConcurrentSkipListMap", map(() -> new ConcurrentSkipListMap<Integer, Integer>())),
                sound("ConcurrentSkipListSet", collection(() -> new ConcurrentSkipListSet<Integer>())),
                sound("CopyOnWriteArrayList", collection(() -> new CopyOnWriteArrayList<Integer>())),
                sound("CopyOnWriteArraySet", collection(() -> new CopyOnWriteArraySet<Integer>())),
                sound("fair ArrayBlockingQueue", blockingQueue(() -> new ArrayBlockingQueue<Integer>(1, true))),
                sound("ConcurrentHashMap.newKeySet", collection(ConcurrentHashMap::<Integer>newKeySet)),
                sound(
                        "DelayQueue",
                        pair(
                                DelayQueue<Due>::new,
                                (queue, rank) -> queue.offer(new Due(rank)),
                                queue -> queue.take().rank())),
                sound("SynchronousQueue", () -> handOver(new SynchronousQueue<>())),
                sound("fair SynchronousQueue", () -> handOver(new SynchronousQueue<>(true))),
                sound("LinkedTransferQueue.transfer", () -> {
                    TransferQueue<Integer> queue = new LinkedTransferQueue<>();
                    assertEquals(List.of(1, 0), both(queue::take, () -> {
                        queue.transfer(1);
                        return queue.size();
                    }));
                }));
    }

    @TestFactory
    List<DynamicTest> atomics() {
        return List.of(
                sound(
                        "AtomicBoolean",
                        pair(
                                AtomicBoolean::new,
                                (flag, value) -> flag.compareAndSet(value == 1, value != 1),
                                AtomicBoolean::get)),
                sound(
                        "AtomicInteger",
                        pair(
                                AtomicInteger::new,
                                (number, value) -> number.accumulateAndGet(value, Integer::sum),
                                AtomicInteger::get)),
                sound(
                        "AtomicLong",
                        pair(AtomicLong::new, (number, value) -> number.addAndGet(value), AtomicLong::getAcquire)),
                sound(
                        "AtomicReference",
                        pair(AtomicReference<Integer>::new, AtomicReference::getAndSet, AtomicReference::get)),
                sound(
                        "AtomicIntegerArray",
                        pair(
                                () -> new AtomicIntegerArray(3),
                                AtomicIntegerArray::incrementAndGet,
                                array -> array.get(1))),
                sound(
                        "AtomicLongArray",
                        pair(() -> new AtomicLongArray(3), AtomicLongArray::incrementAndGet, array -> array.get(1))),
                sound(
                        "AtomicReferenceArray",
                        pair(
                                () -> new AtomicReferenceArray<Integer>(3),
                                (array, at) -> array.getAndSet(at, at),
                                array -> array.get(1))),
                sound(
                        "AtomicMarkableReference",
                        tally(
                                () -> new AtomicMarkableReference<Integer>(0, false),
                                (cell, value) -> cell.set(value, value == 1),
                                AtomicMarkableReference::isMarked)),
                sound(
                        "AtomicStampedReference",
                        pair(
                                () -> new AtomicStampedReference<Integer>(0, 0),
                                (cell, value) -> cell.compareAndSet(value - 1, value, value - 1, value),
                                AtomicStampedReference::getStamp)),
                sound("AtomicIntegerFieldUpdater", pair(Fields::new, Fields.SMALL::addAndGet, Fields.SMALL::get)),
                sound(
                        "AtomicLongFieldUpdater",
                        pair(Fields::new, (fields, value) -> Fields.LARGE.addAndGet(fields, value), Fields.LARGE::get)),
                sound("AtomicReferenceFieldUpdater", pair(Fields::new, Fields.BOXED::getAndSet, Fields.BOXED::get)),
                sound("LongAdder", () -> {
                    LongAdder sum = new LongAdder();
                    inParallel(() -> sum.add(1), () -> sum.add(2));
                    assertEquals(3, sum.intValue());
                }),
                sound("DoubleAdder", () -> {
                    DoubleAdder sum = new DoubleAdder();
                    inParallel(() -> sum.add(1), () -> sum.add(2));
                    assertEquals(3, sum.intValue());
                }),
                sound("LongAccumulator", () -> {
                    LongAccumulator sum = new LongAccumulator(Long::sum, 0);
                    inParallel(() -> sum.accumulate(1), () -> sum.accumulate(2));
                    assertEquals(3, sum.intValue());
                }),
                sound("DoubleAccumulator", () -> {
                    DoubleAccumulator sum = new DoubleAccumulator(Double::sum, 0);
                    inParallel(() -> sum.accumulate(1), () -> sum.accumulate(2));
                    assertEquals(3, sum.intValue());
                }));
    }

    @TestFactory
    List<DynamicTest> synchronizers() {
        return List.of(
                sound("ReentrantLock", guarded(ReentrantLock::new)),
                sound("fair ReentrantLock", guarded(() -> new ReentrantLock(true))),
                sound("the inside of ReentrantLock", guarded(ReentrantLock::new).exploreLockInternals()),
                sound("StampedLock", guarded(() -> new StampedLock().asWriteLock())),
                sound(
                        "ReentrantReadWriteLock",
                        tally(() -> new Twins(new ReentrantReadWriteLock()), Twins::add, Twins::sum)),
                sound(
                        "StampedLock for reading",
                        tally(() -> new Twins(new StampedLock().asReadWriteLock()), Twins::add, Twins::sum)),
                sound(
                        "Semaphore",
                        tally(() -> new Semaphore(1), Semaphore::release, Semaphore::tryAcquire)
                                .operation("acquire", semaphore -> {
                                    semaphore.acquire();
                                })),
                sound(
                        "CountDownLatch",
                        tally(
                                        () -> new CountDownLatch(2),
                                        (latch, unused) -> latch.countDown(),
                                        CountDownLatch::getCount)
                                .operation("await", latch -> {
                                    latch.await();
                                })),
                sound("CyclicBarrier", () -> {
                    CyclicBarrier barrier = new CyclicBarrier(2);
                    assertEquals(Set.of(0, 1), Set.copyOf(both(barrier::await, barrier::await)));
                }),
                sound("Phaser", () -> {
                    Phaser phaser = new Phaser(2);
                    assertEquals(List.of(1, 1), both(phaser::arriveAndAwaitAdvance, phaser::arriveAndAwaitAdvance));
                }),
                sound("Exchanger", () -> {
                    Exchanger<Integer> exchanger = new Exchanger<>();
                    assertEquals(List.of(2, 1), both(() -> exchanger.exchange(1), () -> exchanger.exchange(2)));
                }),
                sound(
                        "CompletableFuture",
                        pair(CompletableFuture<Integer>::new, CompletableFuture::complete, CompletableFuture::join)),
                sound(
                        "FutureTask",
                        tally(() -> new FutureTask<>(() -> 1), (task, unused) -> task.run(), task -> task.get())),
                sound("ExecutorCompletionService", () -> {
                    CompletionService<Integer> service =
                            new ExecutorCompletionService<>(Executors.newSingleThreadExecutor());
                    Future<Integer> submitted = service.submit(() -> 1);
                    assertTrue(submitted == service.take());
                }));
    }

    @TestFactory
    List<DynamicTest> violations() {
        return List.of(
                refuted(
                        "documented: the size of a ConcurrentLinkedQueue is not a snapshot",
                        queue(ConcurrentLinkedQueue<Integer>::new).operation("size", Queue::size)),
                refuted(
                        "documented: the size of a ConcurrentHashMap is an estimate",
                        map(ConcurrentHashMap<Integer, Integer>::new).operation("size", Map::size)),
                refuted(
                        "documented: sumThenReset of a LongAdder is not atomic",
                        tally(LongAdder::new, (adder, value) -> adder.add(value), LongAdder::sumThenReset)));
    }

    /** A real defect: pollFirst takes an element that another thread has already seen behind a newer first one. */
    @Test
    void concurrentLinkedDequeIsNotLinearizable() {
        assumeTrue(Runtime.version().feature() <= 25, "later releases may mend it");
        Result result = Heddle.explore(() -> {
                    Deque<Integer> deque = new ConcurrentLinkedDeque<>(List.of(1));
                    assertTrue(
                            !both(deque::pollFirst, () -> {
                                        deque.addFirst(2);
                                        return deque.peekLast();
                                    })
                                    .equals(List.of(1, 1)),
                            "both saw 1");
                })
                .run();
        Checks.violated(result, "exception", "both saw 1");
    }

    /** A real defect of JDK 25: after losing an element to another thread, poll trusts a link that it read before. */
    @Test
    void linkedTransferQueueMayPollNothingThoughItIsNeverEmpty() {
        Runtime.Version version = Runtime.version();
        assumeTrue(version.feature() == 17 || (version.feature() == 25 && version.update() <= 3), "others may differ");
        Result result = Heddle.explore(() -> {
                    Queue<Integer> queue = new LinkedTransferQueue<>(List.of(1));
                    assertTrue(
                            !both(() -> queue.poll() == null, () -> queue.add(2) && queue.poll() == null)
                                    .contains(true),
                            "a poll gave null");
                })
                .run();
        if (version.feature() == 17) {
            Checks.verified(result);
        } else {
            Checks.violated(result, "exception", "a poll gave null");
        }
    }

    record Due(int rank) implements Delayed {
        @Override
        public long getDelay(TimeUnit unit) {
            return 0;
        }

        @Override
        public int compareTo(Delayed other) {
            return Integer.compare(rank, ((Due) other).rank);
        }
    }

    static final class Fields {
        static final AtomicIntegerFieldUpdater<Fields> SMALL =
                AtomicIntegerFieldUpdater.newUpdater(Fields.class, "small");
        static final AtomicLongFieldUpdater<Fields> LARGE = AtomicLongFieldUpdater.newUpdater(Fields.class, "large");
        static final AtomicReferenceFieldUpdater<Fields, Integer> BOXED =
                AtomicReferenceFieldUpdater.newUpdater(Fields.class, Integer.class, "boxed");

        volatile int small;
        volatile long large;
        volatile Integer boxed;
    }

    /** Two numbers that a reader must always find equal. */
    static final class Twins {
        private final ReadWriteLock lock;
        private int first;
        private int second;

        Twins(ReadWriteLock lock) {
            this.lock = lock;
        }

        void add(int amount) {
            lock.writeLock().lock();
            try {
                first += amount;
                second += amount;
            } finally {
                lock.writeLock().unlock();
            }
        }

        int sum() {
            lock.readLock().lock();
            try {
                return first + second;
            } finally {
                lock.readLock().unlock();
            }
        }
    }

    private static void handOver(BlockingQueue<Integer> queue) throws Exception {
        assertEquals(List.of(1, 0), both(queue::take, () -> {
            queue.put(1);
            return 0;
        }));
    }
}
