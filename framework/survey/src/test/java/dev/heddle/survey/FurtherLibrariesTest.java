package dev.heddle.survey;

import static dev.heddle.survey.Checks.inParallel;
import static dev.heddle.survey.Checks.verified;
import static dev.heddle.survey.Checks.violated;
import static dev.heddle.survey.Shapes.both;
import static dev.heddle.survey.Shapes.sound;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.codahale.metrics.MetricRegistry;
import com.lmax.disruptor.dsl.Disruptor;
import dev.heddle.Heddle;
import io.netty.util.concurrent.DefaultEventExecutor;
import io.netty.util.concurrent.Promise;
import io.reactivex.rxjava3.core.Single;
import io.reactivex.rxjava3.schedulers.Schedulers;
import io.reactivex.rxjava3.subjects.PublishSubject;
import io.reactivex.rxjava3.subjects.Subject;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.HdrHistogram.Recorder;
import org.apache.commons.lang3.concurrent.LazyInitializer;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.ThreadContext;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import reactor.core.publisher.Sinks;

/** Libraries that the machine has no model of, and the logging libraries. */
class FurtherLibrariesTest {
    @TestFactory
    List<DynamicTest> libraries() {
        return List.of(
                sound("Commons Lang", () -> {
                    LazyInitializer<Integer> once = LazyInitializer.<Integer>builder()
                            .setInitializer(new AtomicInteger()::incrementAndGet)
                            .get();
                    assertEquals(List.of(1, 1), both(once::get, once::get));
                }),
                sound("Commons Pool", () -> {
                    GenericObjectPoolConfig<int[]> config = new GenericObjectPoolConfig<>();
                    config.setJmxEnabled(false);
                    GenericObjectPool<int[]> pool = new GenericObjectPool<>(new Cells(), config);
                    Callable<Integer> use = () -> {
                        int[] cell = pool.borrowObject();
                        int users = ++cell[0];
                        cell[0]--;
                        pool.returnObject(cell);
                        return users;
                    };
                    assertEquals(List.of(1, 1), both(use, use));
                }),
                sound("Disruptor", () -> {
                    Disruptor<int[]> disruptor = new Disruptor<>(() -> new int[1], 2, Executors.defaultThreadFactory());
                    CompletableFuture<Integer> seen = new CompletableFuture<>();
                    disruptor.handleEventsWith((event, sequence, last) -> seen.complete(event[0]));
                    disruptor.start().publishEvent((event, sequence) -> event[0] = 7);
                    assertEquals(7, seen.join());
                }),
                sound("HdrHistogram", () -> {
                    Recorder recorder = new Recorder(1, 10, 1);
                    long early = both(
                                    () -> {
                                        recorder.recordValue(3);
                                        return 0L;
                                    },
                                    () -> recorder.getIntervalHistogram().getTotalCount())
                            .get(1);
                    assertEquals(1, early + recorder.getIntervalHistogram().getTotalCount());
                }),
                sound("Dropwizard Metrics", () -> {
                    MetricRegistry registry = new MetricRegistry();
                    Runnable timed = () -> registry.timer("calls").time().stop();
                    inParallel(timed, timed);
                    assertEquals(2, registry.timer("calls").getCount());
                }),
                sound("RxJava", () -> {
                    Subject<Integer> subject = PublishSubject.<Integer>create().toSerialized();
                    int[] sum = {0};
                    subject.subscribe(value -> sum[0] += value).isDisposed();
                    inParallel(() -> subject.onNext(1), () -> subject.onNext(2));
                    assertEquals(3, sum[0]);
                    assertEquals(
                            1,
                            Single.fromCallable(() -> 1)
                                    .subscribeOn(Schedulers.single())
                                    .blockingGet());
                }),
                sound("Reactor", () -> {
                    Sinks.One<Integer> sink = Sinks.one();
                    assertEquals(
                            List.of(0, 2),
                            both(
                                    () -> sink.tryEmitValue(1).isSuccess() ? 0 : 1,
                                    () -> sink.asMono().map(one -> one + 1).block()));
                }),
                sound("Netty", () -> {
                    Promise<Integer> promise = new DefaultEventExecutor().newPromise();
                    CompletableFuture<Object> heard = new CompletableFuture<>();
                    both(() -> promise.setSuccess(1), () -> promise.addListener(done -> heard.complete(done.getNow())));
                    assertEquals(1, heard.join());
                }));
    }

    @TestFactory
    Stream<DynamicTest> loggingNeitherHidesARaceNorMakesOne() {
        Map<String, Runnable> logs = new TreeMap<>(Map.of(
                "printing",
                        () -> {
                            System.out.printf("%d%n", 1);
                            new Exception().printStackTrace();
                        },
                "java.util.logging",
                        () -> java.util.logging.Logger.getLogger("survey").severe(() -> "text"),
                "System.Logger", () -> System.getLogger("survey").log(System.Logger.Level.ERROR, "text"),
                "SLF4J",
                        () -> {
                            MDC.put("key", "value");
                            LoggerFactory.getLogger(getClass()).error("text {}", 1);
                            LoggerFactory.getLogger("survey")
                                    .atError()
                                    .addArgument(1)
                                    .log("text {}");
                        },
                "Log4j",
                        () -> {
                            ThreadContext.put("key", "value");
                            LogManager.getLogger(this).error("text {}", 1);
                            LogManager.getLogger().atError().log("text");
                        }));
        return logs.entrySet().stream()
                .map(log -> dynamicTest(log.getKey(), () -> {
                    verified(Heddle.test(AtomicInteger::new)
                            .operation("increment", counter -> {
                                log.getValue().run();
                                return counter.incrementAndGet();
                            })
                            .scenarios(3)
                            .run());
                    violated(
                            Heddle.test(AtomicInteger::new)
                                    .operation("increment", counter -> {
                                        int seen = counter.get();
                                        log.getValue().run();
                                        counter.set(seen + 1);
                                        return seen;
                                    })
                                    .run(),
                            "not-linearizable");
                }));
    }

    private static final class Cells extends BasePooledObjectFactory<int[]> {
        @Override
        public int[] create() {
            return new int[1];
        }

        @Override
        public PooledObject<int[]> wrap(int[] cell) {
            return new DefaultPooledObject<>(cell);
        }
    }
}
