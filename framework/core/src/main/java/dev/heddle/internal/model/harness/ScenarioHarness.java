package dev.heddle.internal.model.harness;

import dev.heddle.internal.description.InvariantDeclaration;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.judge.Observations;
import dev.heddle.internal.model.harness.HistoryTracker.Prepared;
import dev.heddle.internal.result.CallRecord.Part;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.Step;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.Caveats;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the scenarios of an object. A worker's tag counts the parallel calls that it has finished.
 *
 * <p>The constructor and the <i>serial</i> calls, before and after the parallel part, need no search while the object has
 * started no thread. Once it has, they are moves too, and the main thread's tag counts the serial calls that have ended.
 */
public final class ScenarioHarness extends Harness {
    /** As a number of rounds: the thread repeats its calls without end. */
    public static final int FOREVER = -1;

    /** As the main thread's tag: the object has yet to be made. */
    private static final int CONSTRUCTION = -1;

    private static final int UNKNOWN = -2;

    private final CallFactory calls;
    private final ObjectTest test;
    private final long mostJudgeWords;
    private final int constructed;
    private final boolean constructorStartsThreads;
    private final Caveats constructionCaveats = new Caveats();
    private final List<Invocation> conditions = new ArrayList<>();
    private final int[] rounds;
    private final GivingUpMoves givingUp;

    private Plan plan = new Plan(List.of(), List.of(), List.of(), 0, Plan.GENERATED);
    private HistoryTracker history;
    private Prepared[][] parallel = new Prepared[0][];
    private Prepared[] serial = new Prepared[0];
    private int firstAfter;
    /** The first serial call that is a move, or {@link #CONSTRUCTION}; {@link #UNKNOWN} until the calls before have run once. */
    private int firstSearched;

    private boolean searchesSerial;
    private boolean blockedEarly;
    private int lastOperation;

    /** Takes a fixture whose subject is newly made. */
    public ScenarioHarness(Fixture fixture, CallFactory calls, long mostJudgeWords) {
        super(fixture);
        this.calls = calls;
        this.test = calls.test;
        this.mostJudgeWords = mostJudgeWords;
        rounds = new int[fixture.workers];
        givingUp = new GivingUpMoves(this, test);
        history = new HistoryTracker(this, givingUp, test, null);
        constructorStartsThreads = fixture.hasStartedThreads();
        constructionCaveats.addAll(machine.assumptions().caveats());
        if (!constructorStartsThreads) {
            noteSerialDraws(constructionCaveats);
        }
        for (InvariantDeclaration invariant : test.invariants) {
            conditions.add(fixture.prepare(invariant.condition(), List.of()));
        }
        machine.meter().recordHits();
        constructed = constructorStartsThreads ? fixture.beforeConstruction : machine.mark();
    }

    /** Takes the next scenario, and forgets what was learned from the last. The judge is null when only progress is checked. */
    public void load(Plan next, @Nullable Judge judge) {
        plan = next;
        history = new HistoryTracker(this, givingUp, test, judge);
        parallel = new Prepared[fixture.workers][0];
        for (int thread = 0; thread < plan.threads().size(); thread++) {
            parallel[thread] = history.prepare(plan.threads().get(thread), Part.PARALLEL);
        }
        Prepared[] after = history.prepare(plan.after(), Part.AFTER);
        firstAfter = plan.before().size();
        serial = Arrays.copyOf(history.prepare(plan.before(), Part.BEFORE), firstAfter + after.length);
        System.arraycopy(after, 0, serial, firstAfter, after.length);
        firstSearched = UNKNOWN;
        searchesSerial = false;
        blockedEarly = false;
        Arrays.fill(rounds, 1);
        machine.assumptions().forget();
        machine.assumptions().caveats().clear();
        machine.assumptions().caveats().addAll(constructionCaveats);
    }

    public Observations observations() {
        return history.observations;
    }

    public int importCount() {
        return inspector.importCount();
    }

    @Override
    public boolean isOverfull() {
        return history.judge != null && history.judge.weight() > mostJudgeWords;
    }

    @Override
    public void restart() {
        super.restart();
        history.futures = null;
    }

    @Override
    public @Nullable Futures recordFutures(Runnable watch) {
        int searched =
                serial.length - Math.max(0, firstSearched) + plan.parallel().size();
        history.futures =
                history.judge == null || searched > Futures.MOST_CALLS ? null : new Futures(history.judge, watch);
        return history.futures;
    }

    @Override
    public int restFuture() {
        return history.restFuture();
    }

    /** Has every thread but one repeat its calls. */
    public void setAdversaries(int victim, int count) {
        Arrays.fill(rounds, count);
        rounds[victim] = 1;
    }

    @Override
    public @Nullable Failure setUp() {
        Failure failure = runBefore(firstSearched == UNKNOWN ? firstAfter : firstSearched);
        if (firstSearched == UNKNOWN || failure != null || blockedEarly) {
            firstSearched = firstAfter;
        } else if (!searchesSerial && fixture.hasStartedThreads()) {
            searchesSerial = true;
            failure = runBefore(firstSearched);
        }
        markReady();
        return failure;
    }

    /** Starts afresh, and runs the constructor and the serial calls up to one, with no search. */
    private @Nullable Failure runBefore(int end) {
        machine.undoSearch(constructed);
        machine.setSalt(plan.salt());
        for (int index = 0; index < fixture.workers; index++) {
            machine.identify(machine.thread(index));
        }
        givingUp.setUp();
        machine.setNote(history.judge == null ? 0 : history.judge.initial());
        machine.setTag(fixture.main, end);
        if (constructorStartsThreads && end != CONSTRUCTION) {
            fixture.construct(Objects.requireNonNull(fixture.construction));
            firstSearched = firstSearched == UNKNOWN ? CONSTRUCTION : firstSearched;
        }
        Failure failure = runInTurn(0, end);
        blockedEarly = isAnyWorkerRunning();
        return failure;
    }

    /** Whether a call before the parallel part rightly blocked, so that there is nothing to search. */
    public boolean isVoid() {
        return blockedEarly;
    }

    private @Nullable Failure runInTurn(int from, int end) {
        fixture.runner.seed(plan.salt());
        Failure failure = null;
        boolean blocked = false;
        for (int i = from; i < end && failure == null && !blocked; i++) {
            Prepared call = serial[i];
            GuestThread thread = machine.thread(call.call().thread);
            history.start(thread, call);
            MidCallCheck check = history.judge != null && test.hasStateInvariant() ? new MidCallCheck() : null;
            blocked = fixture.runner.run(thread, call.invocation(), check) == Ending.BLOCKED;
            firstSearched = firstSearched == UNKNOWN && fixture.hasStartedThreads() ? i : firstSearched;
            failure = blocked ? null : history.finish(thread, call);
            if (call.part() == Part.AFTER) {
                history.restEvents.add(history.eventOf(thread, call.number(), !blocked));
            }
            failure = blocked ? history.judgeBlocked(List.of(thread), List.of(call.call())) : failure;
            if (check != null && failure == null) {
                check.accept(0);
                failure = check.failure;
            }
        }
        noteSerialDraws(machine.assumptions().caveats());
        return failure;
    }

    /** Holds the invariants of every state to a serial call, after each of its steps. */
    private final class MidCallCheck implements IntConsumer {
        @Nullable
        Failure failure;

        @Override
        public void accept(int place) {
            failure = failure != null ? failure : checkInvariants(true);
        }
    }

    private void noteSerialDraws(Caveats caveats) {
        if (fixture.runner.chose()) {
            caveats.addGap("serial draws", "random draws outside the parallel part took one value each");
        }
    }

    @Override
    boolean hasWork(GuestThread thread) {
        if (!searchesSerial) {
            return hasParallelWork(thread);
        }
        int next = (int) fixture.main.tag();
        if (next == CONSTRUCTION) {
            return thread == fixture.main;
        }
        if (next >= firstAfter && !hasParallelEnded()) {
            return hasParallelWork(thread);
        }
        return next < (history.judge == null ? firstAfter : serial.length)
                && serial[next].call().thread == thread.index();
    }

    /** The calls after may start at once, or when the object's own threads have come to rest and invariants can be checked. */
    @Override
    boolean mayWait(GuestThread thread) {
        return searchesSerial && fixture.main.tag() == firstAfter && !hasParallelWork(thread);
    }

    @Override
    boolean ordersCalls() {
        return true;
    }

    @Override
    boolean isSerial(GuestThread thread) {
        return thread == fixture.main || callOf(thread).part() != Part.PARALLEL;
    }

    private boolean hasParallelWork(GuestThread thread) {
        int index = thread.index();
        return index < parallel.length
                && parallel[index].length > 0
                && (rounds[index] == FOREVER
                        || GivingUpMoves.countOf(thread) < (long) rounds[index] * parallel[index].length);
    }

    private boolean hasParallelEnded() {
        boolean ended = true;
        for (int index = 0; index < fixture.workers; index++) {
            ended &= !hasParallelWork(machine.thread(index));
        }
        return ended;
    }

    private Prepared callOf(GuestThread thread) {
        if (searchesSerial && (fixture.main.tag() < firstAfter || !hasParallelWork(thread))) {
            return serial[(int) fixture.main.tag()];
        }
        Prepared[] own = parallel[thread.index()];
        return own[(int) GivingUpMoves.countOf(thread) % own.length];
    }

    @Override
    @Nullable
    @NotInlined
    Failure move(GuestThread thread, int option) {
        if (thread == fixture.main) {
            return construct(option);
        }
        Prepared call = callOf(thread);
        if (!thread.isRunning()) {
            effects = BEGAN_CALL;
            history.start(thread, call);
            machine.begin(thread, call.invocation());
        }
        lastOperation = call.call().index;
        int started = effects == BEGAN_CALL ? call.number() : 0;
        if (givingUp.make(thread, call.call(), effects == BEGAN_CALL, option) || !stepCall(thread, option)) {
            event = history.eventOf(thread, started, false);
            return null;
        }
        Failure failure = history.finish(thread, call);
        if (call.part() != Part.PARALLEL) {
            machine.setTag(fixture.main, fixture.main.tag() + 1);
        } else {
            long finished = GivingUpMoves.countOf(thread) + 1;
            machine.setTag(
                    thread, rounds[thread.index()] == FOREVER ? finished % parallel[thread.index()].length : finished);
        }
        event = history.eventOf(thread, started, true);
        return failure;
    }

    /** The accesses by which Heddle resumes a suspended call are no part of the steps that a call is measured by. */
    private boolean stepCall(GuestThread thread, int option) {
        boolean isHeddles = history.judge == null && givingUp.isInMailbox(thread);
        boolean ended = step(thread, option);
        if (isHeddles) {
            machine.footprint().clear();
        }
        return ended;
    }

    @Override
    boolean mayGiveUp(GuestThread thread) {
        return givingUp.areWanted()
                && thread.index() < fixture.workers
                && givingUp.isPossible(thread, callOf(thread).call());
    }

    @Override
    boolean isSuspended(GuestThread thread) {
        return givingUp.isSuspended(thread);
    }

    private @Nullable Failure construct(int option) {
        GuestThread main = fixture.main;
        if (!main.isRunning()) {
            if (recorder != null) {
                recorder.add(main.index(), Step.Type.REMARK, "makes the object");
            }
            machine.begin(main, Objects.requireNonNull(fixture.construction));
        }
        if (!step(main, option)) {
            return null;
        }
        if (machine.threw()) {
            return fixture.exception("Making the object");
        }
        machine.setSubject((int) machine.result());
        machine.setTag(main, 0);
        return null;
    }

    @Override
    public int lastOperation() {
        return lastOperation;
    }

    @Override
    @NotInlined
    public @Nullable Failure atRest() {
        history.restEvents.truncate(0);
        if (fixture.main.isRunning()) {
            return stuck(List.of(fixture.main), List.of("the constructor"), "");
        }
        List<GuestThread> stuck = new ArrayList<>();
        List<PlannedCall> pending = new ArrayList<>();
        for (int index = 0; index < fixture.workers; index++) {
            if (machine.thread(index).isRunning()) {
                stuck.add(machine.thread(index));
                pending.add(callOf(machine.thread(index)).call());
            }
        }
        Failure failure = stuck.isEmpty() ? null : history.judgeBlocked(stuck, pending);
        if (failure == null && fixture.hasStartedThreads()) {
            failure = judgeStartedThreads();
        }
        return failure != null || !stuck.isEmpty() ? failure : runAfter();
    }

    private @Nullable Failure runAfter() {
        int next = (int) fixture.main.tag();
        // Generated calls are arbitrary, and might mend what the threads broke.
        Failure failure = next < serial.length && !plan.isExplicit() ? checkInvariants(false) : null;
        failure = failure != null ? failure : runInTurn(next, serial.length);
        if (!searchesSerial && next < serial.length && fixture.hasStartedThreads()) {
            searchesSerial = true;
            machine.assumptions().invalidate();
        }
        if (!fixture.hasStartedThreads()) {
            new StartedThreads(this).noteLeftovers();
        }
        return failure != null || isAnyWorkerRunning() ? failure : checkInvariants(false);
    }

    /** A thread may wait for a lock that one operation leaves held and another frees. */
    private @Nullable Failure judgeStartedThreads() {
        StartedThreads started = new StartedThreads(this);
        List<GuestThread> lockedOut = started.lockedOut();
        boolean releasable = lockedOut.isEmpty();
        for (PlannedCall call : releasable || recorder != null
                ? List.<PlannedCall>of()
                : calls.responsesTo(plan.allCalls().get(0))) {
            GuestThread caller = machine.thread(call.thread);
            releasable = releasable
                    || (!caller.isRunning()
                            && started.areReleasedBy(caller, fixture.prepare(call.operation.body(), call), lockedOut));
        }
        if (fixture.main.tag() == serial.length) {
            started.noteLeftovers();
        }
        return releasable
                ? null
                : stuck(lockedOut, List.of(), " No further call of the test's operations frees the lock.");
    }

    private boolean isAnyWorkerRunning() {
        boolean running = false;
        for (int index = 0; index < fixture.workers; index++) {
            running |= machine.thread(index).isRunning();
        }
        return running;
    }

    @Override
    public @Nullable Failure inspect() {
        return history.judge == null || conditions.isEmpty() || machine.subject() == 0 ? null : checkInvariants(true);
    }

    private @Nullable Failure checkInvariants(boolean midway) {
        return fixture.checkAll(test.invariants, conditions, midway);
    }

    /** One bit for each worker that is inside a call which must make progress. */
    @Override
    public long label() {
        long pending = 0;
        for (int index = 0; index < fixture.workers; index++) {
            GuestThread thread = machine.thread(index);
            pending |= thread.isRunning() && mustProgress(thread) ? 1L << index : 0;
        }
        return pending;
    }

    /** A suspend function may wait by suspending, but in no other way. */
    private boolean mustProgress(GuestThread thread) {
        OperationDeclaration operation = callOf(thread).call().operation;
        return !operation.blocking() || (operation.waiting().onlySuspends() && !isSuspended(thread));
    }

    /** The call that a worker is in, or is about to start. */
    public String callText(int worker) {
        return callOf(machine.thread(worker)).call().toString();
    }

    @Override
    void listUnstarted(Recorder into) {
        for (int index = 0; index < fixture.workers; index++) {
            GuestThread thread = machine.thread(index);
            int started = (int) GivingUpMoves.countOf(thread)
                    + (thread.isRunning() && fixture.main.tag() >= firstAfter ? 1 : 0);
            for (int i = started; rounds[index] == 1 && i < parallel[index].length; i++) {
                into.unstarted(index, parallel[index][i].call().toString());
            }
        }
    }
}
