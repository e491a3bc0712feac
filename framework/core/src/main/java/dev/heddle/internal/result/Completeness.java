package dev.heddle.internal.result;

/**
 * The scenarios that were all covered.
 *
 * @param calls the most calls of one; with {@code anyLength}, the calls that it took to reach every state
 * @param limits what else bounds them, such as ", with the arguments 1 and 2"
 */
public record Completeness(int calls, boolean anyLength, int threads, String limits) {
    /** As a phrase. */
    @Override
    public String toString() {
        return "every scenario of " + (anyLength ? "any length" : "up to " + calls + " calls") + " on "
                + (threads == 1 ? "1 thread" : "up to " + threads + " threads") + limits;
    }
}
