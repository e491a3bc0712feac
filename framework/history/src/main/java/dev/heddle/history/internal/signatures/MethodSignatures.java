package dev.heddle.history.internal.signatures;

import dev.heddle.history.Call;
import dev.heddle.history.internal.Text;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The signatures of a sequential class's methods. */
final class MethodSignatures implements Signatures {
    private final Function<String, List<Method>> methodsNamed;
    private final Map<String, List<Method>> found = new HashMap<>();

    MethodSignatures(Function<String, List<Method>> methodsNamed) {
        this.methodsNamed = methodsNamed;
    }

    @Override
    public List<Layout> layouts() {
        return List.of(Layout.values());
    }

    @Override
    public List<Integer> arities(String operation, boolean hasKey) {
        return methods(operation).stream().map(Method::getParameterCount).toList();
    }

    @Override
    public Function<Call, Returns> results(List<Call> calls) {
        return this::returns;
    }

    private Returns returns(Call call) {
        List<Returns> kinds = methods(call.operation()).stream()
                .filter(method -> method.getParameterCount() == call.arguments().size())
                .map(method -> returns(call, method.getReturnType()))
                .distinct()
                .toList();
        if (kinds.isEmpty()) {
            throw new IllegalArgumentException("the model has no method " + Text.line(Signatures.nameOf(call))
                    + " (name/arguments). Add one of that name that takes the call's arguments");
        }
        // Overloads that disagree leave the completion's value to speak for itself.
        return kinds.size() == 1 ? kinds.get(0) : Returns.VALUE;
    }

    private static Returns returns(Call call, Class<?> type) {
        if (type == void.class) {
            return Conventions.ofVoid(call);
        }
        return type == boolean.class ? Conventions.ofBoolean(call) : Conventions.ofValue(call, type.isPrimitive());
    }

    private List<Method> methods(String name) {
        return found.computeIfAbsent(
                name,
                unused -> methodsNamed.apply(name).stream()
                        .filter(method -> method.getDeclaringClass() != Object.class
                                && !method.isBridge()
                                && !Modifier.isPrivate(method.getModifiers()))
                        .toList());
    }
}
