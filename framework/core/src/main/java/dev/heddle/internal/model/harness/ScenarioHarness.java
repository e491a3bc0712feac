package dev.heddle.internal.model.harness;

import dev.heddle.internal.description.InvariantDeclaration;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.judge.ResultTable;
import dev.heddle.internal.result.CallRecord.Part;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.ValueText;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the scenarios of an object. A worker's tag counts the calls that it has finished. */
public final class ScenarioHarness extends Harness {
    /** As a number of rounds: the thread repeats its calls without end. */
    public static final int FOREVER = -1;

    private final ObjectTest test;
    private final long mostJudgeWords;
    private final int constructed;
    private final boolean constructionDrew;
    private final List<Invocation> conditions = new ArrayList<>();
    private final ResultTable unjudged = new ResultTable();

    /** Null when only progress is checked. */
    private @Nullable Judge judge;

    private Plan plan = new Plan(List.of(), List.of(), List.of(), 0, Plan.GENERATED);
    private Prepared[][] parallel = new Prepared[0][];
    private Prepared[] after = new Prepared[0];
    private final int[] rounds;
    private boolean blockedEarly;
    private int lastOperation;
    private @Nullable Futures futures;

    /** The number of the result that was last judged. */
    private int returnedResult;

    /** The events since the threads came to rest. */
    private final IntList restEvents = new IntList();

    private record Prepared(PlannedCall call, Invocation invocation, int number) {}

    /** Takes a fixture whose subject is newly made. */
    public ScenarioHarness(Fixture fixture, ObjectTest test, long mostJudgeWords) {
        super(fixture);
        this.test = test;
        this.mostJudgeWords = mostJudgeWords;
        rounds = new int[fixture.workers];
        constructionDrew =
                fixture.runner.chose() || !machine.assumptions().gaps().isEmpty();
        for (InvariantDeclaration invariant : test.invariants) {
            conditions.add(fixture.prepare(invariant.condition(), List.of()));
        }
        constructed = machine.mark();
    }

    /** Takes the next scenario, and forgets what was learned from the last. */
    public void load(Plan next, @Nullable Judge nextJudge) {
        plan = next;
        judge = nextJudge;
        futures = null;
        parallel = new Prepared[fixture.workers][0];
        for (int thread = 0; thread < plan.threads().size(); thread++) {
            parallel[thread] = prepare(plan.threads().get(thread));
        }
        after = prepare(plan.after());
        Arrays.fill(rounds, 1);
        machine.assumptions().forget();
        machine.assumptions().gaps().clear();
    }

    @Override
    public boolean isOverfull() {
        return judge != null && judge.weight() > mostJudgeWords;
    }

    @Override
    public void restart() {
        super.restart();
        futures = null;
    }

    @Override
    public @Nullable Futures recordFutures(Runnable watch) {
        int calls = after.length;
        for (Prepared[] own : parallel) {
            calls += own.length;
        }
        futures = judge == null || calls > Futures.MOST_CALLS ? null : new Futures(judge, watch);
        return futures;
    }

    @Override
    public int restFuture() {
        int future = Futures.NOTHING;
        for (int i = restEvents.size() - 1; futures != null && i >= 0; i--) {
            future = futures.trees.prefix(restEvents.get(i), future);
        }
        return future;
    }

    /** Has every thread but one repeat its calls. */
    public void setAdversaries(int victim, int count) {
        Arrays.fill(rounds, count);
        rounds[victim] = 1;
    }

    private Prepared[] prepare(List<PlannedCall> calls) {
        Prepared[] prepared = new Prepared[calls.size()];
        for (int i = 0; i < prepared.length; i++) {
            PlannedCall call = calls.get(i);
            prepared[i] = new Prepared(
                    call,
                    fixture.prepare(call.operation.body(), call.arguments),
                    judge == null ? 0 : judge.numberOf(call));
        }
        return prepared;
    }

    @Override
    public @Nullable Failure setUp() {
        machine.undoSearch(constructed);
        machine.setSalt(plan.salt());
        for (int index = 0; index < fixture.workers; index++) {
            machine.identify(machine.thread(index));
        }
        machine.setNote(judge == null ? 0 : judge.initial());
        Failure failure = runInTurn(prepare(plan.before()), Part.BEFORE);
        if (constructionDrew) {
            machine.assumptions().gaps().add("random draws outside the parallel part took one value each");
        }
        markReady();
        return failure;
    }

    /** Whether a call before the parallel part rightly blocked, so that there is nothing to search. */
    public boolean isVoid() {
        return blockedEarly;
    }

    private @Nullable Failure runInTurn(Prepared[] calls, Part part) {
        fixture.runner.seed(plan.salt());
        Failure failure = null;
        boolean blocked = false;
        for (int i = 0; i < calls.length && failure == null && !blocked; i++) {
            GuestThread thread = machine.thread(calls[i].call().thread);
            start(thread, calls[i], part);
            blocked = fixture.runner.run(thread, calls[i].invocation()) == Ending.BLOCKED;
            failure = blocked ? null : finish(thread, calls[i]);
            if (part == Part.AFTER) {
                restEvents.add(eventOf(thread, calls[i].number(), blocked ? 0 : returnedResult));
            }
            failure = blocked ? judgeBlocked(List.of(thread), List.of(calls[i].call())) : failure;
        }
        blockedEarly = part == Part.BEFORE ? blocked : blockedEarly;
        return failure;
    }

    @Override
    boolean hasWork(GuestThread thread) {
        int index = thread.index();
        return index < parallel.length
                && parallel[index].length > 0
                && (rounds[index] == FOREVER || thread.tag() < (long) rounds[index] * parallel[index].length);
    }

    private Prepared callOf(GuestThread thread) {
        Prepared[] calls = parallel[thread.index()];
        return calls[(int) thread.tag() % calls.length];
    }

    @Override
    @Nullable
    @NotInlined
    Failure move(GuestThread thread, int option) {
        Prepared call = callOf(thread);
        if (!thread.isRunning()) {
            effects = BEGAN_CALL;
            start(thread, call, Part.PARALLEL);
            machine.begin(thread, call.invocation());
        }
        lastOperation = call.call().index;
        int started = effects == BEGAN_CALL ? call.number() : 0;
        if (!step(thread, option)) {
            event = eventOf(thread, started, 0);
            return null;
        }
        long finished = thread.tag() + 1;
        machine.setTag(
                thread, rounds[thread.index()] == FOREVER ? finished % parallel[thread.index()].length : finished);
        Failure failure = finish(thread, call);
        event = eventOf(thread, started, returnedResult);
        return failure;
    }

    private int eventOf(GuestThread thread, int started, int result) {
        if (judge == null || (started | result) == 0) {
            return Futures.NOTHING;
        }
        return futures == null ? Futures.UNRECORDED : futures.event(thread.index(), started, result);
    }

    @Override
    public int lastOperation() {
        return lastOperation;
    }

    private void start(GuestThread thread, Prepared call, Part part) {
        if (judge != null) {
            machine.setNote(judge.start((int) machine.note(), thread.index(), call.number()));
        }
        if (recorder != null) {
            recorder.call(thread.index(), part, call.call().toString());
            recorder.number(thread.index(), judge, call.number(), 0);
        }
    }

    @NotInlined
    private @Nullable Failure finish(GuestThread thread, Prepared prepared) {
        PlannedCall call = prepared.call();
        ResultTable results = judge == null ? unjudged : judge.results();
        if (recorder != null) {
            int number = fixture.numberResult(results, call, prepared.invocation());
            recorder.returned(thread.index(), ValueText.describe(results.get(number)));
            recorder.number(thread.index(), judge, prepared.number(), number);
        }
        if (machine.threw() && test.isProgrammingError(call.operation, inspector.classOf((int) machine.result()))) {
            Failure thrown = fixture.exception(call + " in " + nameOf(thread));
            return new Failure(
                    thrown.kind(),
                    thrown.message() + " If that is a result that the object should give, declare it as expected.",
                    thrown.stack(),
                    List.of());
        }
        if (judge == null) {
            return null;
        }
        int before = (int) machine.note();
        int result = fixture.numberResult(results, call, prepared.invocation());
        returnedResult = result;
        machine.setNote(judge.finish(before, thread.index(), result));
        if (machine.note() >= 0) {
            return null;
        }
        Failure impossible = judge.impossible(before, thread.index(), call + " in " + nameOf(thread), result);
        return machine.threw()
                ? new Failure(
                        impossible.kind(),
                        impossible.message(),
                        fixture.exception("").stack(),
                        impossible.possible())
                : impossible;
    }

    @Override
    @NotInlined
    public @Nullable Failure atRest() {
        restEvents.truncate(0);
        List<GuestThread> stuck = new ArrayList<>();
        List<PlannedCall> pending = new ArrayList<>();
        for (int index = 0; index < fixture.workers; index++) {
            if (machine.thread(index).isRunning()) {
                stuck.add(machine.thread(index));
                pending.add(callOf(machine.thread(index)).call());
            }
        }
        if (!stuck.isEmpty()) {
            return judgeBlocked(stuck, pending);
        }
        // Generated calls are arbitrary, and might mend what the threads broke.
        Failure failure = after.length > 0 && !plan.isExplicit() ? checkInvariants(false) : null;
        failure = failure != null ? failure : runInTurn(after, Part.AFTER);
        return failure != null || isAnyWorkerRunning() ? failure : checkInvariants(false);
    }

    private boolean isAnyWorkerRunning() {
        boolean running = false;
        for (int index = 0; index < fixture.workers; index++) {
            running |= machine.thread(index).isRunning();
        }
        return running;
    }

    private @Nullable Failure judgeBlocked(List<GuestThread> threads, List<PlannedCall> pending) {
        String objection = judge == null ? null : judge.objectionToBlocking((int) machine.note(), pending);
        if (objection == null) {
            if (futures != null) {
                restEvents.add(futures.blocked(pending));
            }
            return null;
        }
        List<String> activities = new ArrayList<>();
        for (PlannedCall call : pending) {
            activities.add(call.toString());
        }
        return stuck(threads, activities, objection);
    }

    @Override
    public @Nullable Failure inspect() {
        return judge == null || conditions.isEmpty() ? null : checkInvariants(true);
    }

    private @Nullable Failure checkInvariants(boolean midway) {
        Failure failure = null;
        for (int i = 0; i < conditions.size() && failure == null; i++) {
            InvariantDeclaration invariant = test.invariants.get(i);
            failure = midway && !invariant.always() ? null : fixture.check(invariant, conditions.get(i));
        }
        return failure;
    }

    /** One bit for each worker that is inside a call which must make progress. */
    @Override
    public long label() {
        long pending = 0;
        for (int index = 0; index < fixture.workers; index++) {
            GuestThread thread = machine.thread(index);
            pending |= thread.isRunning() && !callOf(thread).call().operation.blocking() ? 1L << index : 0;
        }
        return pending;
    }

    /** The call that a worker is in, or is about to start. */
    public String callText(int worker) {
        return callOf(machine.thread(worker)).call().toString();
    }

    @Override
    void listUnstarted(Recorder into) {
        for (int index = 0; index < fixture.workers; index++) {
            GuestThread thread = machine.thread(index);
            for (int i = (int) thread.tag() + (thread.isRunning() ? 1 : 0);
                    rounds[index] == 1 && i < parallel[index].length;
                    i++) {
                into.unstarted(index, parallel[index][i].call().toString());
            }
        }
    }
}
