package dev.heddle.grader.internal.stub;

/** Something outside the machine called a method of a submission. */
public final class ConfinedCodeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ConfinedCodeException(String method) {
        super(method + " would have to run outside the machine, which a submission's code may not");
    }

    /** For code that is rewritten to throw, and must keep its shape. */
    @SuppressWarnings("DoNotCallSuggester") // Only generated code calls it.
    public static void refuse(String method) {
        throw new ConfinedCodeException(method);
    }
}
