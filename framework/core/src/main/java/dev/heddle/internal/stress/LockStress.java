package dev.heddle.internal.stress;

import dev.heddle.Property;
import dev.heddle.internal.description.LockMethods;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.LockUse;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.host.calls.HostLock;
import dev.heddle.internal.host.calls.Stacks;
import dev.heddle.internal.host.calls.SubjectAction;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.host.threads.Phase;
import dev.heddle.internal.host.threads.StuckThreads;
import dev.heddle.internal.host.threads.WorkerPool;
import dev.heddle.internal.model.LockChecker;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.result.Step;
import dev.heddle.internal.scenario.Plan;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Stresses a lock: on each fresh one, every process enters and leaves a few times. */
final class LockStress extends StressChecker {
    private static final List<Property> DECIDABLE = List.of(Property.MUTUAL_EXCLUSION, Property.DEADLOCK_FREEDOM);

    /** Faults at the start of a lock's life need short runs, and those of a wrap-around long ones. */
    private static final int[] ROUNDS = {1, 1, 2, 2, 3, 5, 8, 32};

    private final LockTest test;
    private final Random random;
    private final BatchSizer batchSizer = new BatchSizer();
    private String prefix = Plan.THREAD_PREFIX;
    private boolean doubtful;

    LockStress(LockTest test, Settings settings) {
        super(settings, EnumSet.copyOf(DECIDABLE), "a lock");
        this.test = test;
        random = new Random(settings.seed);
    }

    @Override
    void check() {
        findings.setScenarios(1);

        try {
            Counterexample found = search();
            if (found != null && found.message().contains("NumberFormatException: For input string: \"" + prefix)) {
                findings.addNote(
                        "The lock reads a number from the thread's name, so the threads are named 0, 1 and so on.");
                prefix = "";
                found = search();
            }
            if (found != null) {
                explain(found);
            }
        } finally {
            refuseStateInvariants(test.invariants);
        }
    }

    private int mostRounds() {
        return test.rounds == Settings.UNSET ? ROUNDS[ROUNDS.length - 1] : test.rounds;
    }

    private @Nullable Counterexample search() {
        try (WorkerPool pool = new WorkerPool(test.processes, prefix, timeout)) {
            pool.threadSetUp = settings.threadSetUp;
            Object sample = pool.make(test.factory, test.factoryArguments(), 1)[0];
            LockMethods methods = test.methodsOf(sample.getClass());
            if (!test.makeRoomForReaders(methods, settings)) {
                return search(pool, sample, methods);
            }
        }
        return search();
    }

    private @Nullable Counterexample search(WorkerPool pool, Object sample, LockMethods methods) {
        findings.setSubject(Stacks.simpleName(sample.getClass()));
        findings.setBounds(test.processes + (test.processes == 1 ? " process" : " processes") + ", up to "
                + mostRounds() + (mostRounds() == 1 ? " round each" : " rounds each"));
        LockUse use = new LockUse(
                test, methods, side -> HostLock.receiverOf(sample, side).getClass());
        HostLock calls = new HostLock(use.all(), test.processes);
        boolean solo = hasStaticState(sample.getClass());
        Counterexample found;
        do {
            int pick = random.nextInt(ROUNDS.length);
            int rounds = pick == ROUNDS.length - 1 ? mostRounds() : Math.min(ROUNDS[pick], mostRounds());
            int size = batchSizer.begin(2 * rounds * test.processes);
            found = batch(pool, calls, rounds, solo ? 1 : size);
            found = found != null ? found : uncaught(pool, tokenOf(null));
            showProgress();
        } while (found == null && !isSpent());
        if (found == null) {
            calls.describe(use, findings);
        }
        return found;
    }

    /** A constructor may reset such state, so the next lock must not be made before this one is done with. */
    private static boolean hasStaticState(Class<?> type) {
        for (Class<?> at = type; at != null && !Stacks.isJdk(at.getModule().getName()); at = at.getSuperclass()) {
            for (Field field : at.getDeclaredFields()) {
                boolean constant = Modifier.isFinal(field.getModifiers())
                        && (field.getType().isPrimitive() || field.getType() == VarHandle.class);
                if (Modifier.isStatic(field.getModifiers()) && !field.isSynthetic() && !constant) {
                    return true;
                }
            }
        }
        return false;
    }

    private @Nullable Counterexample batch(WorkerPool pool, HostLock calls, int rounds, int size) {
        Object[] sections = pool.make(test.factory, test.factoryArguments(), size);
        Arrays.setAll(sections, run -> new CriticalSection(sections[run], test.processes));
        int[] workers = new int[test.processes];
        SubjectAction[][] actions = new SubjectAction[test.processes][2 * rounds];
        for (int process = 0; process < test.processes; process++) {
            workers[process] = process;
            List<SubjectAction> round = CriticalSection.round(
                    calls, process, test.processes > Runtime.getRuntime().availableProcessors());
            Arrays.setAll(actions[process], call -> round.get(call % 2));
        }
        Phase phase = new Phase(pool, workers, actions, sections, size, random);
        try {
            int judged = 0;
            while (true) {
                Phase.Ending ending = phase.await(timeout.hangNanos());
                doubtful = ending != Phase.Ending.DONE;
                for (; judged < phase.complete() + (doubtful ? 1 : 0); judged++) {
                    Failure failure = fault(pool, phase, judged, (CriticalSection) sections[judged]);
                    if (failure != null) {
                        runs.add(phase, judged);
                        return counterexample(pool, failure, List.of());
                    } else if (judged == phase.complete()) {
                        break;
                    }
                    runs.add(phase, judged);
                }
                if (ending == Phase.Ending.HUNG) {
                    return hang(pool, phase);
                } else if (ending == Phase.Ending.DONE) {
                    batchSizer.end(judged);
                    return null;
                }
            }
        } finally {
            phase.abort();
        }
    }

    private @Nullable Failure fault(WorkerPool pool, Phase phase, int run, CriticalSection section) {
        Failure thrown = null;
        for (int process = 0; process < test.processes; process++) {
            for (int call = 0; call < phase.ended(run, process) && thrown == null; call++) {
                if (phase.result(run, process, call) instanceof Threw threw) {
                    thrown = threw.failure(FailureKind.EXCEPTION, nameOf(call) + " in " + pool.nameOf(process), "");
                }
            }
        }
        if (thrown != null) {
            return thrown;
        } else if (run < phase.complete() ? !section.wasShared() : !section.sawIntruder()) {
            return null;
        }
        Failure shared =
                new Failure(FailureKind.MUTUAL_EXCLUSION, "Two processes were in the critical section together.");
        if (isRequired(Property.MUTUAL_EXCLUSION)) {
            return shared;
        }
        findings.decideIfOpen(
                Property.MUTUAL_EXCLUSION, PropertyFinding.violated(counterexample(pool, shared, List.of())));
        return null;
    }

    private static String nameOf(int call) {
        return call % 2 == 0 ? "lock" : "unlock";
    }

    private Counterexample hang(WorkerPool pool, Phase phase) {
        StuckThreads stuck = new StuckThreads();
        for (int process : phase.stuck()) {
            stuck.add(process, pool.worker(process).thread, nameOf(phase.ended(phase.complete(), process)));
        }
        return counterexample(pool, stuck.failure(""), stuck.steps());
    }

    private Counterexample counterexample(WorkerPool pool, Failure failure, List<Step> steps) {
        return new Counterexample(failure, pool.names(), List.of(), steps, -1, tokenOf(null));
    }

    private boolean isRequired(Property property) {
        return settings.required.isEmpty() || property == Property.MUTUAL_EXCLUSION || settings.requires(property);
    }

    private void explain(Counterexample found) {
        FailureKind kind = found.failure().kind();
        Property property =
                kind == FailureKind.MUTUAL_EXCLUSION ? Property.MUTUAL_EXCLUSION : Property.DEADLOCK_FREEDOM;
        if (kind != FailureKind.EXCEPTION && !isRequired(property)) {
            findings.decide(property, PropertyFinding.violated(found));
            findings.giveUp(new Obstacle(
                    "The lock hangs, so stress cannot go on to test mutual exclusion",
                    List.of(),
                    "Use model checking."));
            return;
        }
        Settings again = ModelReplay.settings(settings, null);
        again.required = List.of(property);
        ModelReplay.explain(findings, found, () -> new LockChecker(test, again).run());
        if (kind != FailureKind.EXCEPTION) {
            findings.decide(property, PropertyFinding.violated(Objects.requireNonNull(findings.counterexample())));
        }
    }

    @Override
    boolean isDoubtful() {
        return doubtful;
    }

    @Override
    List<Property> decided() {
        return DECIDABLE;
    }
}
