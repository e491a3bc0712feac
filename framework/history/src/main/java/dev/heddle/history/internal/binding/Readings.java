package dev.heddle.history.internal.binding;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.internal.signatures.Layout;
import dev.heddle.history.internal.signatures.Signatures;
import java.util.ArrayList;
import java.util.List;

/** Finds the layouts that fit every call of a file. One layout holds for the whole file, so a damaged call shows. */
public final class Readings {
    private Readings() {}

    /** Returns at least one reading. With several, the file alone does not say which is meant. */
    public static List<Reading> of(List<Exchange> exchanges, Signatures signatures, Keys keys)
            throws HistoryFormatException {
        boolean hasFields = exchanges.stream().anyMatch(exchange -> exchange.key() != null);
        List<Layout> plain = new ArrayList<>();
        List<Layout> paired = new ArrayList<>();
        for (Layout layout : signatures.layouts()) {
            if (layout.hasPairs()) {
                paired.add(layout);
            } else if (hasFields || plain.isEmpty()) {
                plain.add(layout);
            }
        }
        List<HistoryFormatException> refusals = new ArrayList<>();
        List<Reading> readings = new ArrayList<>();
        Exchange sign = keys == Keys.AUTO && !hasFields
                ? exchanges.stream().filter(Request::showsPair).findFirst().orElse(null)
                : null;
        if (sign != null || keys == Keys.PAIRS) {
            readings.addAll(fitting(exchanges, signatures, paired, keys, refusals));
        }
        if (sign != null && readings.isEmpty() && exchanges.stream().allMatch(Request::mayBePair)) {
            throw refusals.isEmpty() ? Request.unexpectedPair(sign) : refusals.get(0);
        }
        if (readings.isEmpty() && keys != Keys.PAIRS) {
            readings.addAll(fitting(exchanges, signatures, plain, keys, refusals));
        }
        if (keys == Keys.AUTO && sign == null && !hasFields && signatures.knowsArities()) {
            readings.addAll(fitting(exchanges, signatures, paired, keys, refusals));
        }
        if (readings.isEmpty()) {
            throw refusals.get(0);
        }
        return readings;
    }

    private static List<Reading> fitting(
            List<Exchange> exchanges,
            Signatures signatures,
            List<Layout> layouts,
            Keys keys,
            List<HistoryFormatException> refusals) {
        List<Reading> readings = new ArrayList<>();
        for (Layout layout : layouts) {
            try {
                readings.add(Binder.bind(exchanges, signatures, layout, keys));
            } catch (HistoryFormatException e) {
                refusals.add(e);
            }
        }
        return readings;
    }
}
