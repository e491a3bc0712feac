package dev.heddle.history.internal.search;

import dev.heddle.history.Call;
import dev.heddle.history.History;
import dev.heddle.history.NoValue;
import dev.heddle.history.Operation;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The calls on one key, or all calls, laid out for the search. */
final class Part {
    final @Nullable Object key;
    /** The finished calls in the order they ended. An index into this is a call's rank. */
    final Operation[] finished;
    /** The ranks in the order the calls started. */
    final int[] byStart;
    /** The unfinished calls that can change the state, in the order they started. */
    final Operation[] unfinished;
    /** For each unfinished call, the latest earlier one that is identical to it, or -1. */
    final int[] twin;

    private Part(@Nullable Object key, List<Operation> inStartOrder) {
        this.key = key;
        List<Operation> returned = new ArrayList<>();
        List<Operation> open = new ArrayList<>();
        for (Operation operation : inStartOrder) {
            (operation.isFinished() ? returned : open).add(operation);
        }
        Integer[] byEnd = new Integer[returned.size()];
        Arrays.setAll(byEnd, Integer::valueOf);
        Arrays.sort(byEnd, Comparator.comparingLong(index -> returned.get(index).end()));
        finished = new Operation[byEnd.length];
        byStart = new int[byEnd.length];
        for (int rank = 0; rank < byEnd.length; rank++) {
            finished[rank] = returned.get(byEnd[rank]);
            byStart[byEnd[rank]] = rank;
        }
        unfinished = open.toArray(new Operation[0]);
        twin = new int[unfinished.length];
        Map<Call, Integer> latest = new HashMap<>();
        for (int i = 0; i < unfinished.length; i++) {
            twin[i] = Objects.requireNonNullElse(latest.put(unfinished[i].call(), i), -1);
        }
    }

    /** Splits a history by key if every call has one. Unfinished reads explain nothing, so they are left out. */
    static List<Part> split(Specification<?> specification, History history) {
        List<Operation> relevant = new ArrayList<>(history.operations());
        relevant.removeIf(
                operation -> !operation.isFinished() && specification.isReadOnly(operation.call(), NoValue.INSTANCE));
        Map<Object, List<Operation>> byKey = new LinkedHashMap<>();
        for (Operation operation : relevant) {
            Object key = Values.normalize(specification.key(operation.call()));
            if (key == null) {
                return List.of(new Part(null, relevant));
            }
            byKey.computeIfAbsent(key, unused -> new ArrayList<>()).add(operation);
        }
        List<Part> parts = new ArrayList<>();
        byKey.forEach((key, operations) -> parts.add(new Part(key, operations)));
        return parts;
    }

    int countEndedBefore(long time) {
        int count = finished.length;
        while (count > 0 && finished[count - 1].end() >= time) {
            count--;
        }
        return count;
    }
}
