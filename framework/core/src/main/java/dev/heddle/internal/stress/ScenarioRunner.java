package dev.heddle.internal.stress;

import dev.heddle.internal.description.InvariantDeclaration;
import dev.heddle.internal.host.HostOracle;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.calls.Stacks;
import dev.heddle.internal.host.calls.SubjectAction;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.host.recording.RecordedCall;
import dev.heddle.internal.host.recording.RunFailure;
import dev.heddle.internal.host.recording.Timeline;
import dev.heddle.internal.host.threads.Phase;
import dev.heddle.internal.host.threads.StuckThreads;
import dev.heddle.internal.host.threads.UndecidedException;
import dev.heddle.internal.host.threads.WorkerPool;
import dev.heddle.internal.judge.GaveUp;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Order;
import dev.heddle.internal.result.Run;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Runs a scenario again and again, in batches of fresh objects, and judges every run. */
final class ScenarioRunner {
    private static final int LARGEST_SAMPLE = 12;

    /** A run that failed. No specification has a say in the failure of a call that ignores an interrupt. */
    record Finding(Plan plan, List<RecordedCall> run, RunFailure runFailure, boolean ignoresInterrupt) {
        FailureKind kind() {
            return runFailure.failure().kind();
        }
    }

    /** Whether each object is made just before its run, because objects share static state. */
    boolean solo;

    /** A right run in which threads overlapped. */
    @Nullable
    Run sample;

    private final HostOracle host;
    private final WorkerPool pool;
    private final CallFactory calls;
    private final Random random;
    private final BatchSizer batchSizer = new BatchSizer();
    private final SubjectAction[] conditions;
    private RunCounts runs = new RunCounts();
    private long hangNanos;
    private boolean doubtful;
    private boolean pointless;
    private @Nullable Finding finding;

    ScenarioRunner(HostOracle host, CallFactory calls, long seed) {
        this.host = host;
        this.pool = host.pool;
        this.calls = calls;
        random = new Random(seed);
        List<InvariantDeclaration> invariants = calls.test.invariants;
        conditions = new SubjectAction[invariants.size()];
        for (int i = 0; i < conditions.length; i++) {
            conditions[i] =
                    new HostCall(invariants.get(i).name(), invariants.get(i).condition(), List.of());
        }
    }

    /** Whether calls that should have ended have not, though it is too early to call that a hang. */
    boolean isDoubtful() {
        return doubtful;
    }

    /** Makes one batch at least, and then goes on until it has made so many runs or used so much time. */
    @Nullable
    Finding run(Plan plan, long most, long nanos, long timeout, RunCounts into) {
        runs = into;
        hangNanos = timeout;
        finding = null;
        pointless = false;
        PhasedScenario phased = new PhasedScenario(plan, calls.threads());
        long deadline = System.nanoTime() + nanos;
        long enough = runs.checked + most;
        do {
            pool.timeout.checkAbandoned();
            int size = batchSizer.begin(phased.size);
            batchSizer.end(batch(phased, solo ? 1 : size));
        } while (finding == null
                && !pointless
                && !pool.isWorn()
                && runs.checked < enough
                && System.nanoTime() - deadline < 0);
        return finding;
    }

    /** Returns how many runs got to their end. */
    private int batch(PhasedScenario phased, int size) {
        Object[] subjects = pool.make(calls.test.factory, List.of(), size);
        List<Phase> phases = new ArrayList<>();
        int complete = size;
        while (phases.size() < phased.phases() && complete > 0) {
            Phase phase = phased.start(phases.size(), pool, subjects, complete, random);
            phases.add(phase);
            boolean sameThreads = await(phased, phases, subjects);
            complete = phase.complete();
            if (finding != null) {
                return complete;
            } else if (!sameThreads) {
                // The remaining calls would come from strangers to these objects, so their runs are dropped.
                pointless = true;
                return 0;
            }
        }
        int judged = judge(phased, phases, complete);
        if (finding == null && conditions.length > 0 && judged > 0) {
            checkInvariants(phased, phases, subjects, judged);
        }
        return complete;
    }

    private int judge(PhasedScenario phased, List<Phase> phases, int complete) {
        Phase parallel = phased.parallelOf(phases);
        for (int run = 0; run < complete; run++) {
            int number = phased.numberOf(phases, run);
            if (!phased.hasPassed(number)) {
                List<RecordedCall> record = phased.record(phases, run);
                try {
                    finding = failure(phased, record, host.suspect(phased.plan, record));
                    if (finding == null && parallel != null && parallel.overlapped(run)) {
                        keepSample(record);
                    }
                } catch (HostOracle.TooHardException e) {
                    runs.unjudged += complete - run;
                    pointless = true;
                    return run;
                }
            }
            runs.add(parallel, run);
            if (finding != null) {
                return run;
            }
            phased.pass(number);
        }
        return complete;
    }

    private void keepSample(List<RecordedCall> run) {
        Run kept = sample;
        if (kept == null || (run.size() > kept.calls().size() && run.size() <= LARGEST_SAMPLE)) {
            Run larger = host.illustrate(run);
            sample = larger != null ? larger : kept;
        }
    }

    private static @Nullable Finding failure(
            PhasedScenario phased, List<RecordedCall> run, @Nullable RunFailure runFailure) {
        return runFailure == null
                ? null
                : new Finding(phased.plan, run, runFailure, runFailure.isHang() && phased.deafCall(run) != null);
    }

    /** Waits for the last phase to end, or to stall for good. Returns whether the threads are still the same. */
    private boolean await(PhasedScenario phased, List<Phase> phases, Object[] subjects) {
        Phase phase = phases.get(phases.size() - 1);
        try {
            for (Phase.Ending ending = phase.await(hangNanos);
                    ending != Phase.Ending.DONE;
                    ending = phase.await(hangNanos)) {
                List<RecordedCall> record = phased.record(phases, phase.complete());
                if (isFinal(phased, phases, record, ending)) {
                    phase.abort();
                    List<PlannedCall> blocked = new ArrayList<>();
                    for (RecordedCall call : record) {
                        if (!call.ended()) {
                            blocked.add(call.call());
                        }
                    }
                    doubtful = false;
                    return pool.free(subjects[phase.complete()], host.rescues(blocked));
                }
            }
            doubtful = false;
            return true;
        } finally {
            phase.abort();
        }
    }

    /** Whether a stalled run is over: its calls rightly block, or it has failed. */
    private boolean isFinal(PhasedScenario phased, List<Phase> phases, List<RecordedCall> record, Phase.Ending ending) {
        RunFailure runFailure;
        try {
            runFailure = host.suspect(phased.plan, record);
        } catch (HostOracle.TooHardException e) {
            if (ending == Phase.Ending.HUNG) {
                throw new UndecidedException(
                        "Calls stay blocked in a history with too many orders to tell whether they may",
                        List.of(),
                        "Use fewer threads or calls.");
            }
            return false;
        }
        PlannedCall deaf = runFailure == null ? phased.deafCall(record) : null;
        if (deaf != null) {
            runFailure = new RunFailure(
                    new Failure(FailureKind.DEADLOCK, GaveUp.ignoredBy(deaf)),
                    new Timeline(record, calls.threads()).finish());
        }
        if (runFailure == null && phased.isBefore(phases.size() - 1)) {
            pointless = true;
        } else if (runFailure == null) {
            runs.add(phased.parallelOf(phases), phases.get(phases.size() - 1).complete());
        } else if (!runFailure.isHang()) {
            finding = failure(phased, record, runFailure);
        } else if (ending == Phase.Ending.HUNG) {
            StuckThreads stuck = new StuckThreads();
            for (RecordedCall call : record) {
                if (!call.ended()) {
                    stuck.add(
                            call.call().thread,
                            pool.worker(call.call().thread).thread,
                            call.call().toString());
                }
            }
            Failure hang = stuck.failure(runFailure.failure().message());
            finding = failure(phased, record, new RunFailure(hang, runFailure.events(), stuck.steps(), Order.NONE));
        } else {
            doubtful = true;
            return false;
        }
        return true;
    }

    private void checkInvariants(PhasedScenario phased, List<Phase> phases, Object[] subjects, int count) {
        // A phase ends early when it is slow, and every run needs its invariants.
        for (int from = 0; from < count && finding == null; ) {
            Object[] rest = Arrays.copyOfRange(subjects, from, count);
            Phase phase = new Phase(
                    pool, new int[] {pool.main()}, new SubjectAction[][] {conditions}, rest, rest.length, random);
            Phase.Ending ending = phase.awaitEnd(hangNanos);
            for (int run = 0;
                    run < phase.complete() + (ending == Phase.Ending.HUNG ? 1 : 0) && finding == null;
                    run++) {
                Failure failure = brokenInvariant(phase, run);
                if (failure != null) {
                    List<RecordedCall> record = phased.record(phases, from + run);
                    finding = failure(
                            phased, record, new RunFailure(failure, new Timeline(record, calls.threads()).finish()));
                }
            }
            if (ending == Phase.Ending.HUNG) {
                phase.abort();
                pool.free(rest[phase.complete()], List.of());
            }
            from += phase.complete();
        }
    }

    private @Nullable Failure brokenInvariant(Phase phase, int run) {
        for (int i = 0; i < conditions.length; i++) {
            boolean ended = i < phase.ended(run, 0);
            Object result = ended ? phase.result(run, 0, i) : null;
            if (!ended
                    || result instanceof Threw
                    || calls.test.invariants.get(i).isBrokenBy(result)) {
                String name = "The invariant \"" + calls.test.invariants.get(i).name() + "\"";
                if (!ended) {
                    List<Frame> stack =
                            Stacks.of(pool.worker(pool.main()).thread.getStackTrace());
                    return new Failure(FailureKind.DEADLOCK, name + " does not end.", stack, List.of());
                }
                return result instanceof Threw threw
                        ? threw.failure(FailureKind.INVARIANT, name, "")
                        : new Failure(FailureKind.INVARIANT, name + " does not hold at the end of this run.");
            }
        }
        return null;
    }
}
