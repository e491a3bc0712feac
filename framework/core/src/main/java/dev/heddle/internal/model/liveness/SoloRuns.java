package dev.heddle.internal.model.liveness;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.model.search.Bound;
import dev.heddle.internal.model.search.CallLimits;
import dev.heddle.internal.model.search.DepthFirstSearch;
import dev.heddle.internal.model.search.Lasso;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.StateTable;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.Machine;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides obstruction-freedom where the states have no end. A search that bounds the endless loops visits states, and from each,
 * every call that is under way is run alone to its end.
 */
final class SoloRuns implements Supplier<@Nullable Failure> {
    private static final int LONGEST = 20_000;

    /** The run of a call that cannot end alone, once one is found. */
    @Nullable
    Lasso lasso;

    int thread;

    /** Why nothing was decided. */
    @Nullable
    String unknown;

    private final Harness harness;
    private final Machine machine;
    private final WorkCounter work;

    /** Pairs of a state and a thread, and which of them are on the current solo run. From the others, that thread's call ends. */
    private final StateTable seen = new StateTable();

    private final BitSet open = new BitSet();
    private final IntList numbers = new IntList();
    private final IntList moves = new IntList();
    private int version = -1;
    private long searches;
    private int loopStart;

    SoloRuns(Harness harness, WorkCounter work) {
        this.harness = harness;
        this.machine = harness.machine;
        this.work = work;
    }

    void search(int maxStates) {
        DepthFirstSearch search = new DepthFirstSearch(harness, 0);
        search.inspection = this;
        search.run(Bound.NONE, 0, maxStates, work);
        Witness witness = search.witness;
        if (witness != null && witness.failure().kind() == FailureKind.NOT_OBSTRUCTION_FREE && loopStart >= 0) {
            int[] solo = moves.toArray();
            lasso = new Lasso(
                    IntList.join(witness.schedule(), Arrays.copyOf(solo, loopStart)),
                    Arrays.copyOfRange(solo, loopStart, solo.length));
        } else if (witness != null) {
            unknown = "A call that ran alone took " + TextFormat.count(LONGEST, "step")
                    + " without ending or repeating a state, as a loop that counts its retries does.";
        }
    }

    @Override
    public @Nullable Failure get() {
        long pending = harness.label();
        if (version != machine.assumptions().version() || searches != harness.restarts()) {
            searches = harness.restarts();
            version = machine.assumptions().version();
            seen.clear();
        }
        for (thread = 0; pending >> thread != 0; thread++) {
            if ((pending >> thread & 1) != 0) {
                open.clear();
                numbers.truncate(0);
                moves.truncate(0);
                if (!endsAlone()) {
                    return new Failure(FailureKind.NOT_OBSTRUCTION_FREE, "");
                }
            }
        }
        return null;
    }

    /** Follows each way that the thread can go from here, and comes back. If one does not end, its moves are left standing. */
    private boolean endsAlone() {
        int start = machine.mark();
        int depth = moves.size();
        boolean ends = follow();
        machine.release(start);
        while (ends && moves.size() > depth) {
            moves.pop();
            open.clear(numbers.pop());
        }
        return ends;
    }

    private boolean follow() {
        GuestThread caller = machine.thread(thread);
        while (caller.isRunning()) {
            int known = seen.size();
            Hasher state = machine.fingerprint();
            state.add(thread);
            int number = seen.numberOf(state);
            int options = Math.max(machine.options(caller), machine.mayTimeOut(caller) ? 1 : 0);
            if (number < known || options == 0 || moves.size() == LONGEST) {
                loopStart = number < known ? numbers.search(number) : options == 0 ? moves.size() : -1;
                return number < known && !open.get(number);
            }
            open.set(number);
            numbers.add(number);
            for (int option = options - 1; option > 0; option--) {
                int choice = machine.mark();
                make(option);
                boolean ends = endsAlone();
                machine.release(choice);
                if (!ends) {
                    return false;
                }
                moves.pop();
            }
            make(0);
        }
        return true;
    }

    private void make(int option) {
        work.step();
        moves.add(Move.of(thread, option));
        harness.apply(moves.last());
        CallLimits.check(machine, machine.thread(thread));
    }
}
