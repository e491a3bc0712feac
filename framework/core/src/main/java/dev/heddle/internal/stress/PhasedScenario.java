package dev.heddle.internal.stress;

import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.calls.SubjectAction;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.host.recording.RecordedCall;
import dev.heddle.internal.host.threads.Phase;
import dev.heddle.internal.host.threads.WorkerPool;
import dev.heddle.internal.judge.GaveUp;
import dev.heddle.internal.judge.ResultTable;
import dev.heddle.internal.result.CallRecord.Part;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.Tuples;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** A scenario as phases: stretches of calls by one thread, and the parallel part. It reads runs back from them. */
final class PhasedScenario {
    /** Calls that run together, by thread. */
    @SuppressWarnings("ArrayRecordComponent") // Acts are never compared.
    private record Act(Part part, List<List<PlannedCall>> calls, int[] workers, SubjectAction[][] actions) {}

    final Plan plan;
    final int size;

    private final List<Act> acts = new ArrayList<>();
    private final int threads;
    private final ResultTable results = new ResultTable();
    private final IntList signature = new IntList();
    private final @Nullable Object[] lastResults;
    private final int[] lastNumbers;
    private Tuples seen = new Tuples();
    private final BitSet passed = new BitSet();
    private int parallel = -1;

    /** Of the latest batch. Null if no parallel call can give up. */
    private @Nullable Interrupter interrupter;

    PhasedScenario(Plan plan, int threads) {
        this.plan = plan;
        this.threads = threads;
        size = plan.allCalls().size();
        lastResults = new Object[size];
        lastNumbers = new int[size];
        addInTurn(Part.BEFORE, plan.before());
        List<List<PlannedCall>> busy = new ArrayList<>(plan.threads());
        busy.removeIf(List::isEmpty);
        if (!busy.isEmpty()) {
            parallel = acts.size();
            add(Part.PARALLEL, busy);
        }
        addInTurn(Part.AFTER, plan.after());
    }

    private void addInTurn(Part part, List<PlannedCall> calls) {
        int from = 0;
        for (int to = 1; to <= calls.size(); to++) {
            if (to == calls.size() || calls.get(to).thread != calls.get(from).thread) {
                add(part, List.of(calls.subList(from, to)));
                from = to;
            }
        }
    }

    private void add(Part part, List<List<PlannedCall>> calls) {
        int[] workers = new int[calls.size()];
        SubjectAction[][] actions = new SubjectAction[calls.size()][];
        for (int thread = 0; thread < workers.length; thread++) {
            List<PlannedCall> own = calls.get(thread);
            workers[thread] = own.get(0).thread;
            actions[thread] = new SubjectAction[own.size()];
            for (int call = 0; call < own.size(); call++) {
                actions[thread][call] = HostCall.of(own.get(call));
            }
        }
        acts.add(new Act(part, calls, workers, actions));
    }

    int phases() {
        return acts.size();
    }

    boolean isBefore(int phase) {
        return acts.get(phase).part() == Part.BEFORE;
    }

    @Nullable
    Phase parallelOf(List<Phase> phases) {
        return parallel >= 0 && parallel < phases.size() ? phases.get(parallel) : null;
    }

    Phase start(int phase, WorkerPool pool, Object[] subjects, int runs, Random random) {
        Act act = acts.get(phase);
        SubjectAction[][] actions = act.actions();
        interrupter = null;
        if (phase == parallel && plan.parallel().stream().anyMatch(call -> call.operation.mayGiveUp())) {
            interrupter = new Interrupter(plan.threads().size());
            actions = new SubjectAction[actions.length][];
            for (int thread = 0; thread < actions.length; thread++) {
                actions[thread] = act.actions()[thread].clone();
                for (int call = 0; call < actions[thread].length; call++) {
                    actions[thread][call] =
                            interrupter.around(act.calls().get(thread).get(call), actions[thread][call]);
                }
            }
        }
        return new Phase(pool, act.workers(), actions, subjects, runs, random);
    }

    /** A call of a stalled run that is interruptible and has been interrupted, or null. */
    @Nullable
    PlannedCall deafCall(List<RecordedCall> run) {
        for (RecordedCall recorded : run) {
            PlannedCall call = recorded.call();
            if (interrupter != null
                    && !recorded.ended()
                    && interrupter.hasTold(call.thread)
                    && GaveUp.of(call) == GaveUp.INTERRUPTED) {
                return call;
            }
        }
        return null;
    }

    /** Numbers a complete run, so that runs with the same results and the same order have the same number. */
    int numberOf(List<Phase> phases, int run) {
        signature.truncate(0);
        int slot = 0;
        for (int index = 0; index < phases.size(); index++) {
            Phase phase = phases.get(index);
            List<List<PlannedCall>> calls = acts.get(index).calls();
            for (int thread = 0; thread < calls.size(); thread++) {
                for (int call = 0; call < calls.get(thread).size(); call++, slot++) {
                    Object result = phase.result(run, thread, call);
                    if (lastNumbers[slot] == 0 || !Objects.equals(result, lastResults[slot])) {
                        lastResults[slot] = result;
                        lastNumbers[slot] = results.numberOf(calls.get(thread).get(call), Threw.comparable(result));
                    }
                    signature.add(lastNumbers[slot]);
                    for (int other = 0; other < calls.size(); other++) {
                        if (other != thread) {
                            signature.add(phase.follows(run, thread, call, other));
                        }
                    }
                }
            }
        }
        if (seen.weight() > 4 << 20) {
            seen = new Tuples();
            passed.clear();
        }
        return seen.numberOf(signature.toArray());
    }

    boolean hasPassed(int number) {
        return passed.get(number);
    }

    void pass(int number) {
        passed.set(number);
    }

    /** A run as far as it has got. */
    List<RecordedCall> record(List<Phase> phases, int run) {
        List<RecordedCall> record = new ArrayList<>();
        int[] earlier = new int[threads];
        for (int index = 0; index < phases.size(); index++) {
            Phase phase = phases.get(index);
            Act act = acts.get(index);
            for (int thread = 0; thread < phase.workers.length; thread++) {
                List<PlannedCall> calls = act.calls().get(thread);
                int ended = phase.ended(run, thread);
                for (int call = 0; call < calls.size() && call <= ended; call++) {
                    int[] follows = earlier.clone();
                    for (int other = 0; other < phase.workers.length; other++) {
                        follows[phase.workers[other]] += phase.follows(run, thread, call, other);
                    }
                    Object result = call < ended ? phase.result(run, thread, call) : null;
                    record.add(new RecordedCall(calls.get(call), act.part(), call < ended, result, follows));
                }
            }
            for (int thread = 0; thread < phase.workers.length; thread++) {
                earlier[phase.workers[thread]] += act.calls().get(thread).size();
            }
        }
        return record;
    }
}
