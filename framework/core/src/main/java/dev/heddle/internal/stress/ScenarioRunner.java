package dev.heddle.internal.stress;

import dev.heddle.internal.description.InvariantDeclaration;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.Kind;
import dev.heddle.internal.result.Order;
import dev.heddle.internal.result.Run;
import dev.heddle.internal.scenario.Calls;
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

    /** A run that failed. */
    record Finding(Plan plan, List<RecordedCall> run, Ruling ruling) {
        Kind kind() {
            return ruling.failure().kind();
        }
    }

    /** Whether each object is made just before its run, because objects share static state. */
    boolean solo;

    /** A right run in which threads overlapped. */
    @Nullable
    Run sample;

    private final Host host;
    private final Crew crew;
    private final Calls calls;
    private final Random random;
    private final Pace pace = new Pace();
    private final Action[] conditions;
    private Runs runs = new Runs();
    private long hangNanos;
    private boolean doubtful;
    private boolean pointless;
    private @Nullable Finding finding;

    ScenarioRunner(Host host, Calls calls, long seed) {
        this.host = host;
        this.crew = host.crew;
        this.calls = calls;
        random = new Random(seed);
        List<InvariantDeclaration> invariants = calls.test.invariants;
        conditions = new Action[invariants.size()];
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
    Finding run(Plan plan, long most, long nanos, long patience, Runs into) {
        runs = into;
        hangNanos = patience;
        finding = null;
        pointless = false;
        Script script = new Script(plan, calls.threads());
        long deadline = System.nanoTime() + nanos;
        long enough = runs.checked + most;
        do {
            crew.patience.checkAbandoned();
            int size = pace.begin(script.size);
            pace.end(batch(script, solo ? 1 : size));
        } while (finding == null
                && !pointless
                && !crew.isWorn()
                && runs.checked < enough
                && System.nanoTime() - deadline < 0);
        return finding;
    }

    /** Returns how many runs got to their end. */
    private int batch(Script script, int size) {
        Object[] subjects = crew.make(calls.test.factory, List.of(), size);
        List<Phase> phases = new ArrayList<>();
        int complete = size;
        while (phases.size() < script.phases() && complete > 0) {
            Phase phase = script.start(phases.size(), crew, subjects, complete, random);
            phases.add(phase);
            boolean sameThreads = await(script, phases, subjects);
            complete = phase.complete();
            if (finding != null) {
                return complete;
            } else if (!sameThreads) {
                // The remaining calls would come from strangers to these objects, so their runs are dropped.
                pointless = true;
                return 0;
            }
        }
        int judged = judge(script, phases, complete);
        if (finding == null && conditions.length > 0 && judged > 0) {
            checkInvariants(script, phases, subjects, judged);
        }
        return complete;
    }

    private int judge(Script script, List<Phase> phases, int complete) {
        Phase parallel = script.parallelOf(phases);
        for (int run = 0; run < complete; run++) {
            int number = script.numberOf(phases, run);
            if (!script.hasPassed(number)) {
                List<RecordedCall> record = script.record(phases, run);
                try {
                    finding = failure(script, record, host.suspect(script.plan, record));
                    if (finding == null && parallel != null && parallel.overlapped(run)) {
                        keepSample(record);
                    }
                } catch (Host.TooHardException e) {
                    runs.unjudged += complete - run;
                    pointless = true;
                    return run;
                }
            }
            runs.add(parallel, run);
            if (finding != null) {
                return run;
            }
            script.pass(number);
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

    private static @Nullable Finding failure(Script script, List<RecordedCall> run, @Nullable Ruling ruling) {
        return ruling == null ? null : new Finding(script.plan, run, ruling);
    }

    /** Waits for the last phase to end, or to stall for good. Returns whether the threads are still the same. */
    private boolean await(Script script, List<Phase> phases, Object[] subjects) {
        Phase phase = phases.get(phases.size() - 1);
        try {
            for (Phase.Ending ending = phase.await(hangNanos);
                    ending != Phase.Ending.DONE;
                    ending = phase.await(hangNanos)) {
                List<RecordedCall> record = script.record(phases, phase.complete());
                if (isFinal(script, phases, record, ending)) {
                    phase.abort();
                    List<PlannedCall> blocked = new ArrayList<>();
                    for (RecordedCall call : record) {
                        if (!call.ended()) {
                            blocked.add(call.call());
                        }
                    }
                    doubtful = false;
                    return crew.free(subjects[phase.complete()], host.rescues(blocked));
                }
            }
            doubtful = false;
            return true;
        } finally {
            phase.abort();
        }
    }

    /** Whether a stalled run is over: its calls rightly block, or it has failed. */
    private boolean isFinal(Script script, List<Phase> phases, List<RecordedCall> record, Phase.Ending ending) {
        Ruling ruling;
        try {
            ruling = host.suspect(script.plan, record);
        } catch (Host.TooHardException e) {
            if (ending == Phase.Ending.HUNG) {
                throw new UndecidedException(
                        "Calls stay blocked in a history with too many orders to tell whether they may",
                        List.of(),
                        "Use fewer threads or calls.");
            }
            return false;
        }
        if (ruling == null && script.isBefore(phases.size() - 1)) {
            pointless = true;
        } else if (ruling == null) {
            runs.add(script.parallelOf(phases), phases.get(phases.size() - 1).complete());
        } else if (!ruling.isHang()) {
            finding = failure(script, record, ruling);
        } else if (ending == Phase.Ending.HUNG) {
            Stuck stuck = new Stuck();
            for (RecordedCall call : record) {
                if (!call.ended()) {
                    stuck.add(
                            call.call().thread,
                            crew.lane(call.call().thread).thread,
                            call.call().toString());
                }
            }
            Failure hang = stuck.failure(ruling.failure().message());
            finding = failure(script, record, new Ruling(hang, ruling.events(), stuck.steps(), Order.NONE));
        } else {
            doubtful = true;
            return false;
        }
        return true;
    }

    private void checkInvariants(Script script, List<Phase> phases, Object[] subjects, int count) {
        // A phase ends early when it is slow, and every run needs its invariants.
        for (int from = 0; from < count && finding == null; ) {
            Object[] rest = Arrays.copyOfRange(subjects, from, count);
            Phase phase =
                    new Phase(crew, new int[] {crew.main()}, new Action[][] {conditions}, rest, rest.length, random);
            Phase.Ending ending = phase.awaitEnd(hangNanos);
            for (int run = 0;
                    run < phase.complete() + (ending == Phase.Ending.HUNG ? 1 : 0) && finding == null;
                    run++) {
                Failure failure = brokenInvariant(phase, run);
                if (failure != null) {
                    List<RecordedCall> record = script.record(phases, from + run);
                    finding = failure(
                            script, record, new Ruling(failure, new Timeline(record, calls.threads()).finish()));
                }
            }
            if (ending == Phase.Ending.HUNG) {
                phase.abort();
                crew.free(rest[phase.complete()], List.of());
            }
            from += phase.complete();
        }
    }

    private @Nullable Failure brokenInvariant(Phase phase, int run) {
        for (int i = 0; i < conditions.length; i++) {
            boolean ended = i < phase.ended(run, 0);
            Object result = ended ? phase.result(run, 0, i) : null;
            if (!ended || result instanceof Threw || Boolean.FALSE.equals(result)) {
                String name = "The invariant \"" + calls.test.invariants.get(i).name() + "\"";
                if (!ended) {
                    List<Frame> stack = Stacks.of(crew.lane(crew.main()).thread.getStackTrace());
                    return new Failure(Kind.DEADLOCK, name + " does not end.", stack, List.of());
                }
                return result instanceof Threw threw
                        ? threw.failure(Kind.INVARIANT, name, "")
                        : new Failure(Kind.INVARIANT, name + " does not hold at the end of this run.");
            }
        }
        return null;
    }
}
