package dev.heddle.grader.internal.confinement;

/** Something outside the machine called a method of a submission. */
public final class ConfinedCodeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ConfinedCodeException(String method) {
        super(method + " would have to run outside the machine, which a submission's code may not");
    }
}
