package dev.heddle.internal.description;

import dev.heddle.Generator;
import dev.heddle.MisuseException;
import java.util.List;
import java.util.Locale;

/**
 * One operation of an object.
 *
 * @param role "" if any thread may call it
 * @param expected exceptions that are results of this operation, whatever they usually signal
 */
public record OperationDeclaration(
        String name,
        Target body,
        List<Generator<?>> generators,
        String role,
        boolean once,
        boolean blocking,
        List<Class<?>> expected,
        LincheckTraits lincheck,
        Waiting waiting) {
    public OperationDeclaration(
            String name,
            Target body,
            List<Generator<?>> generators,
            String role,
            boolean once,
            boolean blocking,
            List<Class<?>> expected,
            LincheckTraits lincheck) {
        this(name, body, generators, role, once, blocking, expected, lincheck, Waiting.PLAIN);
    }

    public OperationDeclaration(String name, Target body, List<Generator<?>> generators) {
        this(name, body, generators, "", false, false, List.of(), LincheckTraits.NONE);
    }

    public OperationDeclaration withRole(String newRole) {
        return new OperationDeclaration(name, body, generators, newRole, once, blocking, expected, lincheck, waiting);
    }

    public OperationDeclaration calledOnce() {
        return new OperationDeclaration(name, body, generators, role, true, blocking, expected, lincheck, waiting);
    }

    public OperationDeclaration mayBlock() {
        return new OperationDeclaration(
                name, body, generators, role, once, true, expected, lincheck, new Waiting(waiting.givingUp(), false));
    }

    public OperationDeclaration interruptible() {
        if (body.suspending() != null) {
            throw new MisuseException(
                    "The operation " + name
                            + " is a suspend function, which is cancelled and not interrupted. Declare it with @Operation(cancellable = true)");
        }
        return new OperationDeclaration(
                name,
                body,
                generators,
                role,
                once,
                blocking,
                expected,
                lincheck,
                new Waiting(Waiting.GivingUp.INTERRUPT, false));
    }

    public boolean mayGiveUp() {
        return waiting.givingUp() != Waiting.GivingUp.NEVER;
    }

    /** Whether the test itself says that the operation is meant to wait. */
    public boolean isDeclaredBlocking() {
        return blocking && !waiting.onlySuspends();
    }

    /** Whether the name says that it frees a lock, which scenarios will also ask of a thread that does not hold it. */
    public boolean isRelease() {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.contains("unlock") || lower.startsWith("release");
    }
}
