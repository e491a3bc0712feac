package dev.heddle.grader.internal.child;

import dev.heddle.Check;
import dev.heddle.Heddle;
import dev.heddle.LockCheck;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Strategy;
import dev.heddle.grader.internal.assignment.Bound;
import dev.heddle.grader.internal.assignment.CheckPlan;
import dev.heddle.grader.internal.confinement.BuildLoader;
import dev.heddle.grader.internal.confinement.ConfiningLoader;
import dev.heddle.internal.description.ThreadIds;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;

/** Turns an entry of an assignment into a check of one submission. */
final class CheckFactory {
    private static final int SNAPSHOT_PROCESSES = 3;
    private static final int CONSENSUS_PROCESSES = 2;
    private static final int SEMAPHORE_PERMITS = 1;
    private static final int BARRIER_PARTIES = 3;

    private CheckFactory() {}

    static Check<?> of(CheckPlan plan, BuildLoader loader) throws ReflectiveOperationException {
        Contract suite = plan.suite();
        Check<?> check = suite == null
                ? teachers(plan, loader)
                : suite.isLock()
                        ? suite.locking(Candidate.sized(loader.subject()))
                        : suite.object(candidate(plan, loader)).correctness(plan.correctness());
        Integer processes = plan.bounds().get(Bound.PROCESSES);
        if (suite == Contract.REGISTER && processes != null) {
            check = bounded(check, Bound.THREADS, processes);
        }
        for (Map.Entry<Bound, Integer> bound : plan.bounds().entrySet()) {
            check = bounded(check, bound.getKey(), bound.getValue());
        }
        if (check instanceof LockCheck
                && plan.items().stream().anyMatch(item -> item.asProperty() == Property.REENTRANCY)) {
            check = check.require(Property.DEADLOCK_FREEDOM, Property.REENTRANCY);
        }
        check = plan.threadIds().isEmpty() ? check : withThreadIds(check, plan.threadIds(), loader);
        // The grader gives each core a submission, and the first breach must not depend on timing.
        check = check instanceof ObjectCheck<?> object ? object.workers(1) : check;
        if (loader instanceof ConfiningLoader confining) {
            check = check.atomic(confining.initialisers().toArray(String[]::new));
        }
        return check.strategy(plan.stress() ? Strategy.STRESS : Strategy.MODEL);
    }

    /** A mistake in the name is the teacher's, so it must not look like a misuse by the submission. */
    private static Check<?> withThreadIds(Check<?> check, String name, BuildLoader loader)
            throws ReflectiveOperationException {
        Class<?> type = loader.loadClass(name.substring(0, name.indexOf('#')));
        ThreadIds ids;
        try {
            ids = ThreadIds.named(name, unused -> type);
        } catch (MisuseException e) {
            throw new ReflectiveOperationException(e.getMessage(), e);
        }
        return check instanceof LockCheck<?> lock
                ? lock.threadSetUp(ids)
                : object(check, "thread-ids").threadSetUp(ids);
    }

    private static Candidate candidate(CheckPlan plan, BuildLoader loader) throws ReflectiveOperationException {
        Map<Bound, Integer> bounds = plan.bounds();
        if (plan.suite() == Contract.SNAPSHOT) {
            return madeWith(Bound.PROCESSES, bounds.getOrDefault(Bound.PROCESSES, SNAPSHOT_PROCESSES), loader);
        }
        if (plan.suite() == Contract.CONSENSUS) {
            int processes = bounds.getOrDefault(Bound.PROCESSES, CONSENSUS_PROCESSES);
            return (takesSize(loader.subject())
                            ? madeWith(Bound.PROCESSES, processes, loader)
                            : Candidate.of(loader.subject()))
                    .withSize(processes, "The number of processes")
                    .withCapacity(bounds.getOrDefault(Bound.VALUES, Candidate.UNBOUNDED));
        }
        if (plan.suite() == Contract.SEMAPHORE) {
            int permits = bounds.getOrDefault(Bound.PERMITS, SEMAPHORE_PERMITS);
            return madeWith(Bound.PERMITS, permits, loader).withPermits(permits);
        }
        if (plan.suite() == Contract.BARRIER) {
            int parties = bounds.getOrDefault(Bound.PARTIES, BARRIER_PARTIES);
            return madeWith(Bound.PARTIES, parties, loader).withSize(parties, "The number of parties");
        }
        Bound argument = Stream.of(Bound.CAPACITY, Bound.PRIORITIES)
                .filter(bounds::containsKey)
                .findFirst()
                .orElse(Bound.PROCESSES);
        Integer size = bounds.get(argument);
        return (size == null ? Candidate.of(loader.subject()) : madeWith(argument, size, loader))
                .withCapacity(bounds.getOrDefault(Bound.CAPACITY, Candidate.UNBOUNDED))
                .withSize(bounds.getOrDefault(Bound.PRIORITIES, Candidate.UNBOUNDED), "The number of priorities")
                .withOneWriter(plan.oneWriter())
                .withOneReader(plan.oneReader());
    }

    /** The subject, made by the constructor that takes the value of a bound. */
    private static Candidate madeWith(Bound bound, int value, BuildLoader loader) throws ReflectiveOperationException {
        if (!takesSize(loader.subject())) {
            throw new MisuseException(
                    loader.subject().getName() + " cannot be made with a constructor (int " + bound + "). Add one");
        }
        return Candidate.of(loader.factory(value));
    }

    private static boolean takesSize(Class<?> subject) {
        return !Modifier.isAbstract(subject.getModifiers())
                && Arrays.stream(subject.getDeclaredConstructors())
                        .anyMatch(each -> Arrays.equals(each.getParameterTypes(), new Class<?>[] {int.class}));
    }

    private static Check<?> teachers(CheckPlan plan, BuildLoader loader) throws ReflectiveOperationException {
        Class<?> test = loader.loadClass(plan.testClass());
        if (plan.testMethod().isEmpty()) {
            return Heddle.test(test);
        }
        for (Method method : test.getDeclaredMethods()) {
            if (method.getName().equals(plan.testMethod())
                    && method.getParameterCount() == 0
                    && Modifier.isStatic(method.getModifiers())
                    && Check.class.isAssignableFrom(method.getReturnType())) {
                method.setAccessible(true);
                return (Check<?>) method.invoke(null);
            }
        }
        throw new MisuseException(plan.test() + " must be a static method that takes nothing and returns a check");
    }

    private static Check<?> bounded(Check<?> check, Bound bound, int value) {
        return switch (bound) {
            case PROCESSES -> check instanceof LockCheck<?> lock ? lock.processes(value) : check;
            case ROUNDS -> ((LockCheck<?>) check).rounds(value);
            case CAPACITY, PRIORITIES, VALUES, PERMITS, PARTIES -> check;
            case THREADS -> object(check, bound).threads(value);
            case CALLS -> object(check, bound).calls(value);
            case BEFORE -> object(check, bound).before(value);
            case AFTER -> object(check, bound).after(value);
            case SCENARIOS -> object(check, bound).scenarios(value);
            case STATES -> check.maxStates(value);
            case SEED -> check.seed(value);
        };
    }

    private static ObjectCheck<?> object(Check<?> check, Object key) {
        if (check instanceof ObjectCheck<?> object) {
            return object;
        }
        throw new MisuseException("The assignment sets \"" + key + "\", which applies only to a check of an object");
    }
}
