package dev.heddle.testsuites.internal.contracts;

import dev.heddle.Generator;
import dev.heddle.Generators;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.history.Specification;
import dev.heddle.history.Thrown;
import dev.heddle.history.internal.dual.Dual;
import dev.heddle.internal.description.Members;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.model.harness.DryRun;
import dev.heddle.testsuites.internal.contracts.SynchronizerDialect.Word;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Ties the operations of a synchronizer to the methods of one class, with the timed forms that it has. */
final class SynchronizerBinding {
    private static final Thrown UNSUPPORTED = Thrown.of(UnsupportedOperationException.class);

    /** What may follow a method's own parameters in its timed form. */
    private static final List<List<Class<?>>> TIME_OUTS =
            List.of(List.of(long.class, TimeUnit.class), List.of(long.class));

    private final Contract contract;
    private final Candidate candidate;
    private final DryRun dryRun;
    private final ObjectTest test;
    private final Map<String, Word> words = new HashMap<>();

    SynchronizerBinding(Contract contract, Candidate candidate) {
        this.contract = contract;
        this.candidate = candidate;
        dryRun = new DryRun(candidate.factory(), candidate.ignored());
        test = new ObjectTest(candidate.factory());
    }

    /** The first of some methods that the class has and supports; null if there is none. */
    @Nullable
    Method find(List<String> names, Argument... arguments) {
        Method method = Signatures.find(dryRun.type(), names, List.of(arguments));
        return method == null || UNSUPPORTED.equals(alone(method, arguments)) ? null : method;
    }

    /** As {@link #find}, for a method that takes a time-out last. */
    @Nullable
    Method findTimed(List<String> names, Argument... arguments) {
        for (String name : names) {
            for (List<Class<?>> timeOut : arguments.length == 0 ? TIME_OUTS.subList(0, 1) : TIME_OUTS) {
                for (Method method : Members.methodsNamed(dryRun.type(), name)) {
                    if (takes(method, arguments, timeOut) && !UNSUPPORTED.equals(alone(method, arguments))) {
                        return method;
                    }
                }
            }
        }
        return null;
    }

    private boolean takes(Method method, Argument[] arguments, List<Class<?>> timeOut) {
        List<Class<?>> types = List.of(method.getParameterTypes());
        boolean takes = types.size() == arguments.length + timeOut.size()
                && types.subList(arguments.length, types.size()).equals(timeOut)
                && !method.isBridge()
                && !Modifier.isPrivate(method.getModifiers());
        for (int i = 0; takes && i < arguments.length; i++) {
            takes = arguments[i].fits(Signatures.parameter(dryRun.type(), method, i));
        }
        return takes;
    }

    /** What a method does on a new object, as {@link DryRun#call} says. */
    @Nullable
    Object alone(Method method, Argument... arguments) {
        List<Object> values = new ArrayList<>();
        for (int i = 0; i < method.getParameterCount(); i++) {
            Class<?> type = Signatures.parameter(dryRun.type(), method, i);
            values.add(
                    i >= arguments.length
                            ? timeOutOf(type)
                            : Argument.example(type, arguments[i] == Argument.PROCESS ? 0 : 1));
        }
        dryRun.reset();
        return dryRun.call(method, values);
    }

    private static Object timeOutOf(Class<?> type) {
        return type == TimeUnit.class ? TimeUnit.MILLISECONDS : (Object) 1L;
    }

    Method require(@Nullable Method found, String wanted) {
        if (found == null) {
            throw new MisuseException(
                    dryRun.type().getName() + " is no " + contract + " that the suite can use. It needs " + wanted
                            + ". Add one, or let the factory return a small adapter");
        }
        return found;
    }

    /** Declares a method, if there is one, as an operation of the specification. Returns whether there is. */
    boolean declare(@Nullable Method method, String meaning, boolean hasResult, Argument... arguments) {
        if (method == null) {
            return false;
        }
        if (hasResult && method.getReturnType() == void.class) {
            throw new MisuseException("The " + contract + "'s " + method.getName()
                    + " returns nothing, so it cannot be checked. Let it return its result");
        }
        List<Generator<?>> generators = new ArrayList<>();
        for (int i = 0; i < method.getParameterCount(); i++) {
            Class<?> type = Signatures.parameter(dryRun.type(), method, i);
            generators.add(
                    i >= arguments.length
                            ? Generators.oneOf(timeOutOf(type))
                            : arguments[i].generator(type, candidate, false));
        }
        test.add(new OperationDeclaration(method.getName(), new Target(method, null), generators));
        words.put(
                method.getName() + "/" + generators.size(),
                new Word(meaning, List.of(arguments).contains(Argument.TAG), hasResult));
        return true;
    }

    ObjectCheck<Object> against(Specification<?> standard) {
        Dual<?> dual = Dual.of(standard);
        return Checks.of(test)
                .against(dual == null ? standard : new SynchronizerDialect<>(dual, Map.copyOf(words)))
                .ignore(candidate.ignored().toArray(new String[0]));
    }
}
