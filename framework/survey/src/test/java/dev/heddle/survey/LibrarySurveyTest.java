package dev.heddle.survey;

import static dev.heddle.survey.Checks.inParallel;
import static dev.heddle.survey.Shapes.both;
import static dev.heddle.survey.Shapes.collection;
import static dev.heddle.survey.Shapes.guarded;
import static dev.heddle.survey.Shapes.map;
import static dev.heddle.survey.Shapes.pair;
import static dev.heddle.survey.Shapes.queue;
import static dev.heddle.survey.Shapes.refuted;
import static dev.heddle.survey.Shapes.sound;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.base.Suppliers;
import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.Interners;
import com.google.common.collect.MapMaker;
import com.google.common.eventbus.EventBus;
import com.google.common.eventbus.Subscribe;
import com.google.common.util.concurrent.AtomicDouble;
import com.google.common.util.concurrent.AtomicLongMap;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.Monitor;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.RateLimiter;
import com.google.common.util.concurrent.SettableFuture;
import com.google.common.util.concurrent.Striped;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.agrona.concurrent.ManyToManyConcurrentArrayQueue;
import org.agrona.concurrent.ManyToOneConcurrentArrayQueue;
import org.agrona.concurrent.ManyToOneConcurrentLinkedQueue;
import org.agrona.concurrent.OneToOneConcurrentArrayQueue;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.eclipse.collections.impl.bag.mutable.MultiReaderHashBag;
import org.eclipse.collections.impl.list.mutable.MultiReaderFastList;
import org.eclipse.collections.impl.map.mutable.ConcurrentHashMapUnsafe;
import org.eclipse.collections.impl.set.mutable.MultiReaderUnifiedSet;
import org.jctools.maps.NonBlockingHashMap;
import org.jctools.maps.NonBlockingHashMapLong;
import org.jctools.maps.NonBlockingHashSet;
import org.jctools.maps.NonBlockingSetInt;
import org.jctools.queues.MpmcArrayQueue;
import org.jctools.queues.MpmcUnboundedXaddArrayQueue;
import org.jctools.queues.MpscArrayQueue;
import org.jctools.queues.MpscChunkedArrayQueue;
import org.jctools.queues.MpscLinkedQueue;
import org.jctools.queues.MpscUnboundedXaddArrayQueue;
import org.jctools.queues.SpmcArrayQueue;
import org.jctools.queues.SpscArrayQueue;
import org.jctools.queues.SpscLinkedQueue;
import org.jctools.queues.SpscUnboundedArrayQueue;
import org.jctools.queues.atomic.MpscAtomicArrayQueue;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The main concurrent classes of Guava, Caffeine, JCTools, Agrona and Eclipse Collections. */
class LibrarySurveyTest {
    @TestFactory
    List<DynamicTest> guava() {
        return List.of(
                sound(
                        "Cache",
                        map(() -> CacheBuilder.newBuilder()
                                .concurrencyLevel(1)
                                .<Integer, Integer>build()
                                .asMap())),
                sound(
                        "LoadingCache",
                        pair(
                                () -> CacheBuilder.newBuilder()
                                        .maximumSize(10)
                                        .build(CacheLoader.from((Integer key) -> -key)),
                                (cache, key) -> cache.get(key),
                                cache -> cache.getUnchecked(1))),
                sound("MapMaker", map(() -> new MapMaker().weakKeys().<Integer, Integer>makeMap())),
                sound("ConcurrentHashMultiset", collection(ConcurrentHashMultiset::<Integer>create)),
                sound(
                        "AtomicLongMap",
                        pair(AtomicLongMap::<Integer>create, AtomicLongMap::incrementAndGet, map -> map.get(1))),
                sound(
                        "AtomicDouble",
                        pair(AtomicDouble::new, (number, value) -> number.addAndGet(value), AtomicDouble::get)),
                sound("Striped", guarded(() -> Striped.lazyWeakLock(2).get("key"))),
                sound(
                        "SettableFuture",
                        pair(SettableFuture::<Integer>create, SettableFuture::set, future -> future.get())),
                sound("Futures", () -> {
                    SettableFuture<Integer> input = SettableFuture.create();
                    assertEquals(
                            List.of(true, 2),
                            both(
                                    () -> input.set(1), () -> (Object)
                                            Futures.transform(input, one -> one + 1, MoreExecutors.directExecutor())
                                                    .get()));
                }),
                sound("Monitor", () -> {
                    Monitor monitor = new Monitor();
                    boolean[] ready = {false};
                    both(
                            () -> {
                                monitor.enterWhen(monitor.newGuard(() -> ready[0]));
                                monitor.leave();
                                return 0;
                            },
                            () -> {
                                monitor.enter();
                                ready[0] = true;
                                monitor.leave();
                                return 0;
                            });
                }),
                sound("Interners", () -> {
                    com.google.common.collect.Interner<List<Integer>> interner = Interners.newWeakInterner();
                    List<List<Integer>> got =
                            both(() -> interner.intern(List.of(1)), () -> interner.intern(List.of(1)));
                    assertTrue(got.get(0) == got.get(1));
                }),
                sound("Suppliers.memoize", () -> {
                    Supplier<Integer> once = Suppliers.memoize(new AtomicInteger()::incrementAndGet);
                    assertEquals(List.of(1, 1), both(once::get, once::get));
                }),
                sound("RateLimiter", () -> {
                    RateLimiter limiter = RateLimiter.create(0.01);
                    assertEquals(Set.of(true, false), Set.copyOf(both(limiter::tryAcquire, limiter::tryAcquire)));
                }),
                sound("EventBus", () -> {
                    EventBus bus = new EventBus();
                    Listener listener = new Listener();
                    bus.register(listener);
                    inParallel(() -> bus.post(1), () -> bus.post(2));
                    assertEquals(3, listener.sum);
                }));
    }

    @TestFactory
    List<DynamicTest> caffeine() {
        return List.of(
                sound(
                        "unbounded",
                        map(() ->
                                Caffeine.newBuilder().<Integer, Integer>build().asMap())),
                sound(
                        "bounded",
                        map(() -> Caffeine.newBuilder()
                                .maximumSize(10)
                                .executor(Runnable::run)
                                .<Integer, Integer>build()
                                .asMap())),
                sound("expiring, on the common pool", () -> {
                    Map<Integer, Integer> cache = Caffeine.newBuilder()
                            .expireAfterWrite(Duration.ofDays(1000))
                            .<Integer, Integer>build()
                            .asMap();
                    inParallel(() -> cache.merge(1, 1, Integer::sum), () -> cache.merge(1, 2, Integer::sum));
                    assertEquals(3, cache.get(1));
                }),
                sound(
                        "asynchronous",
                        () -> assertEquals(
                                -1,
                                Caffeine.newBuilder()
                                        .buildAsync((Integer key) -> -key)
                                        .get(1)
                                        .join())));
    }

    @TestFactory
    List<DynamicTest> jcTools() {
        return List.of(
                sound(
                        "SpscArrayQueue",
                        queue(() -> new SpscArrayQueue<Integer>(4))
                                .role("producer", "offer")
                                .role("consumer", "poll")),
                sound(
                        "SpscLinkedQueue",
                        queue(() -> new SpscLinkedQueue<Integer>())
                                .role("producer", "offer")
                                .role("consumer", "poll")),
                sound(
                        "SpscUnboundedArrayQueue",
                        queue(() -> new SpscUnboundedArrayQueue<Integer>(2))
                                .role("producer", "offer")
                                .role("consumer", "poll")),
                sound(
                        "MpscArrayQueue",
                        queue(() -> new MpscArrayQueue<Integer>(4)).role("consumer", "poll")),
                sound(
                        "MpscAtomicArrayQueue",
                        queue(() -> new MpscAtomicArrayQueue<Integer>(4)).role("consumer", "poll")),
                sound(
                        "MpscLinkedQueue",
                        queue(() -> new MpscLinkedQueue<Integer>()).role("consumer", "poll")),
                sound(
                        "MpscChunkedArrayQueue",
                        queue(() -> new MpscChunkedArrayQueue<Integer>(2, 16)).role("consumer", "poll")),
                sound(
                        "MpscUnboundedXaddArrayQueue",
                        queue(() -> new MpscUnboundedXaddArrayQueue<Integer>(2)).role("consumer", "poll")),
                sound(
                        "SpmcArrayQueue",
                        queue(() -> new SpmcArrayQueue<Integer>(16)).role("producer", "offer")),
                sound("MpmcArrayQueue", queue(() -> new MpmcArrayQueue<Integer>(4))),
                sound("MpmcUnboundedXaddArrayQueue", queue(() -> new MpmcUnboundedXaddArrayQueue<Integer>(2))),
                sound("NonBlockingHashMap", map(() -> new NonBlockingHashMap<Integer, Integer>())),
                sound("NonBlockingHashSet", collection(() -> new NonBlockingHashSet<Integer>())),
                sound("NonBlockingSetInt", collection(() -> new NonBlockingSetInt())),
                sound(
                        "NonBlockingHashMapLong",
                        pair(
                                NonBlockingHashMapLong<Integer>::new,
                                (map, key) -> map.put((long) key, key),
                                map -> map.remove(1L))));
    }

    @TestFactory
    List<DynamicTest> agrona() {
        return List.of(
                sound(
                        "OneToOneConcurrentArrayQueue",
                        queue(() -> new OneToOneConcurrentArrayQueue<Integer>(4))
                                .role("producer", "offer")
                                .role("consumer", "poll")),
                refuted(
                        "documented: poll of a ManyToOneConcurrentArrayQueue may miss an element while an offer is under way",
                        queue(() -> new ManyToOneConcurrentArrayQueue<Integer>(16))
                                .role("consumer", "poll")),
                refuted(
                        "documented: poll of a ManyToManyConcurrentArrayQueue may miss an element while an offer is under way",
                        queue(() -> new ManyToManyConcurrentArrayQueue<Integer>(16))),
                refuted(
                        "documented: poll of a ManyToOneConcurrentLinkedQueue may miss an element while an offer is under way",
                        queue(() -> new ManyToOneConcurrentLinkedQueue<Integer>())
                                .role("consumer", "poll")),
                sound(
                        "UnsafeBuffer",
                        pair(
                                () -> new UnsafeBuffer(ByteBuffer.allocateDirect(16)),
                                (buffer, value) -> buffer.getAndAddLong(8, value),
                                buffer -> buffer.getLongVolatile(8))),
                sound("OneToOneRingBuffer", () -> passMessage(new OneToOneRingBuffer(ringMemory()))),
                sound("ManyToOneRingBuffer", () -> passMessage(new ManyToOneRingBuffer(ringMemory()))));
    }

    @TestFactory
    List<DynamicTest> eclipseCollections() {
        return List.of(
                sound(
                        "ConcurrentHashMap",
                        map(org.eclipse.collections.impl.map.mutable.ConcurrentHashMap::<Integer, Integer>newMap)),
                sound("ConcurrentHashMapUnsafe", map(ConcurrentHashMapUnsafe::<Integer, Integer>newMap)),
                sound("MultiReaderFastList", collection(MultiReaderFastList::<Integer>newList)),
                sound("MultiReaderUnifiedSet", collection(MultiReaderUnifiedSet::<Integer>newSet)),
                sound("MultiReaderHashBag", collection(MultiReaderHashBag::<Integer>newBag)));
    }

    static final class Listener {
        int sum;

        @Subscribe
        public void add(Integer amount) {
            sum += amount;
        }
    }

    private static UnsafeBuffer ringMemory() {
        return new UnsafeBuffer(ByteBuffer.allocateDirect(128 + RingBufferDescriptor.TRAILER_LENGTH));
    }

    private static void passMessage(RingBuffer ring) throws Exception {
        int[] received = {0};
        both(() -> ring.write(1, new UnsafeBuffer(new byte[] {7, 7, 7, 7}), 0, 4), () -> {
            while (ring.read((type, buffer, index, length) -> received[0] = buffer.getInt(index)) == 0) {
                Thread.onSpinWait();
            }
            return true;
        });
        assertEquals(0x07070707, received[0]);
    }
}
