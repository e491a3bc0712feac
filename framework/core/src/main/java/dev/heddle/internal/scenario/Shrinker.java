package dev.heddle.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Makes a failing scenario as small and plain as it will go while it still fails in the same way. */
public final class Shrinker {
    private final CallFactory calls;
    private final Predicate<Plan> fails;
    private Plan best;

    private Shrinker(CallFactory calls, Plan plan, Predicate<Plan> fails) {
        this.calls = calls;
        this.fails = fails;
        this.best = plan;
    }

    /** The user's own scenarios stay as they are: their calls may depend on each other in ways that nothing declares. */
    public static Plan shrink(CallFactory calls, Plan plan, Predicate<Plan> fails) {
        if (plan.isExplicit()) {
            return plan;
        }
        Shrinker shrinker = new Shrinker(calls, plan, fails);
        do {
            shrinker.dropCalls();
        } while (shrinker.moveCallOut() || shrinker.dropPair() || shrinker.joinThreads());
        shrinker.dropEmptyThreads();
        shrinker.simplifyArguments();
        return shrinker.best;
    }

    private boolean accept(List<List<PlannedCall>> parts) {
        Plan candidate = Plan.of(parts, best.salt());
        boolean better = !candidate.allCalls().isEmpty() && fails.test(candidate);
        if (better) {
            best = candidate;
        }
        return better;
    }

    private void dropCalls() {
        for (int part = best.parts().size() - 1; part >= 0; part--) {
            for (int chunk = best.parts().get(part).size(); chunk > 0; chunk /= 2) {
                for (int end = best.parts().get(part).size(); end >= chunk; end -= chunk) {
                    List<List<PlannedCall>> parts = best.parts();
                    parts.get(part).subList(end - chunk, end).clear();
                    accept(parts);
                }
            }
        }
    }

    /** An insertion and the removal that undoes it can often go only together. */
    private boolean dropPair() {
        for (int part = 0; part < best.parts().size(); part++) {
            for (int first = 0; first + 2 <= best.parts().get(part).size(); first++) {
                List<List<PlannedCall>> parts = best.parts();
                parts.get(part).subList(first, first + 2).clear();
                if (accept(parts)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Moves a thread's first call before the parallel part, or its last one after it. */
    private boolean moveCallOut() {
        for (int thread = 1; thread <= best.threads().size(); thread++) {
            if (best.threads().get(thread - 1).isEmpty()) {
                continue;
            }
            List<List<PlannedCall>> early = best.parts();
            early.get(0).add(early.get(thread).remove(0));
            if (accept(early)) {
                return true;
            }
            List<List<PlannedCall>> late = best.parts();
            late.get(late.size() - 1)
                    .add(0, late.get(thread).remove(late.get(thread).size() - 1));
            if (accept(late)) {
                return true;
            }
        }
        return false;
    }

    /** Lets one thread make another's calls after its own. */
    private boolean joinThreads() {
        for (int into = 0; into < best.threads().size(); into++) {
            for (int from = 0; from < best.threads().size(); from++) {
                List<List<PlannedCall>> parts = best.parts();
                List<PlannedCall> moved = parts.get(from + 1);
                if (from != into && !moved.isEmpty() && !parts.get(into + 1).isEmpty() && areFree(moved)) {
                    parts.get(into + 1).addAll(on(moved, into));
                    moved.clear();
                    if (accept(parts)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Whether any thread may make these calls. */
    private static boolean areFree(List<PlannedCall> part) {
        for (PlannedCall call : part) {
            if (call.boundToThread || !call.operation.role().isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private void dropEmptyThreads() {
        if (!areFree(best.allCalls())) {
            return;
        }
        List<List<PlannedCall>> parts = new ArrayList<>(List.of(on(best.before(), 0)));
        for (List<PlannedCall> thread : best.threads()) {
            if (!thread.isEmpty()) {
                parts.add(on(thread, parts.size() - 1));
            }
        }
        parts.add(on(best.after(), 0));
        accept(parts);
    }

    private static List<PlannedCall> on(List<PlannedCall> part, int thread) {
        List<PlannedCall> moved = new ArrayList<>();
        for (PlannedCall call : part) {
            moved.add(call.on(thread));
        }
        return moved;
    }

    /** Replaces each pick, wherever it occurs, by the lowest unused one. Arguments that differ go on differing. */
    private void simplifyArguments() {
        TreeSet<Integer> picks = new TreeSet<>();
        for (PlannedCall call : best.allCalls()) {
            for (int pick : call.picks) {
                picks.add(pick);
            }
        }
        for (int pick : new ArrayList<>(picks)) {
            int lowest = 0;
            while (picks.contains(lowest)) {
                lowest++;
            }
            if ((lowest < pick || pick < 0) && accept(replace(pick, lowest))) {
                picks.remove(pick);
                picks.add(lowest);
            }
        }
    }

    private List<List<PlannedCall>> replace(int pick, int replacement) {
        List<List<PlannedCall>> parts = best.parts();
        for (List<PlannedCall> part : parts) {
            for (int at = 0; at < part.size(); at++) {
                PlannedCall call = part.get(at);
                if (call.comparesIdentities() || call.passesTime()) {
                    continue;
                }
                int[] picks = call.picks.clone();
                for (int i = 0; i < picks.length; i++) {
                    picks[i] = picks[i] == pick ? replacement : picks[i];
                }
                part.set(at, calls.generate(call.index, picks, call.thread, call.lincheckThreadId));
            }
        }
        return parts;
    }
}
