package dev.heddle.history.internal.files;

import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.Operation;
import dev.heddle.history.internal.Text;
import dev.heddle.history.internal.binding.Exchange;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Pairs Jepsen's invocations with their completions. The order of events is the clock. */
final class JepsenEvents {
    private static final Keyword TIMED_OUT = new Keyword("timed-out");

    private record OpenCall(Event event, String function, long time) {}

    private final HeapRoom room;
    private final Threads threads = new Threads();
    private final Map<Object, OpenCall> running = new HashMap<>();
    /** The first event of each named process that has only reported, as a second nemesis does. */
    private final Map<Object, Event> reporters = new LinkedHashMap<>();

    private final List<Exchange> exchanges = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private long clock;
    private long lastIndex = Long.MIN_VALUE;
    private boolean isOutOfOrder;

    JepsenEvents(HeapRoom room) {
        this.room = room;
    }

    void add(Event event) throws HistoryFormatException {
        if (Event.isNemesis(event.process())) {
            return;
        }
        Object process = process(event);
        String type = Objects.requireNonNullElse(Event.nameOf(event.type()), "");
        if (type.equals("info") && !(process instanceof Number) && !threads.knows(process)) {
            reporters.putIfAbsent(process, event);
            return;
        }
        String function = Event.nameOf(event.function());
        if (function == null) {
            throw event.error(
                    "the function is " + Text.value(event.function()) + ", but must be a keyword such as :read");
        }
        if ((type.equals("invoke") || type.equals("ok")) && Opaque.hasEllipsis(event.value())) {
            throw event.error("the value is cut short by \"...\"; print the history with *print-length* set to nil");
        }
        noteIndex(event);
        long time = clock++;
        switch (type) {
            case "invoke" -> invoke(process, new OpenCall(event, function.intern(), time));
            case "ok" -> {
                OpenCall invocation = complete(process, function, event);
                if (TIMED_OUT.equals(event.value())) {
                    throw event.error("an :ok call cannot have timed out; its type should be :info");
                }
                record(process, invocation, event, time);
            }
            case "info" -> record(process, complete(process, function, event), null, Operation.NEVER);
            case "fail" -> complete(process, function, event);
            default ->
                throw event.error(
                        "the type is " + Text.value(event.type()) + ", but must be :invoke, :ok, :fail or :info");
        }
    }

    boolean isEmpty() {
        return clock == 0;
    }

    void warn(String sentence) {
        warnings.add(sentence);
    }

    HistoryFiles.Contents finish(String format, int skippedLines) throws HistoryFormatException {
        for (Map.Entry<Object, OpenCall> open : running.entrySet()) {
            record(open.getKey(), open.getValue(), null, Operation.NEVER);
        }
        exchanges.sort(Comparator.comparingLong(Exchange::start));
        if (!reporters.isEmpty()) {
            warn("The events of " + Text.line(reporters.keySet().toString())
                    + " were skipped like those of :nemesis, since they invoke nothing.");
        }
        Map<Integer, String> names = threads.renumber(exchanges);
        return new HistoryFiles.Contents(
                new HistoryFiles.Summary(format, exchanges.size(), skippedLines, names, warnings),
                exchanges,
                List.of());
    }

    private static Object process(Event event) throws HistoryFormatException {
        Object process = event.process();
        boolean isInteger = process instanceof Integer || process instanceof Long || process instanceof BigInteger;
        boolean isName = process instanceof Keyword || process instanceof String || process instanceof Opaque;
        if (process == null || !(isInteger || isName)) {
            throw event.error("the process is " + Text.value(process) + ", but must be an integer or a name");
        }
        return process;
    }

    private void noteIndex(Event event) {
        if (event.index() instanceof Number index) {
            if (index.longValue() < lastIndex && !isOutOfOrder) {
                isOutOfOrder = true;
                warn("The :index goes back on line " + event.line()
                        + ", but the order of the file was taken as the order in time.");
            }
            lastIndex = index.longValue();
        }
    }

    private void invoke(Object process, OpenCall invocation) throws HistoryFormatException {
        Event report = reporters.get(process);
        if (report != null) {
            throw notInvoked(process, report);
        }
        threads.add(process);
        OpenCall earlier = running.put(process, invocation);
        if (earlier != null) {
            throw invocation
                    .event()
                    .error("process " + Text.value(process) + " invokes a call while its call from line "
                            + earlier.event().line() + " is still running; is a completion missing?");
        }
        Limits.requireRoom(exchanges.size() + running.size(), invocation.event().line());
        room.requireForCalls(invocation.event().line(), running.size());
    }

    private OpenCall complete(Object process, String function, Event completion) throws HistoryFormatException {
        OpenCall invocation = running.remove(process);
        if (invocation == null) {
            throw notInvoked(process, completion);
        }
        Event invoked = invocation.event();
        if (!invocation.function().equals(function)
                || (completion.key() != null && !completion.key().equals(invoked.key()))) {
            throw completion.error("the completion does not fit its invocation on line " + invoked.line()
                    + ", which has another :f or :key; is the file damaged?");
        }
        return invocation;
    }

    private static HistoryFormatException notInvoked(Object process, Event completion) {
        return completion.error("process " + Text.value(process)
                + " completes a call that it has not invoked; is the invocation missing?");
    }

    private void record(Object process, OpenCall invocation, @Nullable Event ok, long end)
            throws HistoryFormatException {
        Event invoked = invocation.event();
        Object got = ok == null ? Exchange.Absent.PLAINLY : ok.value();
        // Most completions are echoes, which can share the invocation's memory.
        boolean isEcho = Objects.equals(got, invoked.value());
        room.takeForCall(invoked.line(), invoked.key(), invoked.value(), isEcho ? null : got);
        exchanges.add(new Exchange(
                threads.add(process),
                invocation.function(),
                invoked.key(),
                invoked.value(),
                isEcho ? invoked.value() : got,
                invocation.time(),
                end,
                invoked.line(),
                ok == null ? 0 : ok.line()));
    }
}
