package dev.heddle.internal.model.harness;

import static dev.heddle.internal.model.harness.Futures.NOTHING;

import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.LongMap;
import dev.heddle.internal.util.Tuples;
import dev.heddle.vm.internal.jit.NotInlined;

/**
 * Numbers sets of sequences of events, so that equal sets have equal numbers. A set is a tree whose equal subtrees are
 * shared: its first events in order, each followed by the tree after it.
 */
public final class EventTrees {
    private final Tuples trees = new Tuples();
    private final LongMap unions = new LongMap();
    private final Runnable afterMerge;

    /** The trees that are being made, innermost last. */
    private final IntList drafts = new IntList();

    /** Takes what to run after each union that was not known yet. */
    public EventTrees(Runnable afterMerge) {
        this.afterMerge = afterMerge;
        trees.numberOf(new int[0]);
    }

    /** Roughly how many words of memory this holds. */
    long weight() {
        return trees.weight() + 4L * unions.size();
    }

    int branchCount(int tree) {
        return (trees.end(tree) - trees.start(tree)) / 2;
    }

    /** Past the last branch, a number above every event. */
    int event(int tree, int branch) {
        return branch < branchCount(tree) ? trees.at(trees.start(tree) + 2 * branch) : Integer.MAX_VALUE;
    }

    int subtree(int tree, int branch) {
        return trees.at(trees.start(tree) + 2 * branch + 1);
    }

    /** An event, and then a tree. */
    public int prefix(int event, int tree) {
        if (event == NOTHING) {
            return tree;
        }
        drafts.add(event);
        drafts.add(tree);
        return trees.numberOfTail(drafts, drafts.size() - 2);
    }

    /** All that either tree holds. */
    @NotInlined
    public int union(int one, int other) {
        if (one == other || one == NOTHING || other == NOTHING) {
            return Math.max(one, other);
        }
        long key = (long) Math.min(one, other) << 32 | Math.max(one, other);
        long known = unions.get(key);
        if (known == LongMap.ABSENT) {
            known = merge(one, other);
            unions.put(key, known);
            afterMerge.run();
        }
        return (int) known;
    }

    @NotInlined
    private int merge(int left, int right) {
        int from = drafts.size();
        for (int i = 0, j = 0; i < branchCount(left) || j < branchCount(right); ) {
            int leftEvent = event(left, i);
            int rightEvent = event(right, j);
            int leftRest = leftEvent <= rightEvent ? subtree(left, i++) : NOTHING;
            int rightRest = rightEvent <= leftEvent ? subtree(right, j++) : NOTHING;
            drafts.add(Math.min(leftEvent, rightEvent));
            drafts.add(union(leftRest, rightRest));
        }
        return trees.numberOfTail(drafts, from);
    }
}
