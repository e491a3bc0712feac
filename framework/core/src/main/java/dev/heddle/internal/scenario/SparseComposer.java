package dev.heddle.internal.scenario;

import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Settings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Draws the scenarios of a shape that roles and once-only operations cannot fill. As in Lincheck, a part that has no
 * operation left to call stays short, and once-only operations are saved for the threads.
 */
final class SparseComposer {
    private static final int USUAL_CALLS = 2;

    private final CallFactory calls;
    private final ObjectTest test;
    private final Random random;
    private final int threads;
    private final BitSet spent = new BitSet();
    private ArgumentPicker picks;
    private boolean isShort;

    SparseComposer(CallFactory calls, Random random) {
        this.calls = calls;
        this.test = calls.test;
        this.random = random;
        threads = test.threads == Settings.UNSET ? 2 : test.threads;
        picks = new ArgumentPicker(random);
    }

    /** Null if this attempt filled the shape, as any other composer would, or left nothing to run in parallel. */
    @Nullable
    Plan compose() {
        picks = ArgumentPicker.after(List.of(), random, false);
        isShort = false;
        for (int index = 0; index < test.operations.size(); index++) {
            spent.set(index, test.operations.get(index).once());
        }
        List<PlannedCall> before = sequence(test.before, 0);
        spent.clear();
        List<PlannedCall> parallel = new ArrayList<>();
        List<Integer> turns = new ArrayList<>();
        while (turns.size() < threads) {
            turns.add(turns.size());
        }
        Collections.shuffle(turns, random);
        BitSet busy = new BitSet();
        for (int round = 0; round < (test.calls == Settings.UNSET ? USUAL_CALLS : test.calls); round++) {
            for (int thread : turns) {
                if (add(parallel, thread, thread + 1)) {
                    busy.set(thread);
                }
            }
        }
        List<PlannedCall> after = sequence(test.after == Settings.UNSET ? USUAL_CALLS : test.after, threads + 1);
        return isShort && busy.cardinality() >= Math.min(2, threads)
                ? Plan.spread(before, parallel, after, threads, random.nextInt())
                : null;
    }

    private List<PlannedCall> sequence(int length, int lincheckThreadId) {
        List<PlannedCall> part = new ArrayList<>();
        for (int i = 0; i < length; i++) {
            add(part, -1, lincheckThreadId);
        }
        return part;
    }

    /** Adds a call of a thread, or with -1, of any. Says whether there was one left. */
    private boolean add(List<PlannedCall> part, int thread, int lincheckThreadId) {
        List<Integer> allowed = new ArrayList<>();
        for (int index = 0; index < test.operations.size(); index++) {
            int owner = calls.threadFor(index, threads);
            if (!spent.get(index) && (owner < 0 || thread < 0 || owner == thread)) {
                allowed.add(index);
            }
        }
        if (allowed.isEmpty()) {
            isShort = true;
            return false;
        }
        int index = allowed.get(random.nextInt(allowed.size()));
        OperationDeclaration operation = test.operations.get(index);
        spent.set(index, operation.once());
        int caller = thread >= 0 ? thread : Math.max(0, calls.threadFor(index, threads));
        return part.add(calls.generate(index, picks.draw(operation), caller, lincheckThreadId));
    }
}
