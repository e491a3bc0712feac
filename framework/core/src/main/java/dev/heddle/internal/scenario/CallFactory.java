package dev.heddle.internal.scenario;

import dev.heddle.MisuseException;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes the calls of one check. */
public final class CallFactory {
    public final ObjectTest test;

    private final int threads;
    private final List<String> roles = new ArrayList<>();

    /** Equal arguments are one object, so that code that compares identities sees the same in every run. */
    private final Map<Object, Object> arguments = new ConcurrentHashMap<>();

    public CallFactory(ObjectTest test) {
        this.test = test;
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
        threads = most;
    }

    /** The most threads that any scenario has. */
    public int threads() {
        return threads;
    }

    /** Such an object was made for some number of threads, and two is the safe guess. */
    boolean takesThreadIndex() {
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
        int role = roles.indexOf(test.operations.get(operation).role());
        return role < 0 ? -1 : role % among;
    }

    public PlannedCall generate(int index, int[] picks, int thread, int lincheckThreadId) {
        OperationDeclaration operation = test.operations.get(index);
        List<@Nullable Object> values = new ArrayList<>(picks.length);
        boolean bound = false;
        for (int i = 0; i < picks.length; i++) {
            PlannedCall.ArgumentDraw draw = new PlannedCall.ArgumentDraw(picks[i], thread, lincheckThreadId);
            values.add(canonical(operation.generators().get(i).generate(draw)));
            bound |= draw.usedThread;
        }
        return new PlannedCall(index, operation, values, picks, thread, lincheckThreadId, bound);
    }

    /** A call with the simplest arguments. */
    public PlannedCall simplest(int index, int thread) {
        return generate(index, new int[test.operations.get(index).generators().size()], thread, thread + 1);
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
            }
        }
        return responses;
    }

    private @Nullable Object canonical(@Nullable Object argument) {
        Object known = argument == null ? null : arguments.putIfAbsent(argument, argument);
        return known != null && argument != null && known.getClass() == argument.getClass() ? known : argument;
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
            List<@Nullable Object> values = new ArrayList<>();
            for (Object argument : call.arguments()) {
                values.add(canonical(argument));
            }
            planned.add(new PlannedCall(index, test.operation(index), values, new int[0], thread, thread + 1, true));
        }
        return planned;
    }
}
