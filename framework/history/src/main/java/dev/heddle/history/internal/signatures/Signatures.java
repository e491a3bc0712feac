package dev.heddle.history.internal.signatures;

import dev.heddle.history.Call;
import dev.heddle.history.Specification;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Function;

/** A model's operations, as far as reading a file needs to know them. */
public interface Signatures {
    static Signatures of(Specification<?> specification) {
        return specification instanceof Signatures declared ? declared : new ProbedSignatures<>(specification);
    }

    static Signatures ofSequentialClass(Function<String, List<Method>> methodsNamed) {
        return new MethodSignatures(methodsNamed);
    }

    /** For a file that is read before its model is known. */
    static Signatures conventional() {
        return new Conventions();
    }

    /** Tells overloads apart: {@code remove/1}. */
    static String nameOf(Call call) {
        return call.operation() + "/" + call.arguments().size();
    }

    /** The layouts that make sense for the model, the plainest first. */
    List<Layout> layouts();

    /** The numbers of arguments that an operation can take, its key included. */
    List<Integer> arities(String operation, boolean hasKey);

    /**
     * Says what each of a file's calls returns. The function throws an {@link IllegalArgumentException} for a call that
     * the model lacks.
     */
    Function<Call, Returns> results(List<Call> calls);

    /** False if any number of arguments is taken on trust, so that fitting a layout proves nothing. */
    default boolean knowsArities() {
        return true;
    }

    /** Whether a call touches only the part of the object that its first argument names. */
    default boolean isConfinedToKey(Call call) {
        return false;
    }
}
