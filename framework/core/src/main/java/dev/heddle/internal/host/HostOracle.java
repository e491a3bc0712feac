package dev.heddle.internal.host;

import dev.heddle.Correctness;
import dev.heddle.history.Specification;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.calls.Stacks;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.host.recording.RecordedCall;
import dev.heddle.internal.host.recording.RecordedHistory;
import dev.heddle.internal.host.recording.RunCheck;
import dev.heddle.internal.host.recording.RunFailure;
import dev.heddle.internal.host.recording.Timeline;
import dev.heddle.internal.host.threads.HangTimeout;
import dev.heddle.internal.host.threads.UndecidedException;
import dev.heddle.internal.host.threads.WorkerPool;
import dev.heddle.internal.judge.Automaton;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.judge.Observations;
import dev.heddle.internal.judge.Ownership;
import dev.heddle.internal.judge.Rendezvous;
import dev.heddle.internal.judge.SequentialMethods;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.Order;
import dev.heddle.internal.result.Run;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.scenario.Probe;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.PolicyChangeException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Probes an object and judges its recorded runs on this JVM, but for calls that meet. One thread may use it at a time. */
public final class HostOracle implements AutoCloseable {
    /** In words of memory: what a judge may keep between runs, and what it may come to within one. */
    private static final long HEAVY = 6 << 20;

    private static final long TOO_HEAVY = 12 << 20;

    /** How many new transitions of a sequential object one run may need. */
    private static final int MOST_TRANSITIONS = 100_000;

    /** A run has too many possible orders to judge. */
    public static final class TooHardException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TooHardException() {
            super("A history has too many possible orders", null, false, false);
        }
    }

    public final WorkerPool pool;

    public final Observations observations;
    private final CallFactory calls;
    private final ObjectTest test;
    private final BitSet blockers = new BitSet();
    private final Rendezvous rendezvous;

    /** The last scenario that was searched for calls that meet, and what came of it. */
    private @Nullable Plan searched;

    private Rendezvous.Discovery discovery = Rendezvous.Discovery.NOTHING;
    private boolean judgesOnMachine;
    private @Nullable SequentialObject probed;
    private @Nullable Boolean threadSensitive;
    private SequentialObject.Care care = SequentialObject.Care.QUICK;
    private @Nullable Judge judge;
    private @Nullable Judge thorough;
    private int transitions;

    public HostOracle(CallFactory calls, Settings settings, Rendezvous rendezvous) {
        this(calls, HangTimeout.of(settings.longTimeouts, Thread.currentThread()::isInterrupted), rendezvous);
    }

    public HostOracle(CallFactory calls, HangTimeout timeout, Rendezvous rendezvous) {
        this.rendezvous = rendezvous;
        this.calls = calls;
        this.test = calls.test;
        observations = new Observations(test);
        pool = new WorkerPool(calls.threads(), Plan.THREAD_PREFIX, timeout);
    }

    public String subjectName() {
        return Stacks.simpleName(probed().type());
    }

    public Probe probe() {
        return new HostProbe(probed(), this);
    }

    private SequentialObject probed() {
        if (probed == null) {
            probed = new SequentialObject(pool, test.factory, SequentialObject.Care.QUICK);
        }
        return probed;
    }

    /**
     * Judges a run, whose calls are in program order for each thread. A call that has not ended counts as blocked for ever.
     *
     * @return null if the run is right
     * @throws TooHardException if it cannot be told
     */
    public @Nullable RunFailure judge(Plan plan, List<RecordedCall> run) {
        RunFailure runFailure = suspect(plan, run);
        return runFailure == null || confirms(plan, run) ? runFailure : null;
    }

    /** As {@link #judge}, but a failure may be an artefact until {@link #confirms} says otherwise. */
    @Nullable
    public RunFailure suspect(Plan plan, List<RecordedCall> run) {
        observe(run);
        // To learn here that nothing releases a blocked call takes many waits, so the machine is asked first whether a
        // partner would.
        if (searched == null && run.stream().anyMatch(call -> !call.ended()) && findsMoreMeetings(plan)) {
            judge = null;
        }
        if (judge == null || judge.weight() > HEAVY) {
            judge = newJudge(care);
        }
        Judge current = judge;
        RunFailure failure = checkRun(plan, run, current);
        if (failure != null
                && (failure.isHang() || Judge.isWrongResult(failure.failure().kind()))
                && findsMoreMeetings(plan)) {
            judge = null;
            return suspect(plan, run);
        }
        observations.noteDemands(current);
        return failure;
    }

    /** Notes what the calls of a run came to, whoever judges it. */
    public void observe(List<RecordedCall> run) {
        for (RecordedCall call : run) {
            observations.noteStart(call.call());
            if (!call.ended()) {
                observations.noteBlocked(call.call());
            } else if (call.result() instanceof Threw threw) {
                observations.noteThrow(call.call(), threw.exception().getClass());
            } else {
                observations.noteReturn(call.call(), call.result());
            }
        }
    }

    private boolean findsMoreMeetings(Plan plan) {
        if (test.specification != null || plan.equals(searched)) {
            return false;
        }
        searched = plan;
        discovery = rendezvous.discover(plan, isThreadSensitive());
        return discovery == Rendezvous.Discovery.MORE;
    }

    /** Describes two calls that meet, if the last failure may be down to them and the machine could not tell; or returns null. */
    public @Nullable String unjudgedMeeting(Plan plan) {
        return discovery == Rendezvous.Discovery.UNKNOWN ? HostRendezvous.among(plan, this, calls) : null;
    }

    private boolean isThreadSensitive() {
        if (threadSensitive == null) {
            threadSensitive = test.isOwnSpecification()
                    && (test.threadSensitive || Ownership.isKept(calls, new HostProbe(probed(), this)));
        }
        return threadSensitive;
    }

    /** Judges a failed run again without short cuts. If it is right after all, they are not taken any more. */
    public boolean confirms(Plan plan, List<RecordedCall> run) {
        if (test.specification != null || judgesOnMachine || care == SequentialObject.Care.THOROUGH) {
            return true;
        }
        if (thorough == null || thorough.weight() > HEAVY) {
            thorough = newJudge(SequentialObject.Care.THOROUGH);
        }
        try {
            if (checkRun(plan, run, thorough) != null) {
                return true;
            }
        } catch (TooHardException e) {
            return true;
        }
        care = SequentialObject.Care.THOROUGH;
        judge = thorough;
        return false;
    }

    private @Nullable RunFailure checkRun(Plan plan, List<RecordedCall> run, Judge by) {
        transitions = 0;
        by.load(plan);
        try {
            return RunCheck.of(run, by, calls, () -> {
                if (by.weight() > TOO_HEAVY) {
                    throw new TooHardException();
                }
            });
        } catch (CannotRunException | PolicyChangeException e) {
            judge = null;
            throw judgesOnMachine ? cannotMeet(e) : test.specification != null ? new TooHardException() : e;
        }
    }

    private static UndecidedException cannotMeet(RuntimeException cause) {
        return new UndecidedException(
                "Calls of the object meet, and the machine cannot run it to learn how"
                        + (cause.getMessage() == null ? "" : ": " + cause.getMessage()),
                List.of(),
                Rendezvous.WAY_OUT);
    }

    /** A run that has just been judged right, for a page to show; or null if its first layout has no order. */
    @Nullable
    public Run illustrate(List<RecordedCall> run) {
        if (judge == null || test.correctness != Correctness.LINEARIZABILITY) {
            return null;
        }
        RecordedHistory recorded = new RecordedHistory(new Timeline(run, calls.threads()).finish());
        Order order = recorded.order(judge, null);
        return order.calls().isEmpty() ? null : new Run(recorded.threads, recorded.calls, List.of(), -1, order);
    }

    /** Counts a transition of a sequential object. */
    void spend() {
        if (++transitions > MOST_TRANSITIONS) {
            // The judge is left in the middle of an event.
            judge = null;
            thorough = null;
            throw new TooHardException();
        }
    }

    private Judge newJudge(SequentialObject.Care level) {
        Specification<?> specification = test.specification;
        Target sequential = test.sequentialFactory;
        if (specification != null) {
            return new Judge(Automaton.of(specification, calls.threads()), calls);
        }
        Automaton automaton;
        try {
            automaton = rendezvous.newAutomaton(isThreadSensitive());
        } catch (CannotRunException | PolicyChangeException e) {
            throw cannotMeet(e);
        }
        if (automaton != null) {
            judgesOnMachine = true;
        } else if (sequential != null) {
            automaton = new HostAutomaton(new SequentialObject(pool, sequential, level), this, true);
        } else {
            automaton = new HostAutomaton(new SequentialObject(pool, test.factory, level), this, isThreadSensitive());
        }
        return new Judge(automaton, calls);
    }

    /** A call as the sequential object of the given class takes it. */
    HostCall bind(Class<?> type, PlannedCall call) {
        return test.isOwnSpecification() ? HostCall.of(call) : HostCall.of(call, SequentialMethods.find(type, call));
    }

    /** Calls that might release blocked ones, of operations that have never blocked themselves. */
    private List<PlannedCall> responsesTo(List<PlannedCall> blocked) {
        for (PlannedCall call : blocked) {
            blockers.set(call.index);
        }
        Map<String, PlannedCall> responses = new LinkedHashMap<>();
        for (PlannedCall call : blocked) {
            for (PlannedCall response : calls.responsesTo(call)) {
                if (!blockers.get(response.index)) {
                    responses.putIfAbsent(response.thread + " " + response, response);
                }
            }
        }
        return new ArrayList<>(responses.values());
    }

    /** For the object under test. */
    public List<WorkerPool.Rescue> rescues(List<PlannedCall> blocked) {
        return rescues(blocked, HostCall::of);
    }

    /** For the sequential object of the given class. */
    List<WorkerPool.Rescue> rescues(Class<?> type, List<PlannedCall> blocked) {
        return rescues(blocked, call -> bind(type, call));
    }

    private List<WorkerPool.Rescue> rescues(List<PlannedCall> blocked, Function<PlannedCall, HostCall> binding) {
        List<WorkerPool.Rescue> rescues = new ArrayList<>();
        for (PlannedCall response : responsesTo(blocked)) {
            rescues.add(new WorkerPool.Rescue(response.thread, binding.apply(response)));
        }
        return rescues;
    }

    /** Says what the judging of the runs leaned on. */
    public void qualify(FindingsBuilder findings, boolean isReplay) {
        rendezvous.describe(findings);
        observations.qualify(findings, isReplay);
        observations.noteIfBlind(findings);
    }

    @Override
    public void close() {
        pool.close();
    }
}
