package dev.heddle.grader.internal.child;

import dev.heddle.Check;
import dev.heddle.Heddle;
import dev.heddle.LockCheck;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.Strategy;
import dev.heddle.grader.internal.assignment.Bound;
import dev.heddle.grader.internal.assignment.CheckPlan;
import dev.heddle.grader.internal.confinement.BuildLoader;
import dev.heddle.grader.internal.confinement.ConfiningLoader;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Map;

/** Turns an entry of an assignment into a check of one submission. */
final class CheckFactory {
    private static final int SNAPSHOT_PROCESSES = 3;

    private CheckFactory() {}

    static Check<?> of(CheckPlan plan, BuildLoader loader) throws ReflectiveOperationException {
        Contract suite = plan.suite();
        Check<?> check = suite == null
                ? teachers(plan, loader)
                : suite == Contract.LOCK
                        ? Contract.lock(Candidate.sized(loader.subject()))
                        : suite.object(candidate(plan, loader));
        for (Map.Entry<Bound, Integer> bound : plan.bounds().entrySet()) {
            check = bounded(check, bound.getKey(), bound.getValue());
        }
        // The grader gives each core a submission, and the first breach must not depend on timing.
        check = check instanceof ObjectCheck<?> object ? object.workers(1) : check;
        if (loader instanceof ConfiningLoader confining) {
            check = check.atomic(confining.initialisers().toArray(String[]::new));
        }
        return check.strategy(plan.stress() ? Strategy.STRESS : Strategy.MODEL);
    }

    private static Candidate candidate(CheckPlan plan, BuildLoader loader) throws ReflectiveOperationException {
        Class<?> subject = loader.subject();
        Integer capacity = plan.bounds().get(Bound.CAPACITY);
        Integer size = plan.suite() == Contract.SNAPSHOT
                ? plan.bounds().getOrDefault(Bound.PROCESSES, SNAPSHOT_PROCESSES)
                : capacity;
        if (size == null) {
            return Candidate.of(subject);
        }
        boolean takesSize = Arrays.stream(subject.getDeclaredConstructors())
                .anyMatch(each -> Arrays.equals(each.getParameterTypes(), new Class<?>[] {int.class}));
        if (!takesSize || Modifier.isAbstract(subject.getModifiers())) {
            throw new MisuseException(subject.getName() + " cannot be made with a constructor (int "
                    + (capacity == null ? "processes" : "capacity") + "). Add one");
        }
        Candidate candidate = Candidate.of(loader.factory(size));
        return capacity == null ? candidate : candidate.withCapacity(capacity);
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
            case CAPACITY -> check;
            case THREADS -> object(check, bound).threads(value);
            case CALLS -> object(check, bound).calls(value);
            case BEFORE -> object(check, bound).before(value);
            case AFTER -> object(check, bound).after(value);
            case SCENARIOS -> object(check, bound).scenarios(value);
            case STATES -> check.maxStates(value);
            case SEED -> check.seed(value);
        };
    }

    private static ObjectCheck<?> object(Check<?> check, Bound bound) {
        if (check instanceof ObjectCheck<?> object) {
            return object;
        }
        throw new MisuseException("The assignment sets \"" + bound + "\", which applies only to a check of an object");
    }
}
