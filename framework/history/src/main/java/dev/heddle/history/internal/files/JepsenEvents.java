package dev.heddle.history.internal.files;

import dev.heddle.history.Call;
import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.NoValue;
import dev.heddle.history.Operation;
import dev.heddle.history.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Pairs Jepsen's invocations with their completions. The order of events is the clock. */
final class JepsenEvents {
    static final Keyword NEMESIS = new Keyword("nemesis");

    private static final Keyword TIMED_OUT = new Keyword("timed-out");
    /** Their invocation's value is a placeholder, whatever it is. */
    private static final Set<String> READS = Set.of("read", "get", "dequeue", "deq", "poll", "pop", "peek", "scan");
    /** Further calls whose nil is an answer, such as pollFirst, and not the lack of one. */
    private static final Pattern QUERIES = Pattern.compile("(?:get|poll|peek|pop|take|top|load|lookup|find|swap)\\w*");
    /** Their value is an argument even when it is nil. */
    private static final Set<String> WRITES = Set.of("write", "put", "append", "enqueue", "enq", "push");
    /** Their value means nothing. */
    private static final Set<String> SIGNALS = Set.of("acquire", "release", "lock", "unlock");

    /** @param key null if the event has none */
    record Event(
            int line,
            @Nullable Object process,
            @Nullable Object type,
            @Nullable Object function,
            @Nullable Object key,
            @Nullable Object value) {
        HistoryFormatException error(String cause) {
            return Lines.error(line, cause);
        }
    }

    private record OpenCall(Event event, Call call, long time) {}

    private final Map<Integer, OpenCall> running = new LinkedHashMap<>();
    private final List<Operation> operations = new ArrayList<>();
    private long clock;

    void add(Event event) throws HistoryFormatException {
        if (NEMESIS.equals(event.process())) {
            return;
        }
        if (!(event.process() instanceof Integer process)) {
            throw event.error("the process is " + Text.value(event.process()) + ", but must be an integer or :nemesis");
        }
        if (!(event.function() instanceof Keyword function)) {
            throw event.error(
                    "the function is " + Text.value(event.function()) + ", but must be a keyword such as :read");
        }
        long time = clock++;
        switch (event.type() instanceof Keyword type ? type.name() : "") {
            case "invoke" ->
                invoke(process, new OpenCall(event, call(function.name().intern(), event), time));
            case "ok" -> {
                OpenCall invocation = complete(process, event);
                record(process, invocation, result(invocation, event), time);
            }
            case "info" -> record(process, complete(process, event), NoValue.INSTANCE, Operation.NEVER);
            case "fail" -> complete(process, event);
            default ->
                throw event.error(
                        "the type is " + Text.value(event.type()) + ", but must be :invoke, :ok, :fail or :info");
        }
    }

    List<Operation> finish() {
        running.forEach((process, invocation) -> record(process, invocation, NoValue.INSTANCE, Operation.NEVER));
        return StartOrder.sort(operations);
    }

    private void invoke(int process, OpenCall invocation) throws HistoryFormatException {
        OpenCall earlier = running.put(process, invocation);
        if (earlier != null) {
            throw invocation
                    .event()
                    .error("process " + process + " invokes a call while its call from line "
                            + earlier.event().line() + " is still running; is a completion missing?");
        }
        Limits.requireRoom(
                operations.size() + running.size(), invocation.event().line());
    }

    private OpenCall complete(int process, Event completion) throws HistoryFormatException {
        OpenCall invocation = running.remove(process);
        if (invocation == null) {
            throw completion.error(
                    "process " + process + " completes a call that it has not invoked; is the invocation missing?");
        }
        Event invoked = invocation.event();
        if (!Objects.equals(invoked.function(), completion.function())
                || (completion.key() != null && !completion.key().equals(invoked.key()))) {
            throw mismatch(invocation, completion);
        }
        return invocation;
    }

    private static HistoryFormatException mismatch(OpenCall invocation, Event completion) {
        return completion.error("the completion does not fit its invocation, " + Text.call(invocation.call())
                + " on line " + invocation.event().line() + "; is the file damaged?");
    }

    private void record(int process, OpenCall invocation, @Nullable Object result, long end) {
        operations.add(new Operation(
                process,
                invocation.call(),
                result,
                invocation.time(),
                end,
                invocation.event().line()));
    }

    private static Call call(String function, Event event) throws HistoryFormatException {
        List<@Nullable Object> arguments = new ArrayList<>();
        if (event.key() != null) {
            arguments.add(event.key());
        }
        Object value = event.value();
        if (function.equals("cas")) {
            if (!(value instanceof List<?> pair) || pair.size() != 2) {
                throw event.error("the value of a :cas must be [from to], but is " + Text.value(value));
            }
            arguments.addAll(pair);
        } else if (READS.contains(function)) {
            if (value instanceof List<?> pair && pair.size() == 2 && pair.get(0) != null && pair.get(1) == null) {
                throw event.error("the value " + Text.value(value)
                        + " is a [key value] pair of jepsen.independent; check each key's own history file");
            }
        } else if (WRITES.contains(function) || (value != null && !SIGNALS.contains(function))) {
            arguments.add(value);
        }
        return new Call(function, arguments);
    }

    private static @Nullable Object result(OpenCall invocation, Event ok) throws HistoryFormatException {
        String function = invocation.call().operation();
        Object given = invocation.event().value();
        if (TIMED_OUT.equals(ok.value())) {
            throw ok.error("an :ok call cannot have timed out; its type should be :info");
        }
        if (SIGNALS.contains(function)) {
            return NoValue.INSTANCE;
        }
        if (READS.contains(function) || (function.equals("txn") && ok.value() != null)) {
            return ok.value();
        }
        // A completion with nothing to report repeats the invocation's value, or leaves it out.
        boolean isEcho = ok.value() == null || ok.value().equals(given);
        boolean isCas = function.equals("cas");
        if (!isEcho && (isCas || WRITES.contains(function))) {
            throw mismatch(invocation, ok);
        }
        if (isCas) {
            return true;
        }
        return isEcho && !QUERIES.matcher(function).matches() ? NoValue.INSTANCE : ok.value();
    }
}
