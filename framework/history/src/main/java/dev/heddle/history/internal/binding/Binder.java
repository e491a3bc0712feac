package dev.heddle.history.internal.binding;

import dev.heddle.history.Call;
import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.NoValue;
import dev.heddle.history.Operation;
import dev.heddle.history.internal.Refusals;
import dev.heddle.history.internal.Text;
import dev.heddle.history.internal.signatures.Layout;
import dev.heddle.history.internal.signatures.Returns;
import dev.heddle.history.internal.signatures.Signatures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Reads all of a file's calls under one layout, or refuses it at the first call that does not fit. */
final class Binder {
    private record Overload(String name, int arity) {}

    private final List<Request> requests;
    private final Function<Call, Returns> results;
    private final Keys keys;
    private final Map<Overload, Completions> completions = new LinkedHashMap<>();
    /** The first request with a value that no parameter takes: for each query, and for all signals together. */
    private final Map<String, Request> spare = new HashMap<>();

    private Binder(List<Request> requests, Signatures signatures, Keys keys) {
        this.requests = requests;
        this.results = signatures.results(requests.stream().map(Request::call).toList());
        this.keys = keys;
    }

    static Reading bind(List<Exchange> exchanges, Signatures signatures, Layout layout, Keys keys)
            throws HistoryFormatException {
        List<Request> requests = new ArrayList<>();
        for (Exchange exchange : exchanges) {
            requests.add(Request.of(exchange, signatures, layout));
        }
        return new Binder(requests, signatures, keys).read(layout, split(requests, signatures, layout));
    }

    private static Reading.Split split(List<Request> requests, Signatures signatures, Layout layout)
            throws HistoryFormatException {
        Request keyed =
                requests.stream().filter(each -> each.key() != null).findFirst().orElse(null);
        if (keyed == null || layout == Layout.FIELD_IS_ARGUMENT) {
            return Reading.Split.NONE;
        }
        if (layout == Layout.PAIR_IS_ARGUMENT) {
            return requests.stream().allMatch(each -> signatures.isConfinedToKey(each.call()))
                    ? Reading.Split.BY_ARGUMENT
                    : Reading.Split.NONE;
        }
        for (Request request : requests) {
            if (request.key() == null) {
                throw Refusals.at(
                        request.exchange().line(),
                        "the call has no :key, but that on line "
                                + keyed.exchange().line() + " has one; give a key to every call, or to none");
            }
        }
        return Reading.Split.BY_OBJECT;
    }

    private Reading read(Layout layout, Reading.Split split) throws HistoryFormatException {
        for (Request request : requests) {
            Completions known = completionsOf(request);
            if (!layout.hasPairs() && keys == Keys.AUTO) {
                refusePair(request, known.returns());
            }
            if (request.hasSpareValue()) {
                requireHarmless(request, known.returns());
            }
            if (request.exchange().isFinished()) {
                known.add(request);
            }
        }
        List<Operation> operations = new ArrayList<>(requests.size());
        for (Request request : requests) {
            Exchange exchange = request.exchange();
            operations.add(new Operation(
                    exchange.thread(),
                    split == Reading.Split.BY_OBJECT ? request.callWithKeyInFront() : request.call(),
                    exchange.isFinished() ? completionsOf(request).resultOf(request) : NoValue.INSTANCE,
                    exchange.start(),
                    exchange.end(),
                    exchange.line()));
        }
        List<String> warnings = new ArrayList<>();
        completions.forEach((overload, known) -> known.warn(overload.name(), warnings));
        return new Reading(operations, split, warnings);
    }

    private Completions completionsOf(Request request) throws HistoryFormatException {
        Overload overload = new Overload(
                request.call().operation(), request.call().arguments().size());
        Completions known = completions.get(overload);
        if (known == null) {
            try {
                known = new Completions(results.apply(request.call()));
            } catch (IllegalArgumentException e) {
                throw Refusals.at(request.exchange().line(), String.valueOf(e.getMessage()));
            }
            completions.put(overload, known);
        }
        return known;
    }

    /** Taken as one value, such a pair would merge the histories of all keys. */
    private static void refusePair(Request request, Returns returns) throws HistoryFormatException {
        boolean isLookUp =
                returns == Returns.VALUE && request.call().arguments().size() == 1;
        if ((request.hasSpareValue() || returns == Returns.SIGNAL || isLookUp)
                && Request.showsPair(request.exchange())) {
            throw Request.unexpectedPair(request.exchange());
        }
    }

    /** A value that no parameter takes may be passed over only if it cannot be a key or an amount. */
    private void requireHarmless(Request request, Returns returns) throws HistoryFormatException {
        Exchange exchange = request.exchange();
        boolean isQuery = returns == Returns.VALUE || returns == Returns.FLAG;
        if (!isQuery && returns != Returns.SIGNAL) {
            throw Refusals.at(
                    exchange.line(),
                    "the model's " + exchange.function() + " has no parameter for the value "
                            + Text.value(request.given()) + "; use an operation that has one, or make the value nil");
        }
        // Knossos copies a result into its invocation.
        if (keys != Keys.AUTO || (isQuery && (request.isEcho() || !exchange.isFinished()))) {
            return;
        }
        Request first = spare.computeIfAbsent(isQuery ? exchange.function() : "", unused -> request);
        if (!Objects.equals(first.given(), request.given())) {
            throw Refusals.at(
                    exchange.line(),
                    "the model's " + exchange.function() + " has no parameter for the value "
                            + Text.value(request.given()) + ", which may name another object than "
                            + Text.value(first.given()) + " on line "
                            + first.exchange().line() + "; move it to :key if it does, or else say --keys "
                            + (request.key() != null && exchange.key() == null ? "pairs" : "none"));
        }
    }
}
