package dev.heddle.internal.scenario;

import dev.heddle.Generator;
import dev.heddle.MisuseException;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.ResultOf;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.StandardGenerators;
import dev.heddle.internal.description.TimePasses;
import dev.heddle.internal.util.GeneratorKinds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the calls of one check. */
public final class CallFactory {
    private static final int FIRST_UNWRITTEN = 2 * StandardGenerators.INDEX_OF_ZERO;

    private static final int FEW_RESULTS = 8;

    public final ObjectTest test;

    private final int threads;
    private final List<String> roles = new ArrayList<>();
    final Literals literals;

    public CallFactory(ObjectTest test) {
        this(test, new Literals(), 0);
    }

    private CallFactory(ObjectTest test, Literals literals, int leastThreads) {
        this.test = test;
        this.literals = literals;
        for (OperationDeclaration operation : test.operations) {
            if (!operation.role().isEmpty() && !roles.contains(operation.role())) {
                roles.add(operation.role());
            }
        }
        int most = test.threads != Settings.UNSET
                ? test.threads
                : test.calls != Settings.UNSET || takesThreadIndex() ? 2 : 3;
        for (Scenario scenario : test.explicit) {
            most = Math.max(most, scenario.threads().size());
        }
        threads = Math.max(most, leastThreads);
    }

    /** Whether a scenario may have more threads than {@link #threads()}: the test says nothing of how many it is for. */
    public boolean mayWiden() {
        return test.threads == Settings.UNSET && test.calls == Settings.UNSET && !takesThreadIndex() && !hasRoles();
    }

    /** A factory for scenarios of at least so many threads. */
    public CallFactory widened(int count) {
        return count <= threads ? this : new CallFactory(test, literals, count);
    }

    /** The pick that makes a generator give the value of a {@code Long} or a {@code String}; null if it cannot. */
    public @Nullable Integer pickFor(Generator<?> generator, Object literal) {
        return literals.pickFor(generator, literal);
    }

    /** The pick that gives a generator an argument of another call, or the nearest thing to it. */
    public int adapt(PlannedCall call, int argument, Generator<?> generator) {
        int pick = call.picks[argument];
        Object literal = pick < 0
                ? literals.get(pick)
                : call.arguments.get(argument) instanceof Number number ? Long.valueOf(number.longValue()) : null;
        Integer same = literal == null ? null : pickFor(generator, literal);
        return same != null ? same : Math.max(0, pick);
    }

    PlannedCall sameObjects() {
        int index = test.operations.size() + test.scripted.size() - 1;
        return new PlannedCall(index, test.operation(index), List.of(), new int[0], 0, 0, false, 0, literals, 0);
    }

    /** For a test that has the operation. */
    public PlannedCall timePasses(long nanos) {
        return generate(TimePasses.indexIn(test), new int[] {literals.pickOf(nanos)}, 0, 0);
    }

    /** The most threads that any scenario has. */
    public int threads() {
        return threads;
    }

    /** Such an object was made for some number of threads, and two is the safe guess. */
    public boolean takesThreadIndex() {
        boolean takes = false;
        for (int index = 0; index < test.operations.size(); index++) {
            takes |= simplest(index, 0).boundToThread;
        }
        return takes;
    }

    public boolean hasRoles() {
        return !roles.isEmpty();
    }

    /** The one thread that may call an operation, or -1 if any may. */
    public int threadFor(int operation, int among) {
        int role = roles.indexOf(test.operation(operation).role());
        return role < 0 ? -1 : role % among;
    }

    public PlannedCall generate(int index, int[] picks, int thread, int lincheckThreadId) {
        OperationDeclaration operation = test.operation(index);
        List<@Nullable Object> values = new ArrayList<>(picks.length);
        boolean bound = false;
        int fresh = 0;
        for (int i = 0; i < picks.length; i++) {
            Generator<?> generator = operation.generators().get(i);
            Object literal = picks[i] < 0 && generator instanceof GeneratorKinds.Open open
                    ? open.accept(literals.get(picks[i]))
                    : null;
            if (literal != null || generator instanceof ResultOf<?>) {
                values.add(literal != null ? literal : new EarlierResult(0));
                fresh |= isBox(literal) && isUncached(literal) ? 1 << i : 0;
                continue;
            }
            picks[i] = Math.max(0, picks[i]);
            PlannedCall.ArgumentDraw draw = new PlannedCall.ArgumentDraw(picks[i], thread, lincheckThreadId);
            Object value = generator.generate(draw);
            values.add(value);
            boolean isNew = isBox(value)
                    ? isUncached(value)
                    : value != null
                            && value
                                    != generator.generate(
                                            new PlannedCall.ArgumentDraw(picks[i], thread, lincheckThreadId));
            fresh |= isNew ? 1 << i : 0;
            bound |= draw.usedThread;
        }
        return new PlannedCall(index, operation, values, picks, thread, lincheckThreadId, bound, fresh, literals, 0);
    }

    /** A call with the simplest arguments. */
    public PlannedCall simplest(int index, int thread) {
        return generate(index, new int[test.operations.get(index).generators().size()], thread, thread + 1);
    }

    /** A scenario in which every thread but one makes its calls several times over, with other arguments each time. */
    public Plan withAdversaries(Plan plan, int victim, int rounds) {
        int pick = 0;
        for (PlannedCall call : plan.allCalls()) {
            // A written argument has no pick, and is mostly a small number.
            pick = Math.max(pick, call.picks.length < call.arguments.size() ? FIRST_UNWRITTEN : 0);
            for (int used : call.picks) {
                pick = Math.max(pick, used + 1);
            }
        }
        List<List<PlannedCall>> parts = plan.parts();
        for (int round = 1; round < rounds; round++) {
            for (PlannedCall call : plan.parallel()) {
                if (call.thread != victim) {
                    int[] picks = new int[call.arguments.size()];
                    Arrays.fill(picks, pick++);
                    parts.get(call.thread + 1)
                            .add(
                                    call.index < test.operations.size()
                                            ? generate(call.index, picks, call.thread, call.lincheckThreadId)
                                            : call);
                }
            }
        }
        return Plan.of(parts, plan.salt());
    }

    /** Calls that a user might make in answer to one that blocks: each operation, with its arguments and with others. */
    public List<PlannedCall> responsesTo(PlannedCall blocked) {
        List<PlannedCall> responses = new ArrayList<>();
        for (Scenario scenario : test.explicit) {
            responses.addAll(plan(scenario, 0, 0).allCalls());
        }
        for (int thread = 0; thread < threads; thread++) {
            for (int index = 0; index < test.operations.size(); index++) {
                int[] picks = new int[test.operations.get(index).generators().size()];
                for (int pick : new int[] {blocked.picks.length > 0 ? blocked.picks[0] : 0, 0, 1}) {
                    Arrays.fill(picks, pick);
                    responses.add(generate(index, picks.clone(), thread, thread + 1));
                }
                addWithEachResult(
                        simplest(index, thread), Math.max(blocked.slot, FEW_RESULTS) + FEW_RESULTS, responses);
            }
        }
        return responses;
    }

    private static void addWithEachResult(PlannedCall call, int slots, List<PlannedCall> responses) {
        for (int i = 0; i < call.arguments.size(); i++) {
            for (int slot = 1; call.arguments.get(i) instanceof EarlierResult && slot <= slots; slot++) {
                List<@Nullable Object> arguments = new ArrayList<>(call.arguments);
                arguments.set(i, new EarlierResult(slot));
                responses.add(call.with(arguments, 0));
            }
        }
    }

    private static boolean isBox(@Nullable Object value) {
        return value instanceof Boolean
                || value instanceof Character
                || (value instanceof Number && value.getClass().getPackageName().equals("java.lang"));
    }

    /** Whether boxing a value makes a new object each time. */
    private static boolean isUncached(@Nullable Object box) {
        if (box instanceof Character letter) {
            return letter > Byte.MAX_VALUE;
        }
        return box instanceof Double
                || box instanceof Float
                || (box instanceof Number number && number.longValue() != number.byteValue());
    }

    /** One of the user's own scenarios. */
    public Plan explicit(int index, int salt) {
        return plan(test.explicit.get(index), index, salt);
    }

    private Plan plan(Scenario scenario, int index, int salt) {
        List<List<PlannedCall>> parallel = new ArrayList<>();
        for (List<Call> thread : scenario.threads()) {
            parallel.add(written(thread, parallel.size()));
        }
        Plan plan =
                new Plan(written(scenario.callsBefore(), 0), parallel, written(scenario.callsAfter(), 0), salt, index);
        if (plan.allCalls().isEmpty()) {
            throw new MisuseException("Scenario " + (index + 1) + " has no calls. Add some with .thread(...)");
        }
        return plan;
    }

    private List<PlannedCall> written(List<Call> calls, int thread) {
        List<PlannedCall> planned = new ArrayList<>();
        for (Call call : calls) {
            int index = test.indexOf(call);
            int fresh = 0;
            for (int i = 0; i < call.arguments().size(); i++) {
                fresh |= isBox(call.arguments().get(i))
                                && isUncached(call.arguments().get(i))
                        ? 1 << i
                        : 0;
            }
            planned.add(new PlannedCall(
                    index,
                    test.operation(index),
                    call.arguments(),
                    new int[0],
                    thread,
                    thread + 1,
                    true,
                    fresh,
                    literals,
                    0));
        }
        return planned;
    }
}
