package dev.heddle.internal.description;

/**
 * How the calls of an operation may stop waiting.
 *
 * @param onlySuspends whether it counts as blocking only because it is a suspend function, and not by the test's word
 */
public record Waiting(GivingUp givingUp, boolean onlySuspends) {
    public static final Waiting PLAIN = new Waiting(GivingUp.NEVER, false);

    /** What may make a call give up. */
    public enum GivingUp {
        NEVER,
        /** An interrupt, at any point of the call. */
        INTERRUPT,
        /** The cancellation of a suspend function that has yet to be resumed. */
        CANCELLATION,
        /** That, or its cancellation after it has been resumed and before it runs again. */
        PROMPT_CANCELLATION;

        public static GivingUp ofSuspendFunction(boolean isCancellable, boolean isPrompt) {
            return !isCancellable ? NEVER : isPrompt ? PROMPT_CANCELLATION : CANCELLATION;
        }
    }
}
