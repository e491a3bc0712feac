package dev.heddle.internal.scenario;

/**
 * An argument that is the result of an earlier call.
 *
 * @param slot where that call keeps it, from 1; or 0 if no call has been chosen
 */
public record EarlierResult(int slot) {
    @Override
    public String toString() {
        return slot == 0 ? "nothing" : "#" + slot;
    }
}
