package dev.heddle.internal.junit;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.TestMethodBlock;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;

/** Gathers what JUnit would have called for one test, with the arguments that it resolved. */
public final class TestLifecycle {
    private static final ExtensionContext.Namespace NAMESPACE = ExtensionContext.Namespace.create(TestLifecycle.class);

    /** The outermost first, for a nested test. */
    private final List<Object> instances;

    private final List<TestRun.MethodCall> calls = new ArrayList<>();

    private TestLifecycle(ExtensionContext context) {
        instances = context.getRequiredTestInstances().getAllInstances();
    }

    public static TestLifecycle of(ExtensionContext context) {
        ExtensionContext.Store store = context.getStore(NAMESPACE);
        TestLifecycle lifecycle = store.get(context.getUniqueId(), TestLifecycle.class);
        if (lifecycle == null) {
            lifecycle = new TestLifecycle(context);
            store.put(context.getUniqueId(), lifecycle);
        }
        return lifecycle;
    }

    public void addSetUp(ReflectiveInvocationContext<Method> call) {
        calls.add(callOf(call));
    }

    public TestMethodBlock asBlock(ReflectiveInvocationContext<Method> body, ExtensionContext context) {
        calls.add(callOf(body));
        List<InstanceRecipe> recipes = new ArrayList<>();
        for (int i = 0; i < instances.size(); i++) {
            Object instance = instances.get(i);
            // A nested instance that stays refers to the outer instances that it was made with.
            boolean stays = false;
            for (Object inner : instances.subList(i, instances.size())) {
                stays |= isShared(inner.getClass(), context) || InstanceRecipe.constructorOf(inner.getClass()) == null;
            }
            recipes.add(new InstanceRecipe(instance, stays));
        }
        return new TestRun(context.getRequiredTestClass(), body.getExecutable(), recipes, calls, tearDown(context));
    }

    private static boolean isShared(Class<?> type, ExtensionContext context) {
        for (ExtensionContext at = context; at != null; at = at.getParent().orElse(null)) {
            if (at.getTestClass().orElse(null) == type) {
                return at.getTestInstanceLifecycle().orElse(null) == TestInstance.Lifecycle.PER_CLASS;
            }
        }
        return false;
    }

    private TestRun.MethodCall callOf(ReflectiveInvocationContext<Method> call) {
        int index = instances.size() - 1;
        while (index > 0 && instances.get(index) != call.getTarget().orElse(null)) {
            index--;
        }
        return new TestRun.MethodCall(
                index, call.getExecutable(), call.getArguments().toArray());
    }

    /** JUnit hands these over only after the body, which is too late. */
    private List<TestRun.MethodCall> tearDown(ExtensionContext context) {
        List<TestRun.MethodCall> found = new ArrayList<>();
        for (int index = instances.size() - 1; index >= 0; index--) {
            for (Method method : AnnotationSupport.findAnnotatedMethods(
                    instances.get(index).getClass(), AfterEach.class, HierarchyTraversalMode.BOTTOM_UP)) {
                Object[] arguments = new Object[method.getParameterCount()];
                for (int i = 0; i < arguments.length; i++) {
                    arguments[i] = argumentOf(method, i, context);
                }
                found.add(new TestRun.MethodCall(index, method, arguments));
            }
        }
        return found;
    }

    private static Object argumentOf(Method tearDown, int index, ExtensionContext context) {
        Class<?> type = tearDown.getParameterTypes()[index];
        if (type != TestInfo.class) {
            throw new MisuseException("@HeddleTest cannot pass a " + type.getSimpleName() + " to the @AfterEach method "
                    + tearDown.getName() + ". Take it in a @BeforeEach method, and keep it in a field");
        }
        return context.getExecutableInvoker()
                .invoke(ReflectionSupport.findMethod(TestLifecycle.class, "resolved", TestInfo.class)
                        .orElseThrow());
    }

    /** JUnit resolves an argument only in order to call a method. */
    static TestInfo resolved(TestInfo info) {
        return info;
    }
}
