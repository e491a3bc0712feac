package dev.heddle.internal.host;

import dev.heddle.history.Call;
import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.HistoryChecker;
import dev.heddle.history.NoValue;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.Text;
import dev.heddle.internal.description.Members;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.threads.HangTimeout;
import dev.heddle.internal.host.threads.StoppedException;
import dev.heddle.internal.host.threads.UndecidedException;
import dev.heddle.internal.host.threads.WorkerPool;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.util.ValueText;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks recorded histories against a plain sequential class, which has a method for each operation's name. */
public final class SequentialClassChecker {
    /** How many calls of the class one history may take, repeats included, and how many distinct ones. */
    private static final long MOST_CALLS = 20_000_000;

    private static final int MOST_STEPS = 300_000;
    private static final int MOST_CONFIRMING_STEPS = 20_000;

    private SequentialClassChecker() {}

    /** Throws an {@link IllegalArgumentException} if the class has no method for a call. */
    public static CheckResult check(Class<?> type, History history) {
        Target factory = Target.constructor(type);
        CheckResult quick = check(factory, history, SequentialObject.Care.QUICK, MOST_STEPS);
        if (!(quick instanceof CheckResult.Violated)) {
            return quick;
        }
        CheckResult thorough = check(factory, history, SequentialObject.Care.THOROUGH, MOST_CONFIRMING_STEPS);
        return thorough.isLinearizable() ? thorough : quick;
    }

    private static CheckResult check(Target factory, History history, SequentialObject.Care care, int steps) {
        try (WorkerPool pool =
                new WorkerPool(1, Plan.THREAD_PREFIX, HangTimeout.of(null, Thread.currentThread()::isInterrupted))) {
            return HistoryChecker.of(new Adapter(new SequentialObject(pool, factory, care), steps))
                    .check(history);
        } catch (UndecidedException | StoppedException e) {
            return new CheckResult.Undecided(history, String.valueOf(e.getMessage()));
        }
    }

    private static final class Adapter implements Specification<Integer> {
        private record Key(int state, Call call) {}

        private final SequentialObject object;
        private final int mostSteps;
        private final Map<Key, @Nullable Outcome<Integer>> outcomes = new HashMap<>();
        private final Map<Call, HostCall> bound = new HashMap<>();

        Adapter(SequentialObject object, int mostSteps) {
            this.object = object;
            this.mostSteps = mostSteps;
        }

        @Override
        public Integer initialState() {
            return 0;
        }

        @Override
        public @Nullable Outcome<Integer> apply(Integer state, Call call) {
            Key key = new Key(state, call);
            if (!outcomes.containsKey(key)) {
                if (outcomes.size() > mostSteps || object.calls() > MOST_CALLS) {
                    throw new UndecidedException(
                            "The history needs too many calls of the sequential class",
                            List.of(),
                            "Write the model as a " + Specification.class.getName() + ", which is far quicker.");
                }
                SequentialObject.Transition move =
                        object.step(state, 0, bound.computeIfAbsent(call, this::bind), List::of);
                outcomes.put(key, move == null ? null : new Outcome<>(move.result(), move.to()));
            }
            return outcomes.get(key);
        }

        @Override
        public boolean matches(Call call, @Nullable Object expected, @Nullable Object observed) {
            if (expected == NoValue.INSTANCE && observed != null) {
                throw new IllegalArgumentException("The method " + call.operation() + " is void, but the history has it"
                        + " return " + ValueText.describe(observed) + ". Give the method a result");
            }
            return expected == NoValue.INSTANCE || Objects.equals(expected, observed);
        }

        /** As with operations, {@code remove(Object)} is likelier than {@code remove(int)}. */
        private HostCall bind(Call call) {
            Method best = null;
            for (Method method : Members.methodsNamed(object.type(), call.operation())) {
                if (accepts(method, call) && (best == null || primitives(method) < primitives(best))) {
                    best = method;
                }
            }
            if (best == null) {
                throw new IllegalArgumentException(object.type().getName() + " has no method for the call "
                        + Text.call(call) + ". Add one of that name that takes these arguments");
            }
            return new HostCall(call.operation(), new Target(best, null), call.arguments());
        }

        private static int primitives(Method method) {
            int count = 0;
            for (Class<?> parameter : method.getParameterTypes()) {
                count += parameter.isPrimitive() ? 1 : 0;
            }
            return count;
        }

        private static boolean accepts(Method method, Call call) {
            Class<?>[] types = method.getParameterTypes();
            if (types.length != call.arguments().size()
                    || method.getDeclaringClass() == Object.class
                    || Modifier.isPrivate(method.getModifiers())) {
                return false;
            }
            for (int i = 0; i < types.length; i++) {
                if (!fits(types[i], call.arguments().get(i))) {
                    return false;
                }
            }
            return true;
        }

        private static boolean fits(Class<?> type, @Nullable Object value) {
            if (value == null) {
                return !type.isPrimitive();
            }
            boolean widens = value instanceof Integer && (type == long.class || type == double.class);
            return widens || MethodType.methodType(type).wrap().returnType().isInstance(value);
        }
    }
}
