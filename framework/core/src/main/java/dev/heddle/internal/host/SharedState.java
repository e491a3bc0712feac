package dev.heddle.internal.host;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.calls.SubjectAction;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.host.threads.Phase;
import dev.heddle.internal.host.threads.WorkerPool;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Finds out whether objects from one factory affect each other, as through static fields. A batch must not hold such. */
public final class SharedState {
    private final HostOracle host;
    private final WorkerPool pool;
    private final Target factory;

    public SharedState(HostOracle host, Target factory) {
        this.host = host;
        this.pool = host.pool;
        this.factory = factory;
    }

    /** Whether a scenario's calls on one object change the fingerprint of another, or what they do to it. */
    public boolean shows(Plan plan) {
        List<PlannedCall> calls = plan.allCalls();
        SubjectAction[] actions = new SubjectAction[calls.size()];
        for (int i = 0; i < actions.length; i++) {
            actions[i] = HostCall.of(calls.get(i));
        }
        Object[] pair = pool.make(factory, List.of(), 2);
        if (pair[0] == pair[1]) {
            throw new MisuseException("The factory returned the same object twice. Return a new object each time");
        }
        IdentityHashMap<Object, Integer> pinned = new IdentityHashMap<>();
        Thread thread = pool.worker(0).thread;
        HostState untouched = HostState.of(pair[1], pinned, thread);
        List<@Nullable Object> first = results(calls, actions, pair[0]);
        return !untouched.equals(HostState.of(pair[1], pinned, thread))
                || (first.size() == actions.length && !first.equals(results(calls, actions, pair[1])));
    }

    /** Those of the calls up to the first that blocks. */
    private List<@Nullable Object> results(List<PlannedCall> calls, SubjectAction[] actions, Object subject) {
        Phase phase =
                new Phase(pool, new int[1], new SubjectAction[][] {actions}, new Object[] {subject}, 1, new Random(0));
        if (phase.await(pool.timeout.hangNanos()) != Phase.Ending.DONE) {
            phase.abort();
            pool.free(subject, host.rescues(List.of(calls.get(phase.ended(0, 0)))));
        }
        List<@Nullable Object> results = new ArrayList<>();
        for (int call = 0; call < phase.ended(0, 0); call++) {
            results.add(Threw.comparable(phase.result(0, 0, call)));
        }
        return results;
    }
}
