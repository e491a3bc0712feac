package dev.heddle.survey;

import static dev.heddle.survey.Checks.sameAsHost;
import static dev.heddle.survey.Checks.thrown;
import static dev.heddle.survey.Checks.verified;
import static dev.heddle.survey.Checks.violated;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Heddle;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Reflection, proxies and method handles lead into interpreted code, and behave as on the host. */
class ReflectionTest {
    private static final Lookup LOOKUP = MethodHandles.lookup();

    interface Greeter {
        String greet(String name, int times);

        default String hello() {
            return greet("you", 1);
        }
    }

    static class Box {
        static final Object FIXED = new Object();
        volatile int count;
        volatile String label = "a";
        long wide;

        Box() {}

        Box(long wide) {
            this.wide = wide;
        }

        long add(long amount) {
            return wide += amount;
        }

        void increment() {
            count = Math.addExact(count, 1);
        }

        static String join(String first, Object... rest) {
            return first + Arrays.toString(rest);
        }

        static boolean isEven(int number) {
            return number % 2 == 0;
        }

        static int half(int number) {
            return 100 / number;
        }
    }

    private static MethodHandle add() throws ReflectiveOperationException {
        return LOOKUP.findVirtual(Box.class, "add", MethodType.methodType(long.class, long.class));
    }

    private static MethodHandle unary(String name, Class<?> result) throws ReflectiveOperationException {
        return LOOKUP.findStatic(Box.class, name, MethodType.methodType(result, int.class));
    }

    @TestFactory
    List<DynamicTest> reflection() {
        return List.of(
                sameAsHost("methods", () -> {
                    Method add = Box.class.getDeclaredMethod("add", long.class);
                    return List.of(
                            add.invoke(new Box(1), 2),
                            thrown(() -> add.invoke("x", 1)),
                            thrown(() -> add.invoke(null, 1)),
                            thrown(() -> add.invoke(new Box(), 1.5)),
                            thrown(() -> add.invoke(new Box())),
                            thrown(() -> Box.class
                                    .getDeclaredMethod("half", int.class)
                                    .invoke(null, 0)));
                }),
                sameAsHost(
                        "constructors",
                        () -> List.of(
                                Box.class.getDeclaredConstructor(long.class).newInstance(7).wide,
                                thrown(() -> Number.class.getConstructor().newInstance()),
                                thrown(() -> Box.class.getConstructor(String.class)))),
                sameAsHost("fields", () -> {
                    Box box = new Box();
                    Field wide = Box.class.getDeclaredField("wide");
                    wide.setInt(box, 3);
                    Box.class.getDeclaredField("count").set(box, (short) 4);
                    return List.of(
                            wide.get(box),
                            wide.getDouble(box),
                            box.count,
                            thrown(() -> wide.getInt(box)),
                            thrown(() -> wide.get("x")),
                            thrown(() -> {
                                wide.set(box, "x");
                                return 0;
                            }),
                            thrown(() -> {
                                Box.class.getDeclaredField("FIXED").set(null, box);
                                return 0;
                            }));
                }),
                sameAsHost(
                        "annotations and generics",
                        () -> Runnable.class
                                        .getAnnotation(FunctionalInterface.class)
                                        .annotationType() + " " + ArrayList.class.getGenericSuperclass()
                                + EverydayLibraryTest.Point.class.getRecordComponents()[1].getName()),
                sameAsHost("proxies", () -> {
                    Greeter greeter = (Greeter) Proxy.newProxyInstance(
                            Greeter.class.getClassLoader(),
                            new Class<?>[] {Greeter.class},
                            (proxy, method, arguments) -> method.isDefault()
                                    ? InvocationHandler.invokeDefault(proxy, method, arguments)
                                    : method.getName() + Arrays.toString(arguments));
                    return greeter.greet("a", 2) + greeter.hello() + greeter + Proxy.isProxyClass(greeter.getClass());
                }),
                sameAsHost("updaters made late", () -> {
                    Box box = new Box();
                    AtomicIntegerFieldUpdater.newUpdater(Box.class, "count").addAndGet(box, 2);
                    AtomicReferenceFieldUpdater.newUpdater(Box.class, String.class, "label")
                            .compareAndSet(box, "a", "b");
                    return box.count
                            + box.label
                            + (long) LOOKUP.findVarHandle(Box.class, "wide", long.class)
                                    .getAndBitwiseOr(box, 5L)
                            + box.wide;
                }));
    }

    @TestFactory
    List<DynamicTest> methodHandles() {
        return List.of(
                sameAsHost("direct", () -> {
                    Box box = (Box) LOOKUP.findConstructor(Box.class, MethodType.methodType(void.class, long.class))
                            .invokeExact(5L);
                    LOOKUP.findSetter(Box.class, "count", int.class).invokeExact(box, 3);
                    return List.of((long) add().invokeExact(box, 2L), (int)
                            LOOKUP.findGetter(Box.class, "count", int.class).invokeExact(box));
                }),
                sameAsHost(
                        "converted",
                        () -> List.of(
                                add().invoke(new Box(1), Integer.valueOf(2)),
                                add().invokeWithArguments(new Box(1), 4),
                                thrown(() -> (int) add().invokeExact(new Box(), 1L)),
                                thrown(() -> add().invoke((Object) "x", 1L)))),
                sameAsHost(
                        "variable arity",
                        () -> LOOKUP.unreflect(Box.class.getDeclaredMethod("join", String.class, Object[].class))
                                .invoke("a", 1, 2.0, "c")),
                sameAsHost("bound", () -> {
                    Box box = new Box();
                    MethodHandle bound = add().bindTo(box);
                    return List.of(
                            (long) bound.invokeExact(2L),
                            bound.invoke(3),
                            MethodHandles.insertArguments(bound, 0, 4L).invoke(),
                            bound.type(),
                            MethodHandles.constant(Box.class, box).invoke() == box);
                }),
                sameAsHost("guarded", () -> {
                    MethodHandle handle = MethodHandles.guardWithTest(
                            unary("isEven", boolean.class),
                            unary("half", int.class),
                            MethodHandles.identity(int.class));
                    return List.of((int) handle.invokeExact(4), (int) handle.invokeExact(5));
                }),
                sameAsHost(
                        "filtered",
                        () -> MethodHandles.filterReturnValue(
                                        MethodHandles.filterArguments(
                                                unary("half", int.class), 0, unary("half", int.class)),
                                        unary("isEven", boolean.class))
                                .invoke(20)),
                sameAsHost(
                        "rearranged",
                        () -> MethodHandles.permuteArguments(
                                        MethodHandles.dropArguments(
                                                MethodHandles.insertArguments(add(), 1, 9L), 1, double.class),
                                        MethodType.methodType(long.class, double.class, Box.class),
                                        1,
                                        0)
                                .invoke(1.0, new Box(1))),
                sameAsHost(
                        "catching",
                        () -> MethodHandles.catchException(
                                        unary("half", int.class),
                                        ArithmeticException.class,
                                        MethodHandles.dropArguments(
                                                MethodHandles.constant(int.class, -1), 0, ArithmeticException.class))
                                .invoke(0)),
                sameAsHost(
                        "looping",
                        () -> MethodHandles.countedLoop(
                                        MethodHandles.constant(int.class, 3),
                                        MethodHandles.constant(int.class, 7),
                                        MethodHandles.dropArguments(unary("half", int.class), 1, int.class))
                                .invoke()),
                sameAsHost(
                        "invokers",
                        () -> MethodHandles.exactInvoker(add().type()).invoke(add(), new Box(2), 3L)),
                sameAsHost(
                        "from a variable handle",
                        () -> LOOKUP.findVarHandle(Box.class, "wide", long.class)
                                .toMethodHandle(VarHandle.AccessMode.GET_AND_ADD)
                                .invoke(new Box(8), 1L)));
    }

    @Test
    void aRaceIsFoundThroughReflection() throws Exception {
        Method increment = Box.class.getDeclaredMethod("increment");
        violated(
                Heddle.test(Box::new)
                        .operation("increment", box -> {
                            increment.invoke(box);
                        })
                        .operation("get", box -> box.count)
                        .run(),
                "not-linearizable");
    }

    @Test
    void aRaceIsFoundThroughAHandle() throws Throwable {
        MethodHandle increment =
                MethodHandles.dropArguments(LOOKUP.unreflect(Box.class.getDeclaredMethod("increment")), 1, int.class);
        violated(
                Heddle.test(Box::new)
                        .operation("increment", box -> {
                            assertEquals("returned null", thrown(() -> increment.invoke(box, 1)));
                        })
                        .operation("get", box -> box.count)
                        .run(),
                "not-linearizable");
    }

    @Test
    void aQuestionToTheHostRunsNoneOfTheGuestsCode() {
        AtomicInteger calls = new AtomicInteger();
        verified(Heddle.explore(() -> {
                    Object nosy = new Object() {
                        @Override
                        public boolean equals(Object other) {
                            return calls.incrementAndGet() < 0;
                        }

                        @Override
                        public int hashCode() {
                            return calls.incrementAndGet();
                        }
                    };
                    assertEquals(false, Box.class.getDeclaredMethod("increment").equals(nosy));
                    assertEquals(
                            "returned true",
                            thrown(() ->
                                    MethodHandles.constant(Object.class, nosy).invoke() == nosy));
                })
                .run());
        assertEquals(0, calls.get());
    }
}
