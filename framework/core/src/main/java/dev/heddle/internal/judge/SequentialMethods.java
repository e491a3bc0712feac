package dev.heddle.internal.judge;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.Members;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.description.kotlin.SuspendFunctions;
import dev.heddle.internal.scenario.EarlierResult;
import dev.heddle.internal.scenario.PlannedCall;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;

/** Finds the method of a sequential class that an operation stands for. */
public final class SequentialMethods {
    private SequentialMethods() {}

    public static Target find(Class<?> sequential, PlannedCall call) {
        if (call.passesTime() || call.comparesIdentities()) {
            return call.operation.body();
        }
        Method best = null;
        for (Method method : Members.methodsNamed(sequential, call.operation.name())) {
            if (accepts(method, call) && (best == null || fit(method, call) > fit(best, call))) {
                best = method;
            }
        }
        if (best == null) {
            throw new MisuseException(
                    "The specification " + sequential.getName() + " has no method for the call " + call
                            + ". Add a method " + call.operation.name() + " with " + call.arguments.size()
                            + " parameters, or name the operation after one that it has");
        }
        Target target = SuspendFunctions.targetOf(best, call.operation.waiting().givingUp());
        if (target.isVoid() && !call.operation.body().isVoid()) {
            throw new MisuseException("The specification's " + best.getName() + " is void, but the operation has a"
                    + " result. Make both return a result, or neither");
        }
        return target;
    }

    private static boolean accepts(Method method, PlannedCall call) {
        Class<?>[] parameters = SuspendFunctions.parametersOf(method);
        boolean accepts = parameters.length == call.arguments.size() && !Modifier.isPrivate(method.getModifiers());
        for (int i = 0; accepts && i < parameters.length; i++) {
            Object argument = call.arguments.get(i);
            accepts = argument == null
                    ? !parameters[i].isPrimitive()
                    : argument instanceof EarlierResult
                            || MethodType.methodType(parameters[i])
                                    .wrap()
                                    .returnType()
                                    .isInstance(argument)
                            || (parameters[i] == long.class && argument instanceof Integer);
        }
        return accepts;
    }

    /** The operation's own signature is best. After that, {@code remove(Object)} is likelier than {@code remove(int)}. */
    private static int fit(Method method, PlannedCall call) {
        if (Arrays.equals(
                method.getParameterTypes(), call.operation.body().code().getParameterTypes())) {
            return 1;
        }
        int fit = 0;
        for (Class<?> parameter : method.getParameterTypes()) {
            fit -= parameter.isPrimitive() ? 1 : 0;
        }
        return fit;
    }
}
