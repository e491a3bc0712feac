package dev.heddle.internal.description;

/**
 * What only Lincheck's annotations can say about an operation.
 *
 * @param quiescent whether it is marked {@code @QuiescentConsistent}
 * @param causesBlocking whether it exempts the calls that run beside it from the progress check
 *
 */
public record LincheckTraits(boolean quiescent, boolean causesBlocking) {
    public static final LincheckTraits NONE = new LincheckTraits(false, false);
}
