package dev.heddle.internal.judge;

import dev.heddle.Correctness;
import dev.heddle.Generator;
import dev.heddle.MisuseException;
import dev.heddle.history.Thrown;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.util.GeneratorKinds;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.LongMap;
import dev.heddle.internal.util.ValueText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Lamport's safe and regular registers ("On interprocess communication", 1986). A read is judged by itself against the writes:
 * it may give whatever the specification holds at some moment of the read, in some order of the writes. With several writers
 * that is known as weak regularity. A safe register's read that overlaps a write may give any value.
 */
final class RegisterCondition implements WeakCondition {
    private static final Set<String> WRITES = Set.of("write", "set");
    private static final int WORDS_A_NODE = 100;

    /** A state of the specification, and by thread the results of the pending writes that have led to it. */
    private record WriteOrder(int state, Map<Integer, Integer> done) {}

    /** A pending read, with the results that it could have given so far. */
    private record Read(int call, Set<Integer> possible, boolean overlapsWrite) {}

    /** The pending writes and reads are by thread. */
    private record Node(Set<WriteOrder> orders, Map<Integer, Integer> writes, Map<Integer, Read> reads) {}

    private final Automaton automaton;
    private final ObjectTest test;
    private final boolean isSafe;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Integer> numbers = new HashMap<>();
    private final List<LongMap> moves = new ArrayList<>();

    RegisterCondition(Automaton automaton, ObjectTest test) {
        this.automaton = automaton;
        this.test = test;
        isSafe = test.correctness == Correctness.SAFE_REGISTER;
    }

    static boolean isFor(Correctness condition) {
        return condition == Correctness.SAFE_REGISTER || condition == Correctness.REGULAR_REGISTER;
    }

    private static boolean isWrite(OperationDeclaration operation) {
        return operation.body().isVoid() || WRITES.contains(operation.name());
    }

    @Override
    public int initial(Plan plan) {
        return numberOf(new Node(Set.of(new WriteOrder(Automaton.INITIAL, Map.of())), Map.of(), Map.of()));
    }

    private int numberOf(Node node) {
        Integer known = numbers.putIfAbsent(node, nodes.size());
        if (known != null) {
            return known;
        }
        nodes.add(node);
        moves.add(new LongMap());
        return nodes.size() - 1;
    }

    @Override
    public int start(int node, int thread, int call) {
        long key = (long) thread << 32 | 2L * call;
        if (moves.get(node).get(key) == LongMap.ABSENT) {
            moves.get(node).put(key, started(nodes.get(node), thread, call));
        }
        return (int) moves.get(node).get(key);
    }

    @Override
    public int finish(int node, int thread, int result) {
        long key = (long) thread << 32 | (2L * result + 1);
        if (moves.get(node).get(key) == LongMap.ABSENT) {
            moves.get(node).put(key, finished(nodes.get(node), thread, result));
        }
        return (int) moves.get(node).get(key);
    }

    private int started(Node node, int thread, int call) {
        Map<Integer, Integer> writes = new HashMap<>(node.writes());
        Map<Integer, Read> reads = new HashMap<>(node.reads());
        if (isWrite(automaton.call(call).operation)) {
            writes.put(thread, call);
        } else {
            reads.put(thread, new Read(call, Set.of(), false));
        }
        Set<WriteOrder> orders = closure(node.orders(), writes);
        reads.replaceAll((reader, read) -> widened(read, orders, !writes.isEmpty()));
        return numberOf(new Node(orders, writes, reads));
    }

    /** Adds every way in which further pending writes could have taken effect. */
    private Set<WriteOrder> closure(Set<WriteOrder> known, Map<Integer, Integer> writes) {
        Set<WriteOrder> orders = new HashSet<>(known);
        Deque<WriteOrder> open = new ArrayDeque<>(known);
        while (!open.isEmpty()) {
            WriteOrder order = open.pop();
            writes.forEach((writer, call) -> {
                long step = order.done().containsKey(writer) ? Automaton.BLOCKED : automaton.step(order.state(), call);
                if (step != Automaton.BLOCKED) {
                    Map<Integer, Integer> done = new HashMap<>(order.done());
                    done.put(writer, Automaton.resultOf(step));
                    WriteOrder next = new WriteOrder(Automaton.stateOf(step), done);
                    if (orders.add(next)) {
                        open.push(next);
                    }
                }
            });
        }
        return orders;
    }

    private Read widened(Read read, Set<WriteOrder> orders, boolean isBeingWritten) {
        Set<Integer> possible = new HashSet<>(read.possible());
        for (WriteOrder order : orders) {
            long step = automaton.step(order.state(), read.call());
            if (step != Automaton.BLOCKED) {
                refuseIfItWrites(read.call(), order.state(), step);
                possible.add(Automaton.resultOf(step));
            }
        }
        return new Read(read.call(), possible, isSafe && (read.overlapsWrite() || isBeingWritten));
    }

    /** A read may keep notes in an object that is its own specification, but must not change what a second read gives. */
    private void refuseIfItWrites(int call, int state, long step) {
        int next = Automaton.stateOf(step);
        long again = next == state ? step : automaton.step(next, call);
        boolean isSame = test.specification != null
                ? next == state
                : again != Automaton.BLOCKED && Automaton.resultOf(again) == Automaton.resultOf(step);
        if (!isSame) {
            throw new MisuseException(
                    "The condition " + test.correctness + " knows only reads, which change nothing, and"
                            + " writes, which return nothing, but " + automaton.call(call)
                            + " has a result and changes the object."
                            + " Leave it out, or check linearizability");
        }
    }

    private int finished(Node node, int thread, int result) {
        Map<Integer, Integer> writes = new HashMap<>(node.writes());
        Map<Integer, Read> reads = new HashMap<>(node.reads());
        Read read = reads.remove(thread);
        if (read != null) {
            return allows(read, result) ? numberOf(new Node(node.orders(), writes, reads)) : Linearizations.NONE;
        }
        int call = Objects.requireNonNull(writes.remove(thread));
        Set<WriteOrder> orders = new HashSet<>();
        for (WriteOrder order : node.orders()) {
            Map<Integer, Integer> done = new HashMap<>(order.done());
            Integer expected = done.remove(thread);
            if (expected != null && automaton.matches(call, expected, result)) {
                orders.add(new WriteOrder(order.state(), done));
            }
        }
        return orders.isEmpty() ? Linearizations.NONE : numberOf(new Node(orders, writes, reads));
    }

    private boolean allows(Read read, int result) {
        boolean allows = read.overlapsWrite() && isInRange(read.call(), result);
        for (int expected : read.possible()) {
            allows |= automaton.matches(read.call(), expected, result);
        }
        return allows;
    }

    /** The register's range is its first value and what a write could be given. Only ranges of numbers can be told. */
    private boolean isInRange(int call, int result) {
        Object value = automaton.results.get(result);
        if (!(value instanceof Integer || value instanceof Long)) {
            return !(value instanceof Thrown) && (value != null || isFirstValue(call, result));
        }
        boolean isKnown = false;
        for (OperationDeclaration operation : test.operations) {
            List<Generator<?>> generators = operation.generators();
            if (isWrite(operation)
                    && !generators.isEmpty()
                    && generators.get(generators.size() - 1) instanceof GeneratorKinds.Open range) {
                if (range.accept(((Number) value).longValue()) != null) {
                    return true;
                }
                isKnown = true;
            }
        }
        return !isKnown || isFirstValue(call, result);
    }

    private boolean isFirstValue(int call, int result) {
        long step = automaton.step(Automaton.INITIAL, call);
        return step != Automaton.BLOCKED && automaton.matches(call, Automaton.resultOf(step), result);
    }

    /** Explains a result that {@link #finish} refused. */
    Failure impossible(int node, int thread, String call, int result) {
        Object value = automaton.results.get(result);
        Read read = nodes.get(node).reads().get(thread);
        List<String> possible = read == null
                ? List.of()
                : read.possible().stream()
                        .map(number -> ValueText.describe(automaton.results.get(number)))
                        .sorted()
                        .toList();
        String values = String.join(" or ", possible);
        String reason = read == null
                ? "A write of the specification does not."
                : possible.isEmpty()
                        ? "It should have blocked."
                        : !isSafe
                                ? "The last write before it, and those that it overlaps, give only " + values + "."
                                : read.overlapsWrite()
                                        ? "It overlaps a write, but must still give a value in the register's range, which is that"
                                                + " of the write's generator."
                                        : "It overlaps no write, so it must give " + values + ".";
        return new Failure(
                isSafe ? FailureKind.NOT_SAFE : FailureKind.NOT_REGULAR,
                call + (value instanceof Thrown ? " threw " : " returned ") + ValueText.describe(value) + ". " + reason,
                List.of(),
                possible);
    }

    @Override
    public int pendingCall(int node, int thread) {
        Read read = nodes.get(node).reads().get(thread);
        return read != null
                ? read.call()
                : Objects.requireNonNull(nodes.get(node).writes().get(thread));
    }

    @Override
    public IntList blockingStates(int number) {
        Node node = nodes.get(number);
        List<Integer> pending = new ArrayList<>(node.writes().values());
        node.reads().values().forEach(read -> pending.add(read.call()));
        IntList states = new IntList();
        for (WriteOrder order : node.orders()) {
            if (order.done().isEmpty()
                    && pending.stream().allMatch(call -> automaton.step(order.state(), call) == Automaton.BLOCKED)) {
                states.add(order.state());
            }
        }
        return states;
    }

    @Override
    public long weight() {
        return (long) WORDS_A_NODE * nodes.size();
    }
}
