package dev.heddle.internal.description;

/**
 * What only Lincheck's annotations can say about an operation.
 *
 * @param quiescent whether it is marked {@code @QuiescentConsistent}
 * @param causesBlocking whether it exempts the calls that run beside it from the progress check
 * @param cancellable whether it is a suspend function that may be cancelled while suspended
 * @param promptCancellation whether it may be cancelled even after it has been resumed
 */
public record LincheckTraits(
        boolean quiescent, boolean causesBlocking, boolean cancellable, boolean promptCancellation) {
    public static final LincheckTraits NONE = new LincheckTraits(false, false, false, false);
}
