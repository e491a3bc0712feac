package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.internal.Text;
import dev.heddle.history.internal.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers so that two are equal exactly if Clojure finds them so. */
final class Numbers {
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d+N?");
    /** Clojure reads these as octal, and other writers mean them as decimal. */
    private static final Pattern PADDED = Pattern.compile("[+-]?0+(?:[89]|[1-9]\\d+)N?");

    private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d+(\\.\\d*)?([eE][+-]?\\d+)?M?");
    private static final Pattern RATIO = Pattern.compile("[+-]?\\d+/0*[1-9]\\d*");
    private static final Pattern HEX = Pattern.compile("[+-]?0x\\p{XDigit}+");

    private Numbers() {}

    static @Nullable Object ofEdn(String token, Lines lines) throws HistoryFormatException {
        if (token.length() > Limits.NUMBER_CHARS) {
            throw lines.error("a number is longer than " + Limits.NUMBER_CHARS + " characters; write it as a string");
        }
        if (isLong(token)) {
            return Values.normalize(Long.parseLong(token));
        }
        if (PADDED.matcher(token).matches()) {
            throw lines.error(token + " may be octal or decimal; write it without a leading zero");
        }
        if (INTEGER.matcher(token).matches()) {
            return Values.normalize(new BigInteger(token.replace("N", "")));
        }
        if (DECIMAL.matcher(token).matches()) {
            return token.endsWith("M") ? exact(token.replace("M", ""), lines) : inexact(token);
        }
        if (RATIO.matcher(token).matches()) {
            return ratio(token);
        }
        if (HEX.matcher(token).matches()) {
            return Values.normalize(new BigInteger(token.replace("0x", ""), 16));
        }
        throw lines.error(Text.value(token) + " is not a number");
    }

    /** JSON does not say how precise a fraction is, so one that no double prints as stays exact. */
    static Object ofJsonFraction(String token, Lines lines) throws HistoryFormatException {
        BigDecimal exact = exact(token, lines);
        double nearest = inexact(token);
        return Double.isFinite(nearest) && BigDecimal.valueOf(nearest).compareTo(exact) == 0 ? (Object) nearest : exact;
    }

    /** Adding zero makes -0.0 into 0.0. */
    private static double inexact(String token) {
        return Double.parseDouble(token) + 0.0;
    }

    private static BigDecimal exact(String token, Lines lines) throws HistoryFormatException {
        try {
            BigDecimal number = new BigDecimal(token).stripTrailingZeros();
            return number.scale() < 0 && number.scale() > -Limits.NUMBER_CHARS ? number.setScale(0) : number;
        } catch (NumberFormatException | ArithmeticException e) {
            throw lines.error("the exponent of " + token + " is too large; write the number as a string");
        }
    }

    private static @Nullable Object ratio(String token) {
        int slash = token.indexOf('/');
        BigInteger above = new BigInteger(token.substring(0, slash));
        BigInteger below = new BigInteger(token.substring(slash + 1));
        BigInteger common = above.gcd(below);
        String reduced = above.divide(common) + "/" + below.divide(common);
        return below.equals(common) ? Values.normalize(above.divide(common)) : new Opaque(reduced, reduced);
    }

    private static boolean isLong(String token) {
        for (int i = 0; i < token.length(); i++) {
            if (token.charAt(i) < '0' || token.charAt(i) > '9') {
                return false;
            }
        }
        return token.length() < 19 && (token.charAt(0) != '0' || token.length() == 1);
    }
}
