package dev.heddle.guidance;

/** A subject whose lines {@link CoverageTest} counts. */
final class Turnstile {
    private int passed;

    synchronized int pass(int coin) {
        assert coin > 0;
        if (coin > 2) {
            return refund();
        }
        return ++passed;
    }

    private int refund() {
        return passed > 0 ? -1 : -2;
    }

    public synchronized void reset() {
        passed = 0;
    }
}
