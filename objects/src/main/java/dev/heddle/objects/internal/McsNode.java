package dev.heddle.objects.internal;

import org.jspecify.annotations.Nullable;

/** A process's place in the queue of an MCS lock. The process reuses it for every entry. */
public final class McsNode {
    public volatile boolean mayEnter;
    public volatile @Nullable McsNode next;

    public static McsNode[] onePerProcess(int processes) {
        McsNode[] nodes = new McsNode[processes];
        for (int process = 0; process < processes; process++) {
            nodes[process] = new McsNode();
        }
        return nodes;
    }
}
