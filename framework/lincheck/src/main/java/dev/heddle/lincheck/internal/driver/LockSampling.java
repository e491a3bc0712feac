package dev.heddle.lincheck.internal.driver;

import dev.heddle.Property;
import dev.heddle.internal.description.Acquisition;
import dev.heddle.internal.description.LockMethods;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.LockUse;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.calls.HostLock;
import dev.heddle.internal.host.calls.Stacks;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.scenario.ReplayToken;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionResult;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.kotlinx.lincheck.execution.ResultWithClock;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;
import org.jspecify.annotations.Nullable;

/** Processes that each go through a lock a few times. That can refute mutual exclusion and deadlock-freedom. */
final class LockSampling extends Sampling {
    private static final int RUNS = 5000;
    /** The scenarios of a lock with several ways in share the runs, down to this many each. */
    private static final int LEAST_RUNS = 600;

    private static final int DEFAULT_ROUNDS = 2;
    private static final List<Property> DECIDED = List.of(Property.MUTUAL_EXCLUSION, Property.DEADLOCK_FREEDOM);

    /** A lock and what it guards. */
    private static final class Section {
        final Object lock;
        boolean occupied;

        Section(Object lock) {
            this.lock = lock;
        }

        /** Lincheck may switch threads between the two writes. */
        boolean visitFindsIntruder(boolean reads) {
            boolean found = occupied;
            if (reads) {
                return found || occupied;
            }
            occupied = true;
            occupied = false;
            return found;
        }
    }

    private static final class Round implements Work {
        private final HostLock calls;
        private final int process;
        private final int way;

        Round(HostLock calls, int process, int way) {
            this.calls = calls;
            this.process = process;
            this.way = way;
        }

        @Override
        public Object run(Object subject) {
            Section section = (Section) subject;
            Object entered = calls.enter(section.lock, process, way);
            if (!(entered instanceof HostLock.Hold hold)) {
                return entered;
            }
            boolean intruder = section.visitFindsIntruder(hold.reads());
            Threw threw = calls.leave(section.lock, process, hold);
            return threw != null && !intruder ? threw : intruder;
        }
    }

    private final LockTest test;

    LockSampling(LockTest test, Settings settings) {
        super(settings, Set.copyOf(DECIDED), test.invariants, "a lock");
        this.test = test;
    }

    @Override
    List<Property> decided() {
        return DECIDED;
    }

    @Override
    void check() {
        Object sample = HostCall.make(test.factory, test.factoryArguments());
        LockMethods methods = test.methodsOf(sample.getClass());
        test.makeRoomForReaders(methods, settings);
        LockUse use = new LockUse(
                test, methods, side -> HostLock.receiverOf(sample, side).getClass());
        HostLock calls = new HostLock(use.all(), test.processes);
        int rounds = test.rounds == Settings.UNSET ? DEFAULT_ROUNDS : test.rounds;
        findings.setSubject(Stacks.simpleName(sample.getClass()));
        findings.setBounds(test.processes + " processes, " + rounds + (rounds == 1 ? " round" : " rounds") + " each");
        findings.setScenarios(1);
        Session session = newSession(
                () -> new Section(HostCall.make(test.factory, test.factoryArguments())),
                Math.max(LEAST_RUNS, RUNS / calls.ways()));
        session.code.addSubject(sample);
        session.code.add(Section.class);
        for (Acquisition call : use.all()) {
            Method view = call.side().view();
            if (view != null) {
                session.code.add(new Target(view, null));
                session.code.addSubject(HostLock.receiverOf(sample, call.side()));
            }
            session.code.add(new Target(call.method(), null));
            session.code.add(new Target(call.side().release(), null));
        }
        List<Work> table = new ArrayList<>();
        for (int index = 0; index < test.processes * calls.ways(); index++) {
            table.add(new Round(calls, index / calls.ways(), index % calls.ways()));
        }
        LincheckFailure failure = session.run(
                scenarios(calls.ways(), rounds), table, (scenario, results) -> counted(faultIn(results) == null));
        if (failure != null) {
            explain(failure);
        } else {
            calls.describe(use, findings);
        }
    }

    /** One for each way in. Every process but the last takes it, and the last takes it and the first way in turns. */
    private List<ExecutionScenario> scenarios(int ways, int rounds) {
        List<ExecutionScenario> scenarios = new ArrayList<>();
        for (int way = 0; way < ways; way++) {
            List<List<Actor>> threads = new ArrayList<>();
            for (int process = 0; process < test.processes; process++) {
                List<Actor> actors = new ArrayList<>();
                for (int round = 0; round < rounds; round++) {
                    boolean isPlain = process == test.processes - 1 && round % 2 == 0;
                    actors.add(Bridge.actor(process * ways + (isPlain ? 0 : way), true));
                }
                threads.add(actors);
            }
            scenarios.add(new ExecutionScenario(List.of(), threads, List.of(), null));
        }
        return scenarios;
    }

    private static @Nullable Failure faultIn(ExecutionResult results) {
        List<List<ResultWithClock>> processes = results.getParallelResultsWithClock();
        for (int process = 0; process < processes.size(); process++) {
            for (ResultWithClock round : processes.get(process)) {
                Object result = Recording.valueOf(round.getResult());
                if (result instanceof Threw threw) {
                    return threw.failure(FailureKind.EXCEPTION, "Process " + process, "");
                } else if (Boolean.TRUE.equals(result)) {
                    return new Failure(
                            FailureKind.MUTUAL_EXCLUSION,
                            "Process " + process + " entered the critical section while another was in it.");
                }
            }
        }
        return null;
    }

    private void explain(LincheckFailure failure) {
        Ending ending = Ending.of(failure);
        Failure fault = faultIn(failure.getResults());
        Counterexample counterexample = new Counterexample(
                fault != null ? fault : ending.hang(),
                List.of(),
                List.of(),
                List.of(),
                -1,
                ReplayToken.encode(settings.seed, null, new int[0]));
        fail(counterexample, failure);
        if (fault == null || fault.kind() == FailureKind.MUTUAL_EXCLUSION) {
            findings.decide(
                    fault == null ? Property.DEADLOCK_FREEDOM : Property.MUTUAL_EXCLUSION,
                    PropertyFinding.violated(counterexample));
        }
    }
}
