package dev.heddle.history.internal.search;

import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.Operation;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.dual.Dual;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One check of one history whose calls may meet. */
final class DualCheck<S> {
    private static final int MAX_POSSIBLE_RESULTS = 10;

    /** The work allowed for improving the report, once the verdict is known, beyond twice what the verdict took. */
    private static final long REPORT_STEPS = 200_000;

    private final Specification<?> specification;
    private final Dual<S> dual;
    private final History history;
    private final long steps;

    DualCheck(Specification<?> specification, Dual<S> dual, History history, long steps) {
        this.specification = specification;
        this.dual = dual;
        this.history = history;
        this.steps = steps;
    }

    CheckResult run() {
        try {
            return search();
        } catch (OutOfMemoryError e) {
            return new CheckResult.Undecided(
                    history,
                    "The search ran out of memory. Give the JVM more with -Xmx, or record fewer overlapping and unfinished calls.");
        }
    }

    private CheckResult search() {
        Budget budget = new Budget(steps);
        List<List<Operation>> orders = new ArrayList<>();
        CheckResult.Violated first = null;
        CheckResult open = null;
        for (Part part : Part.split(specification, history)) {
            DualSearch<S> search = new DualSearch<>(specification, dual, part, budget);
            Search.Ending ending = search.run(part.finished.length);
            if (ending == Search.Ending.REACHED) {
                orders.add(search.order());
            } else if (ending == Search.Ending.IMPOSSIBLE) {
                CheckResult.Violated found = explain(part, search, new Budget(REPORT_STEPS + 2 * budget.spent()));
                first = first == null
                                || found.impossible().end() < first.impossible().end()
                        ? found
                        : first;
            } else if (open == null) {
                open = new CheckResult.Undecided(history, Check.budgetReason(steps, part));
            }
        }
        return first != null
                ? first
                : open != null ? open : new CheckResult.Linearizable(history, Orders.merge(orders));
    }

    /** The search stops at the first call of a meeting that goes wrong, but the one to blame may be a partner that ended later. */
    private CheckResult.Violated explain(Part part, DualSearch<S> failed, Budget budget) {
        int rank = failed.frontier();
        List<Operation> prefix = failed.order();
        while (rank + 1 < part.finished.length) {
            DualSearch<S> lenient = new DualSearch<>(specification, dual, part, budget);
            lenient.bindBelow(rank + 1);
            if (lenient.run(rank + 1) != Search.Ending.REACHED) {
                break;
            }
            prefix = lenient.order();
            rank++;
        }
        List<@Nullable Object> results = new ArrayList<>();
        DualSearch<S> free = new DualSearch<>(specification, dual, part, budget);
        free.free(rank);
        Search.Ending ending = free.run(rank + 1);
        for (; ending == Search.Ending.REACHED && results.size() < MAX_POSSIBLE_RESULTS; ending = free.run(rank + 1)) {
            if (!results.contains(free.freedResult())) {
                results.add(free.freedResult());
            }
        }
        results.sort(Comparator.comparing(String::valueOf));
        List<Operation> others = new ArrayList<>(prefix);
        others.remove(part.finished[rank]);
        return new CheckResult.Violated(
                history,
                part.finished[rank],
                part.key,
                Collections.unmodifiableList(others),
                Collections.unmodifiableList(results),
                ending == Search.Ending.IMPOSSIBLE);
    }
}
