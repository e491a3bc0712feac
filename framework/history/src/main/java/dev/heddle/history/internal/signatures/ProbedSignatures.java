package dev.heddle.history.internal.signatures;

import dev.heddle.history.Call;
import dev.heddle.history.Meeting;
import dev.heddle.history.MeetingSpecification;
import dev.heddle.history.NoValue;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.Thrown;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A user's specification declares nothing, so it is asked what it returns, by running the file's calls in order. */
final class ProbedSignatures<S> extends Conventions {
    /** A state that grows with each call would otherwise make this quadratic. */
    private static final int MOST_PROBES_OF_AN_OPERATION = 1_000;

    private enum Kind {
        VOID,
        NULL,
        BOOLEAN,
        NUMBER,
        OTHER
    }

    private final Specification<S> specification;

    ProbedSignatures(Specification<S> specification) {
        this.specification = specification;
    }

    @Override
    public List<Layout> layouts() {
        return List.of(Layout.FIELD_IS_ARGUMENT, Layout.PAIR_IS_OBJECT);
    }

    @Override
    public Function<Call, Returns> results(List<Call> calls) {
        Map<String, Set<Kind>> seen = new HashMap<>();
        Map<String, Integer> probes = new HashMap<>();
        S state = specification.initialState();
        for (Call call : calls) {
            String name = Signatures.nameOf(call);
            if (probes.merge(name, 1, Integer::sum) > MOST_PROBES_OF_AN_OPERATION) {
                continue;
            }
            Set<Kind> kinds = seen.computeIfAbsent(name, unused -> EnumSet.noneOf(Kind.class));
            Outcome<S> outcome = probe(state, call, kinds);
            if (outcome != null) {
                state = outcome.state();
                // A call such as putIfAbsent shows that it has a result only when it is repeated.
                probe(state, call, kinds);
            }
        }
        if (specification instanceof MeetingSpecification<S> meetings) {
            probeMeetings(meetings, calls, seen);
        }
        return call -> returns(call, seen.getOrDefault(Signatures.nameOf(call), Set.of()));
    }

    private @Nullable Outcome<S> probe(S state, Call call, Set<Kind> kinds) {
        Outcome<S> outcome;
        try {
            outcome = specification.apply(state, call);
        } catch (RuntimeException e) {
            // This order need not be a valid one. If the call is at fault, the check itself will say so.
            return null;
        }
        if (outcome != null && !(outcome.result() instanceof Thrown)) {
            kinds.add(kindOf(outcome.result()));
        }
        return outcome;
    }

    /** Calls that meet mostly start one after another, so each short run of the file's calls is offered, in both directions. */
    private void probeMeetings(MeetingSpecification<S> meetings, List<Call> calls, Map<String, Set<Kind>> seen) {
        for (int from = 0; from < Math.min(calls.size(), MOST_PROBES_OF_AN_OPERATION); from++) {
            for (int size = 2; size <= meetings.parties() && from + size <= calls.size(); size++) {
                List<Call> group = new ArrayList<>(calls.subList(from, from + size));
                probeMeeting(meetings, group, seen);
                Collections.reverse(group);
                probeMeeting(meetings, group, seen);
            }
        }
    }

    private void probeMeeting(MeetingSpecification<S> meetings, List<Call> group, Map<String, Set<Kind>> seen) {
        Meeting<S> meeting;
        try {
            meeting = meetings.meet(meetings.initialState(), List.copyOf(group));
        } catch (RuntimeException e) {
            // If the calls are at fault, the check itself will say so.
            return;
        }
        for (int i = 0;
                meeting != null && i < Math.min(group.size(), meeting.results().size());
                i++) {
            Object result = meeting.results().get(i);
            if (!(result instanceof Thrown)) {
                seen.computeIfAbsent(Signatures.nameOf(group.get(i)), unused -> EnumSet.noneOf(Kind.class))
                        .add(kindOf(result));
            }
        }
    }

    private static Kind kindOf(@Nullable Object result) {
        if (result == null || result == NoValue.INSTANCE) {
            return result == null ? Kind.NULL : Kind.VOID;
        }
        return result instanceof Boolean ? Kind.BOOLEAN : result instanceof Number ? Kind.NUMBER : Kind.OTHER;
    }

    private static Returns returns(Call call, Set<Kind> kinds) {
        if (kinds.isEmpty()) {
            return byName(call);
        } else if (kinds.equals(Set.of(Kind.VOID))) {
            return ofVoid(call);
        } else if (kinds.equals(Set.of(Kind.BOOLEAN))) {
            return ofBoolean(call);
        } else if (kinds.equals(Set.of(Kind.NULL))) {
            Returns usual = byName(call);
            return usual == Returns.VALUE || usual == Returns.SIGNAL || usual == Returns.NOTHING ? usual : Returns.NULL;
        }
        return ofValue(call, kinds.equals(Set.of(Kind.NUMBER)));
    }
}
