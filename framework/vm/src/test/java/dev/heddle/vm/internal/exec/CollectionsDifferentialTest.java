package dev.heddle.vm.internal.exec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Seeded random calls on the JDK's collections give the same results and exceptions in the machine as on the host. */
class CollectionsDifferentialTest {
    private static final int SEEDS = 2;
    private static final int CALLS = 150;

    private static final Set<String> INTERFACES = Set.of(
            "Collection",
            "List",
            "Queue",
            "Deque",
            "SortedSet",
            "NavigableSet",
            "Map",
            "SortedMap",
            "NavigableMap",
            "SequencedCollection",
            "SequencedMap");

    /** Their results have no stable text, or they would keep the collection too small to grow. */
    private static final Set<String> LEFT_OUT = Set.of(
            "iterator",
            "descendingIterator",
            "listIterator",
            "spliterator",
            "stream",
            "parallelStream",
            "clear",
            "retainAll");

    @TestFactory
    @SuppressWarnings("JdkObsolete") // People still use them.
    Stream<DynamicTest> randomCalls() {
        List<Supplier<Object>> factories = List.of(
                ArrayList::new,
                LinkedList::new,
                ArrayDeque::new,
                Vector::new,
                Stack::new,
                PriorityQueue::new,
                HashSet::new,
                LinkedHashSet::new,
                TreeSet::new,
                ConcurrentLinkedQueue::new,
                ConcurrentLinkedDeque::new,
                ConcurrentSkipListSet::new,
                CopyOnWriteArrayList::new,
                CopyOnWriteArraySet::new,
                LinkedBlockingQueue::new,
                LinkedBlockingDeque::new,
                LinkedTransferQueue::new,
                PriorityBlockingQueue::new,
                HashMap::new,
                LinkedHashMap::new,
                TreeMap::new,
                Hashtable::new,
                ConcurrentHashMap::new,
                ConcurrentSkipListMap::new,
                () -> new ArrayBlockingQueue<>(20),
                () -> Collections.synchronizedList(new ArrayList<>()),
                () -> List.of(1, 2, 3));
        return factories.stream()
                .map(factory -> dynamicTest(factory.get().getClass().getName(), () -> {
                    Guest guest = new Guest();
                    for (int seed = 0; seed < SEEDS; seed++) {
                        compare(guest, factory, seed);
                    }
                }));
    }

    private static void compare(Guest guest, Supplier<Object> factory, int seed) throws IllegalAccessException {
        Random random = new Random(seed);
        Object host = factory.get();
        guest.construct(factory);
        List<Method> methods = methodsOf(host.getClass());
        Method apply = Guest.method(Function.class, "apply");
        for (int i = 0; i < CALLS; i++) {
            Method method = random.nextInt(3) == 0 ? adder(host) : methods.get(random.nextInt(methods.size()));
            Object[] arguments = Arrays.stream(method.getParameterTypes())
                    .map(type -> argument(type, random))
                    .toArray();
            Function<Object, String> call = subject -> describe(method, subject, arguments);
            assertEquals(
                    Guest.onHost(apply, call, host),
                    guest.apply(call),
                    "seed " + seed + ", call " + i + ": " + method + Arrays.toString(arguments));
        }
    }

    private static String describe(Method method, Object subject, Object[] arguments) {
        Object result;
        try {
            result = method.invoke(subject, arguments);
        } catch (ReflectiveOperationException e) {
            result = e.getCause().getClass();
        }
        return (result instanceof Object[] array ? Arrays.toString(array) : result) + " leaving " + subject;
    }

    private static Method adder(Object collection) {
        return collection instanceof Map<?, ?> ? Guest.method(Map.class, "put") : Guest.method(Collection.class, "add");
    }

    private static List<Method> methodsOf(Class<?> type) {
        Set<Method> methods = new TreeSet<>(Comparator.comparing(Method::toString));
        for (Class<?> parent : supertypes(type)) {
            for (Method method : parent.getDeclaredMethods()) {
                boolean inheritsIdentity = method.getName().equals("hashCode") && parent == Collection.class;
                if (INTERFACES.contains(parent.getSimpleName())
                        && Modifier.isPublic(method.getModifiers())
                        && !Modifier.isStatic(method.getModifiers())
                        && !LEFT_OUT.contains(method.getName())
                        && !inheritsIdentity) {
                    methods.add(method);
                }
            }
        }
        return List.copyOf(methods);
    }

    private static List<Class<?>> supertypes(Class<?> type) {
        List<Class<?>> all = new ArrayList<>(List.of(type));
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .forEach(parent -> all.addAll(supertypes(parent)));
        return all;
    }

    /** Numbers 64 apart turn a hash bin into a tree. In the bin of null, identity hashes would decide its shape. */
    private static Object argument(Class<?> type, Random random) {
        int small = random.nextInt(40) - 2;
        return switch (type.getSimpleName()) {
            case "int" -> small;
            case "boolean" -> random.nextBoolean();
            case "Object" -> small == -2 ? null : (Object) (random.nextBoolean() ? 64 * small + 1 : small);
            case "Collection" -> List.of(small, small + 1, 64 * small + 1);
            case "Map" -> new TreeMap<>(Map.of(small, 1, 64 * small + 1, 2));
            case "Predicate" -> (Predicate<Integer>) value -> value % 17 == small;
            case "Function", "UnaryOperator" -> (UnaryOperator<Integer>) value -> value + small;
            case "BiFunction" ->
                (BinaryOperator<Integer>) (left, right) -> left > small ? (Integer) (left - right) : null;
            case "BiConsumer" -> (BiConsumer<Object, Object>) (key, value) -> Objects.requireNonNull(value);
            case "Comparator" ->
                Comparator.<Integer>comparingInt(value -> value % 7).reversed();
            case "IntFunction" -> (IntFunction<Object[]>) Integer[]::new;
            case "Object[]" -> small < 10 ? new String[0] : new Number[0];
            default -> throw new AssertionError("No argument of " + type);
        };
    }
}
