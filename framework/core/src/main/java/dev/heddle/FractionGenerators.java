package dev.heddle;

import dev.heddle.internal.description.StandardGenerators;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** Generators of doubles and decimals. */
final class FractionGenerators {
    /** A range is cut into so many equal parts. */
    private static final int PARTS = 256;

    private FractionGenerators() {}

    /** Halves, whose sums are exact in any order. */
    static Generator<Double> doubles() {
        return DerivedGenerators.map(StandardGenerators.numbers(Integer.class), number -> number / 2.0);
    }

    static Generator<Double> doubles(double from, double to) {
        if (!(Double.isFinite(from) && Double.isFinite(to) && from <= to)) {
            throw badRange(from, to);
        }
        return new DerivedGenerators.Keys<>(draw -> {
            double share = shareAt(draw.index(PARTS + 1));
            return Math.max(from, Math.min(to, from * (1 - share) + to * share));
        });
    }

    /** Amounts with two decimal places. */
    static Generator<BigDecimal> decimals() {
        return DerivedGenerators.map(
                StandardGenerators.numbers(Integer.class), number -> BigDecimal.valueOf(number * 250L, 2));
    }

    static Generator<BigDecimal> decimals(BigDecimal from, BigDecimal to) {
        if (from.compareTo(to) > 0) {
            throw badRange(from, to);
        }
        int scale = Math.max(from.scale(), to.scale());
        return new DerivedGenerators.Keys<>(draw -> to.subtract(from)
                .multiply(BigDecimal.valueOf(shareAt(draw.index(PARTS + 1))))
                .add(from)
                .setScale(scale, RoundingMode.HALF_EVEN));
    }

    /** The ends come first, then the middle, then the quarters, and so on. */
    private static double shareAt(int index) {
        return index < 2 ? index : Integer.toUnsignedLong(Integer.reverse(index - 1)) / (double) (1L << Integer.SIZE);
    }

    private static MisuseException badRange(Object from, Object to) {
        return new MisuseException(
                "The range from " + from + " to " + to + " is empty or endless. Give finite bounds, the lower first");
    }
}
