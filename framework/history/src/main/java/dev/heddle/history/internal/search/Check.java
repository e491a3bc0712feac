package dev.heddle.history.internal.search;

import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.Operation;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.Text;
import dev.heddle.history.internal.Values;
import dev.heddle.history.internal.dual.Dual;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One check of one history: it shares the budget among the keys, and turns their searches into a result. */
public final class Check<S> {
    private static final int MAX_POSSIBLE_RESULTS = 10;
    private static final long FIRST_ROUND_STEPS = 1_000;
    private static final long FIRST_ROUND_STEPS_PER_CALL = 50;
    private static final int ROUND_GROWTH = 8;
    /** The least work allowed for improving the report, once the verdict is known. */
    private static final long REPORT_STEPS = 1_000_000;

    private record Failure(Part part, int rank, List<Operation> prefix) {
        Operation call() {
            return part.finished[rank];
        }
    }

    private final Specification<S> specification;
    private final History history;
    private final long budget;
    private final int memoGeneration;
    private final List<List<Operation>> orders = new ArrayList<>();
    private long spent;
    private long limit;
    private @Nullable Failure failure;

    Check(Specification<S> specification, History history, long budget, int memoGeneration) {
        this.specification = specification;
        this.history = history;
        this.budget = budget;
        this.limit = budget;
        this.memoGeneration = memoGeneration;
    }

    public static <S> CheckResult run(Specification<S> specification, History history, long budget) {
        return new Check<>(specification, history, budget, Memo.GENERATION).run();
    }

    CheckResult run() {
        requireKnownCalls();
        Dual<?> dual = Dual.of(specification);
        if (dual != null) {
            return new DualCheck<>(specification, dual, history, budget).run();
        }
        String reason;
        try {
            List<Part> open = searchInRounds(sweep(Part.split(specification, history)));
            if (open.isEmpty() && failure == null) {
                return new CheckResult.Linearizable(history, Orders.merge(orders));
            }
            reason = open.isEmpty() ? "" : budgetReason(budget, open.get(0));
        } catch (OutOfMemoryError e) {
            // The search's memory is garbage by now.
            orders.clear();
            reason =
                    "The search ran out of memory. Give the JVM more with -Xmx, or make the specification's states smaller.";
        }
        return failure == null ? new CheckResult.Undecided(history, reason) : explain(failure);
    }

    /** The search may never try a call, and a call that means nothing must not pass. */
    private void requireKnownCalls() {
        S initial = specification.initialState();
        int hash = Objects.hashCode(initial);
        for (Operation operation : history.operations()) {
            try {
                specification.apply(initial, operation.call());
            } catch (IllegalArgumentException e) {
                throw operation.line() == 0
                        ? e
                        : new IllegalArgumentException("line " + operation.line() + ": " + e.getMessage(), e);
            }
            if (Objects.hashCode(initial) != hash) {
                throw new IllegalArgumentException(
                        "The specification changed its state in " + Text.call(operation.call())
                                + "; apply() must leave the state it is given alone, and return a new one");
            }
        }
    }

    /** Tries the quick way for queues, and returns the parts that still need a search. */
    private List<Part> sweep(List<Part> parts) {
        if (!(specification instanceof FifoRoles roles) || parts.size() != 1) {
            return parts;
        }
        Part part = parts.get(0);
        Budget allowance = new Budget(budget / 2);
        QueueSweep.Result swept = QueueSweep.run(roles, part, allowance);
        spent += allowance.spent();
        if (swept == null || Orders.replay(specification, swept.order()) == null) {
            return parts;
        }
        if (swept.stuckAt() == part.finished.length) {
            orders.add(swept.order());
            return List.of();
        }
        if (swept.conclusive()) {
            // The search still gets a short turn: of two dequeues of one element, the sweep may blame the wrong one.
            fail(new Failure(part, swept.stuckAt(), swept.order()));
        }
        return parts;
    }

    /** Gives each part a growing allowance, so that a hard one cannot hide a violation in another. Returns those left. */
    private List<Part> searchInRounds(List<Part> parts) {
        List<Part> open = parts;
        for (double scale = 1; !open.isEmpty() && spent <= limit; scale *= ROUND_GROWTH) {
            List<Part> harder = new ArrayList<>();
            for (Part part : open) {
                long share = (long) (scale * (FIRST_ROUND_STEPS + FIRST_ROUND_STEPS_PER_CALL * part.finished.length));
                if (!decide(part, Math.min(limit - spent, open.size() == 1 ? Long.MAX_VALUE : share))) {
                    harder.add(part);
                }
            }
            open = harder;
        }
        return open;
    }

    private boolean decide(Part part, long steps) {
        Budget allowance = new Budget(steps);
        Specification<?> searched = specification instanceof Condensable condensable
                ? condensable.condensedFor(Arrays.asList(part.finished))
                : specification;
        Search<?> search = new Search<>(searched, part, allowance, memoGeneration);
        // After a violation on another key, only an earlier one is of interest.
        Search.Ending ending = search.run(
                failure == null || failure.part() == part
                        ? part.finished.length
                        : part.countEndedBefore(failure.call().end()));
        spent += allowance.spent();
        if (ending == Search.Ending.REACHED) {
            orders.add(search.deepest().order(part));
        } else if (ending == Search.Ending.IMPOSSIBLE) {
            fail(new Failure(part, search.deepest().frontier, search.deepest().order(part)));
        }
        return ending != Search.Ending.OUT_OF_BUDGET;
    }

    private void fail(Failure found) {
        if (failure == null) {
            limit = Math.min(limit, spent + reportSteps());
        }
        failure = found;
    }

    private long reportSteps() {
        return Math.min(budget, REPORT_STEPS + 2 * spent);
    }

    private CheckResult explain(Failure found) {
        List<@Nullable Object> results = new ArrayList<>();
        boolean complete = findPossibleResults(found, results);
        results.sort(Comparator.comparing(String::valueOf));
        return new CheckResult.Violated(
                history,
                found.call(),
                found.part().key,
                found.prefix(),
                Collections.unmodifiableList(results),
                complete);
    }

    /** Searches again and again, each time with the call free to give any result not yet found. */
    private boolean findPossibleResults(Failure found, List<@Nullable Object> results) {
        Outcome<S> prefix = Objects.requireNonNull(Orders.replay(specification, found.prefix()), "the prefix is valid");
        Outcome<S> next = specification.apply(prefix.state(), found.call().call());
        if (next != null) {
            results.add(Values.normalize(next.result()));
        }
        Budget allowance = new Budget(reportSteps());
        try {
            while (true) {
                Search<S> search = new Search<>(specification, found.part(), allowance, memoGeneration);
                search.free(found.rank(), results);
                Search.Ending ending = search.run(found.rank() + 1);
                if (ending != Search.Ending.REACHED || results.size() == MAX_POSSIBLE_RESULTS) {
                    return ending == Search.Ending.IMPOSSIBLE;
                }
                results.add(search.freedResult());
            }
        } catch (OutOfMemoryError e) {
            return false;
        }
    }

    static String budgetReason(long budget, Part part) {
        return "The search used its budget of " + Text.count(budget, "step")
                + (part.key == null ? "" : " on key " + Text.value(part.key))
                + ". Raise the budget, or record fewer overlapping and unfinished calls.";
    }
}
