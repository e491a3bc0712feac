package dev.heddle.internal.junit;

import dev.heddle.internal.description.TestMethodBlock;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of a test, on the machine or on real threads: its instances are made, and then its methods are called. */
final class TestRun implements TestMethodBlock {
    /** A method of one of the test's instances. */
    static final class MethodCall {
        private final int instance;
        private final Method method;
        private final Object[] arguments;

        MethodCall(int instance, Method method, Object[] arguments) {
            this.instance = instance;
            this.method = method;
            this.arguments = arguments;
            method.setAccessible(true);
        }

        /** Returns what the method threw, if anything. */
        @Nullable
        Throwable make(Object[] instances) throws IllegalAccessException {
            try {
                method.invoke(instances[instance], arguments);
                return null;
            } catch (InvocationTargetException e) {
                return e.getCause();
            }
        }
    }

    private final Class<?> testClass;
    private final Method method;
    private final InstanceRecipe[] recipes;
    private final MethodCall[] setUpAndBody;
    private final MethodCall[] tearDown;

    TestRun(
            Class<?> testClass,
            Method method,
            List<InstanceRecipe> recipes,
            List<MethodCall> setUpAndBody,
            List<MethodCall> tearDown) {
        this.testClass = testClass;
        this.method = method;
        this.recipes = recipes.toArray(new InstanceRecipe[0]);
        this.setUpAndBody = setUpAndBody.toArray(new MethodCall[0]);
        this.tearDown = tearDown.toArray(new MethodCall[0]);
    }

    @Override
    public Class<?> testClass() {
        return testClass;
    }

    @Override
    public Method method() {
        return method;
    }

    @Override
    public void run() throws Exception {
        Object[] instances = new Object[recipes.length];
        for (int i = 0; i < instances.length; i++) {
            instances[i] = recipes[i].make(i == 0 ? null : instances[i - 1]);
        }
        Throwable first = null;
        for (int i = 0; i < setUpAndBody.length && first == null; i++) {
            first = setUpAndBody[i].make(instances);
        }
        // After a failure, tear-down would only lengthen the schedule, or hang and hide it.
        for (int i = 0; i < tearDown.length && first == null; i++) {
            first = tearDown[i].make(instances);
        }
        if (first instanceof Error error) {
            throw error;
        }
        if (first != null) {
            throw first instanceof Exception exception ? exception : new InvocationTargetException(first);
        }
    }
}
