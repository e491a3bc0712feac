package dev.heddle.lincheck.internal.driver;

import dev.heddle.Property;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.calls.Stacks;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.scenario.ReplayToken;
import java.util.ArrayList;
import java.util.Collections;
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
        boolean visitFindsIntruder() {
            boolean found = occupied;
            occupied = true;
            occupied = false;
            return found;
        }
    }

    private static final class Round implements Work {
        private final HostCall lock;
        private final HostCall unlock;

        Round(HostCall lock, HostCall unlock) {
            this.lock = lock;
            this.unlock = unlock;
        }

        @Override
        public Object run(Object subject) {
            Section section = (Section) subject;
            if (lock.run(section.lock) instanceof Threw threw) {
                return threw;
            }
            boolean intruder = section.visitFindsIntruder();
            return unlock.run(section.lock) instanceof Threw threw && !intruder ? threw : intruder;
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
        LockTest.Methods methods = LockTest.methodsOf(sample.getClass());
        int rounds = test.rounds == Settings.UNSET ? DEFAULT_ROUNDS : test.rounds;
        findings.setSubject(Stacks.simpleName(sample.getClass()));
        findings.setBounds(test.processes + " processes, " + rounds + (rounds == 1 ? " round" : " rounds") + " each");
        findings.setScenarios(1);
        Session session = newSession(() -> new Section(HostCall.make(test.factory, test.factoryArguments())), RUNS);
        session.code.addSubject(sample);
        session.code.add(Section.class);
        Target lock = new Target(methods.lock(), null);
        Target unlock = new Target(methods.unlock(), null);
        session.code.add(lock);
        session.code.add(unlock);
        List<Work> table = new ArrayList<>();
        List<List<Actor>> threads = new ArrayList<>();
        for (int process = 0; process < test.processes; process++) {
            List<Object> arguments = methods.lock().getParameterCount() == 0 ? List.of() : List.of(process);
            table.add(new Round(new HostCall("lock", lock, arguments), new HostCall("unlock", unlock, arguments)));
            threads.add(Collections.nCopies(rounds, Bridge.actor(process, true)));
        }
        LincheckFailure failure = session.run(
                List.of(new ExecutionScenario(List.of(), threads, List.of(), null)),
                table,
                (scenario, results) -> counted(faultIn(results) == null));
        if (failure != null) {
            explain(failure);
        }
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
