package dev.heddle.compatibility.tokens;

import dev.heddle.Check;
import dev.heddle.Result;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A test whose token is kept.
 *
 * @param test the test without the options that a token holds
 * @param token makes the token, when a release is recorded
 */
record TokenCase(String name, Check<?> test, Supplier<String> token) {
    /** The case of the token that the test prints when it has these options. */
    static <C extends Check<C>> TokenCase found(String name, C test, UnaryOperator<C> options) {
        return new TokenCase(name, test, () -> tokenOf(options.apply(test).run()));
    }

    static String tokenOf(Result result) {
        return result.violation()
                .orElseThrow(() -> new IllegalStateException(result.report()))
                .replay();
    }
}
