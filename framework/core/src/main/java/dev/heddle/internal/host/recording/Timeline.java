package dev.heddle.internal.host.recording;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lays recorded calls out as a sequence of starts and ends, with each start as early and each end as late as the record
 * allows. Mostly there is one such sequence. But two threads can each end a call without seeing that the other has, and
 * then one of the two ended first, though the record does not say which. Those are the choices.
 */
public final class Timeline {
    /** A call that started or ended, and the events before it. */
    private record Event(RecordedCall call, @Nullable Event previous) {}

    private final List<List<RecordedCall>> threads;

    /** For each thread, twice the calls that it has ended, and one more while it is in a call. */
    private final int[] places;

    private @Nullable Event last;

    public Timeline(List<RecordedCall> calls, int threadCount) {
        threads = new ArrayList<>();
        for (int thread = 0; thread < threadCount; thread++) {
            threads.add(new ArrayList<>());
        }
        for (RecordedCall call : calls) {
            threads.get(call.call().thread).add(call);
        }
        places = new int[threadCount];
    }

    Timeline(Timeline other) {
        threads = other.threads;
        places = other.places.clone();
        last = other.last;
    }

    /** Identifies the point that has been reached, together with a number. */
    int[] key(int number) {
        int[] key = Arrays.copyOf(places, places.length + 1);
        key[places.length] = number;
        return key;
    }

    int length() {
        int length = 0;
        for (int place : places) {
            length += place;
        }
        return length;
    }

    boolean isInCall(int thread) {
        return places[thread] % 2 == 1;
    }

    /** Starts the thread's next call, or ends the one that it is in. */
    RecordedCall advance(int thread) {
        RecordedCall call = threads.get(thread).get(places[thread]++ / 2);
        last = new Event(call, last);
        return call;
    }

    /** A thread that can start a call now, or -1. */
    int starter() {
        for (int thread = 0; thread < places.length; thread++) {
            if (needs(thread) == 0) {
                return thread;
            }
        }
        return -1;
    }

    /** With no starter: the smallest sets of threads whose calls can end to let one start, or else all that remain. */
    List<Integer> choices() {
        List<Integer> choices = new ArrayList<>();
        int remaining = 0;
        for (int thread = 0; thread < places.length; thread++) {
            int needs = needs(thread);
            boolean minimal = needs > 0 && !choices.contains(needs);
            for (int other = 0; other < places.length && minimal; other++) {
                int rival = needs(other);
                minimal = rival < 0 || rival == needs || (rival & ~needs) != 0;
            }
            if (minimal) {
                choices.add(needs);
            }
            remaining |= isInCall(thread)
                            && threads.get(thread).get(places[thread] / 2).ended()
                    ? 1 << thread
                    : 0;
        }
        return choices.isEmpty() && remaining != 0 ? List.of(remaining) : choices;
    }

    /** The threads whose calls must end before this one's next starts; -1 if it has none, or that would not do. */
    private int needs(int thread) {
        int next = (places[thread] + 1) / 2;
        if (next == threads.get(thread).size()) {
            return -1;
        }
        RecordedCall call = threads.get(thread).get(next);
        int needs = 0;
        for (int other = 0; other < places.length; other++) {
            int missing = 2 * (other == thread ? next : call.follows(other)) - places[other];
            if (missing > 1) {
                return -1;
            }
            needs |= missing == 1 ? 1 << other : 0;
        }
        return needs;
    }

    /** Goes on to the end by first choices, and returns every event from the start. */
    public List<RecordedCall> finish() {
        while (true) {
            for (int thread = starter(); thread >= 0; thread = starter()) {
                advance(thread);
            }
            List<Integer> choices = choices();
            if (choices.isEmpty()) {
                break;
            }
            for (int set = choices.get(0); set != 0; set &= set - 1) {
                advance(Integer.numberOfTrailingZeros(set));
            }
        }
        return events();
    }

    List<RecordedCall> events() {
        List<RecordedCall> events = new ArrayList<>();
        for (Event event = last; event != null; event = event.previous()) {
            events.add(event.call());
        }
        Collections.reverse(events);
        return events;
    }
}
