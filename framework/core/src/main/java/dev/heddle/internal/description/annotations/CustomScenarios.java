package dev.heddle.internal.description.annotations;

import dev.heddle.Generator;
import dev.heddle.Generators;
import dev.heddle.MisuseException;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.internal.description.LincheckTraits;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.description.Waiting;
import dev.heddle.internal.description.kotlin.SuspendFunctions;
import dev.heddle.internal.util.Lists;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns Lincheck's {@code ExecutionScenario} objects into scenarios of a test. */
final class CustomScenarios {
    private final ObjectTest test;

    private CustomScenarios(ObjectTest test) {
        this.test = test;
    }

    static void addTo(ObjectTest test, List<?> scenarios) {
        List<Scenario> all = new ArrayList<>(test.explicit);
        for (Object scenario : scenarios) {
            all.add(new CustomScenarios(test).convert(scenario));
        }
        test.explicit = List.copyOf(all);
    }

    private Scenario convert(Object custom) {
        Scenario scenario = new Scenario().before(calls(LincheckObjects.field(custom, "initExecution", List.class)));
        List<?> threads = LincheckObjects.field(custom, "parallelExecution", List.class);
        for (Object thread : threads) {
            scenario = scenario.thread(calls((List<?>) thread));
        }
        return scenario.after(calls(LincheckObjects.field(custom, "postExecution", List.class)));
    }

    private Call[] calls(List<?> actors) {
        Call[] calls = new Call[actors.size()];
        for (int i = 0; i < calls.length; i++) {
            Object actor = actors.get(i);
            Method method = LincheckObjects.field(actor, "method", Method.class);
            List<?> given = LincheckObjects.field(actor, "arguments", List.class);
            List<@Nullable Object> arguments = new ArrayList<>(given);
            if (!method.getDeclaringClass().isAssignableFrom(test.factory.home())
                    || SuspendFunctions.parametersOf(method).length != arguments.size()) {
                throw new MisuseException("A custom scenario calls " + AnnotatedClass.nameOf(method) + " with "
                        + arguments + ". Call methods of " + test.factory.home().getSimpleName()
                        + ", with one argument for each parameter");
            }
            OperationDeclaration operation = declarationOf(method);
            if (operation == null) {
                operation = scripted(method, actor, arguments);
                test.scripted = Lists.plus(test.scripted, operation);
            }
            // Whether a call is cancelled is the check's choice, so it is enough that this one may be.
            if (isSet(actor, "cancelOnSuspension")
                    && SuspendFunctions.isOne(method)
                    && operation.waiting().givingUp() == Waiting.GivingUp.NEVER) {
                throw new MisuseException("A custom scenario sets cancelOnSuspension for " + method.getName()
                        + ", which is no operation that may be cancelled. Annotate it with @Operation(cancellableOnSuspension"
                        + " = true)");
            }
            calls[i] = new Call(method.getName(), arguments);
        }
        return calls;
    }

    private @Nullable OperationDeclaration declarationOf(Method method) {
        for (OperationDeclaration operation : test.allOperations()) {
            Target body = operation.body();
            Executable code = body.suspending() != null ? body.suspending() : body.code();
            if (code.getName().equals(method.getName())
                    && Arrays.equals(code.getParameterTypes(), method.getParameterTypes())) {
                return operation;
            }
        }
        return null;
    }

    /** A custom scenario may call a method that has no annotation. */
    private static OperationDeclaration scripted(Method method, Object actor, List<@Nullable Object> arguments) {
        List<Generator<?>> generators = new ArrayList<>();
        for (Object argument : arguments) {
            generators.add(Generators.oneOf(Collections.singletonList(argument)));
        }
        return new OperationDeclaration(
                method.getName(),
                AnnotatedClass.targetOf(method),
                generators,
                "",
                false,
                isSet(actor, "blocking") || SuspendFunctions.isOne(method),
                AnnotatedClass.expected(method, List.of()),
                new LincheckTraits(false, isSet(actor, "causesBlocking")));
    }

    private static boolean isSet(Object actor, String flag) {
        return Boolean.TRUE.equals(LincheckObjects.fieldsOf(actor).get(flag));
    }
}
