package dev.heddle.internal.description;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * A condition that fails by returning false or by throwing.
 *
 * @param always whether it must hold in every state, and not only at the end
 */
public record InvariantDeclaration(String name, Target condition, boolean always) {
    /** Whether the condition answers with a boolean, boxed or not. */
    public boolean answers() {
        return condition.code() instanceof Method method
                && (method.getReturnType() == boolean.class || method.getReturnType() == Boolean.class);
    }

    /** Takes what the condition returned. */
    public boolean isBrokenBy(@Nullable Object result) {
        return answers() ? !Boolean.TRUE.equals(result) : Boolean.FALSE.equals(result);
    }
}
