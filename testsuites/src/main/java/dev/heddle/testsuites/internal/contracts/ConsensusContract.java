package dev.heddle.testsuites.internal.contracts;

import static dev.heddle.testsuites.internal.contracts.Argument.PROCESS;
import static dev.heddle.testsuites.internal.contracts.Argument.VALUE;

import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.internal.result.CallRecord;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.util.Counts;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A consensus protocol, as an object whose first call wins. A history of it is linearizable exactly if it has agreement
 * and validity, so one search decides both.
 */
final class ConsensusContract {
    private static final List<String> NAMES = List.of("decide", "propose");
    /** Up to this many ways to give each process a value, all are tried. */
    private static final int MOST_INPUTS = 32;

    private ConsensusContract() {}

    private record FirstWins() implements Specification<Optional<Object>> {
        @Override
        public Optional<Object> initialState() {
            return Optional.empty();
        }

        @Override
        public Outcome<Optional<Object>> apply(Optional<Object> decided, Call call) {
            Optional<Object> decision =
                    decided.or(() -> Optional.ofNullable(call.arguments().get(0)));
            return new Outcome<>(decision.orElse(null), decision);
        }
    }

    static ObjectCheck<Object> check(Binding protocol) {
        boolean takesProcess = protocol.find(NAMES, PROCESS, VALUE) != null;
        Method decide =
                takesProcess ? protocol.need("decide", NAMES, PROCESS, VALUE) : protocol.need("decide", NAMES, VALUE);
        if (decide.getReturnType() == void.class) {
            throw new MisuseException(
                    "The protocol's " + decide.getName() + " returns nothing. Let it return the value decided on");
        }
        protocol.hideProcess(decide);
        int processes = Counts.threadCount(1, protocol.candidate.size(), "processes");
        List<Object> values = values(protocol.parameter(decide, takesProcess ? 1 : 0), protocol.candidate);
        ObjectCheck<Object> check = protocol.against(new FirstWins()).once(decide.getName());
        for (int[] input : inputs(processes, values.size())) {
            Scenario scenario = new Scenario();
            for (int process = 0; process < processes; process++) {
                Object value = values.get(input[process]);
                scenario = scenario.thread(
                        takesProcess ? Call.of(decide.getName(), process, value) : Call.of(decide.getName(), value));
            }
            check = check.scenario(scenario);
        }
        return check;
    }

    /** Unbounded values are neither process ids nor 0, which a protocol might return by mistake. */
    private static List<Object> values(Class<?> type, Candidate candidate) {
        if (type == boolean.class || type == Boolean.class) {
            return List.of(false, true);
        }
        int first = candidate.capacity() == Candidate.UNBOUNDED ? candidate.size() : 0;
        return IntStream.range(0, Math.min(candidate.capacity(), Math.max(2, candidate.size())))
                .mapToObj(index -> Argument.example(type, first + index))
                .toList();
    }

    /** By process, the index of its value. Those that differ most come first, as they make the clearest reports. */
    private static List<int[]> inputs(int processes, int values) {
        Map<String, int[]> inputs = new LinkedHashMap<>();
        Consumer<IntUnaryOperator> add = valueOf -> {
            int[] input = IntStream.range(0, processes).map(valueOf).toArray();
            inputs.putIfAbsent(Arrays.toString(input), input);
        };
        add.accept(process -> process % values);
        add.accept(process -> (processes - 1 - process) % values);
        double all = Math.pow(values, processes);
        if (all <= MOST_INPUTS) {
            IntStream.range(0, (int) all)
                    .forEach(digits -> add.accept(process -> digits / (int) Math.pow(values, process) % values));
        } else {
            // With one process against the rest, and with all alike.
            IntStream.rangeClosed(0, processes).forEach(odd -> add.accept(process -> process == odd ? 1 : 0));
            add.accept(process -> 1);
        }
        return List.copyOf(inputs.values());
    }

    /** Adds agreement and validity. A run that refutes only one of them leaves the other open, since it ends the search. */
    static Findings interpret(Findings findings) {
        PropertyFinding linearizability = findings.properties().get(Property.LINEARIZABILITY);
        if (linearizability == null) {
            return findings;
        }
        FindingsBuilder more = new FindingsBuilder(findings);
        Counterexample run = linearizability.counterexample();
        if (run == null) {
            more.decide(Property.AGREEMENT, linearizability);
            more.decide(Property.VALIDITY, linearizability);
            return more.build();
        }
        List<CallRecord> decided =
                run.calls().stream().filter(call -> call.result() != null).toList();
        if (decided.stream().map(CallRecord::result).distinct().count() > 1) {
            more.decide(Property.AGREEMENT, linearizability);
        }
        if (decided.stream().anyMatch(call -> !wasProposed(call, run.calls()))) {
            more.decide(Property.VALIDITY, linearizability);
        }
        return more.build();
    }

    private static boolean wasProposed(CallRecord decided, List<CallRecord> calls) {
        return calls.stream()
                .filter(call -> call.start() >= 0 && call.start() < decided.end())
                .anyMatch(call -> call.call().endsWith("(" + decided.result() + ")")
                        || call.call().endsWith(", " + decided.result() + ")"));
    }
}
