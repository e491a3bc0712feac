package dev.heddle.history.internal.binding;

import dev.heddle.history.Call;
import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.internal.Refusals;
import dev.heddle.history.internal.Text;
import dev.heddle.history.internal.binding.Exchange.Absent;
import dev.heddle.history.internal.signatures.Layout;
import dev.heddle.history.internal.signatures.Signatures;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An exchange with its key taken out, and its value made into arguments.
 *
 * @param given the invocation's value without the key; null if it has none
 * @param got the completion's value without the key, or an {@link Absent}
 * @param hasSpareValue whether the operation has no parameter for {@code given}
 */
record Request(
        Exchange exchange,
        @Nullable Object key,
        @Nullable Object given,
        @Nullable Object got,
        Call call,
        boolean hasSpareValue) {

    /** Whether the value has a shape that only {@code jepsen.independent} gives: [k nil], or a cas of [k [a b]]. */
    static boolean showsPair(Exchange exchange) {
        if (!(exchange.given() instanceof List<?> pair) || pair.size() != 2 || pair.get(0) == null) {
            return false;
        }
        return exchange.function().equals("cas")
                ? !(pair.get(0) instanceof List) && pair.get(1) instanceof List<?> inner && inner.size() == 2
                : pair.get(1) == null;
    }

    static HistoryFormatException unexpectedPair(Exchange exchange) {
        return Refusals.at(
                exchange.line(),
                "the value " + Text.value(exchange.given()) + " is a [key value] pair of jepsen.independent;"
                        + " such a file needs a pair in every call, and the history command or HistoryChecker.checkFile");
    }

    /** Some clients write a cas as [key from to]. */
    static boolean mayBePair(Exchange exchange) {
        return exchange.given() instanceof List<?> value
                && (value.size() == 2
                        || (value.size() == 3 && exchange.function().equals("cas")))
                && value.get(0) != null;
    }

    static Request of(Exchange exchange, Signatures signatures, Layout layout) throws HistoryFormatException {
        Object given = exchange.given();
        boolean isKeyless = layout == Layout.PAIR_IS_ARGUMENT
                && (given == null || given instanceof Absent)
                && signatures.arities(exchange.function(), false).contains(0);
        if (!layout.hasPairs() || isKeyless) {
            return of(exchange, signatures, layout, exchange.key(), given, exchange.got());
        }
        if (exchange.key() != null || !(given instanceof List<?> pair) || !mayBePair(exchange)) {
            throw Refusals.at(
                    exchange.line(),
                    "the file is read as [key value] pairs, but this call has "
                            + (exchange.key() != null ? "a :key" : "the value " + Text.value(orNil(given)))
                            + "; give every call a pair, or say --keys none");
        }
        Object value = pair.size() == 2 ? pair.get(1) : pair.subList(1, pair.size());
        return of(exchange, signatures, layout, pair.get(0), value, unwrap(exchange, pair.get(0), value));
    }

    private static @Nullable Object unwrap(Exchange exchange, @Nullable Object key, @Nullable Object value)
            throws HistoryFormatException {
        Object got = exchange.got();
        if (got == null || got instanceof Absent) {
            return got;
        } else if (Objects.equals(got, exchange.given())) {
            return value;
        } else if (got instanceof List<?> pair && pair.size() == 2 && Objects.equals(pair.get(0), key)) {
            return pair.get(1);
        }
        throw Refusals.at(
                exchange.endLine(),
                "the completion's value is " + Text.value(got) + ", but must be a [key value] pair with the key "
                        + Text.value(key) + " of its invocation on line " + exchange.line()
                        + "; repair it, or say --keys none");
    }

    private static Request of(
            Exchange exchange,
            Signatures signatures,
            Layout layout,
            @Nullable Object key,
            @Nullable Object written,
            @Nullable Object got)
            throws HistoryFormatException {
        List<@Nullable Object> arguments = new ArrayList<>(3);
        if (key != null && !layout.hasObjects()) {
            arguments.add(key);
        }
        int keys = arguments.size();
        List<Integer> arities = signatures.arities(exchange.function(), keys > 0);
        boolean takesNone = arities.contains(keys);
        boolean takesOne = arities.contains(keys + 1);
        Object given = takesOne ? required(written, exchange.line()) : orNil(written);
        boolean isSpare = false;
        if (given == null) {
            if (takesOne && !takesNone) {
                arguments.add(null);
            }
        } else if (given instanceof List<?> list && list.size() > 1 && arities.contains(keys + list.size())) {
            // Of remove(key) and remove(key, value), only the second answers true or false.
            if (takesOne && !(got instanceof Boolean)) {
                throw Refusals.at(
                        exchange.line(),
                        "the value " + Text.value(given) + " may be one argument of " + exchange.function() + " or "
                                + list.size() + "; complete it with true or false if it is " + list.size()
                                + ", or write the history as JSON Lines");
            }
            arguments.addAll(list);
        } else if (takesNone && !takesOne) {
            isSpare = true;
        } else {
            arguments.add(given);
        }
        if (exchange.function().equals("cas") && !arities.isEmpty() && !arities.contains(arguments.size())) {
            throw Refusals.at(exchange.line(), "the value of a :cas must be [from to], but is " + Text.value(given));
        }
        return new Request(exchange, key, given, got, new Call(exchange.function(), arguments), isSpare);
    }

    /** A missing value is nil, as in Clojure, unless it may be in some other field. */
    static @Nullable Object required(@Nullable Object value, int line) throws HistoryFormatException {
        if (value instanceof Absent absent && absent.otherField() != null) {
            throw Refusals.at(
                    line,
                    "the event has no :value, but has " + Text.line(absent.otherField())
                            + "; give it a :value, even if that is nil");
        }
        return orNil(value);
    }

    static @Nullable Object orNil(@Nullable Object value) {
        return value instanceof Absent ? null : value;
    }

    boolean isEcho() {
        return given != null && given.equals(got);
    }

    Call callWithKeyInFront() {
        List<@Nullable Object> arguments = new ArrayList<>(call.arguments());
        arguments.add(0, key);
        return new Call(call.operation(), arguments);
    }
}
