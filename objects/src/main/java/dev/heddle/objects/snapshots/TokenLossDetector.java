package dev.heddle.objects.snapshots;

import dev.heddle.objects.internal.Checks;

/**
 * A global predicate evaluated on a snapshot. A token moves among processes, each of which has a flag that says whether
 * it has the token. A monitor declares it lost when no flag is up.
 *
 * <p>The receiver's flag goes up before the sender's comes down, so at every instant one is up. On an atomic snapshot
 * the monitor is therefore right. On a single collect it raises false alarms: the token can move from a flag not yet
 * read to one already read.
 *
 * <p>Cost: a move is two updates, and moves exclude each other. The monitor takes one scan and no lock.
 */
public final class TokenLossDetector {
    private static final int NOBODY = -1;

    private final Snapshot<Boolean> hasToken;
    private int holder;

    /** Takes over the snapshot, overwriting its components, and gives the token to process 0. */
    public TokenLossDetector(Snapshot<Boolean> hasToken) {
        this.hasToken = Checks.given(hasToken, "hasToken");
        for (int process = 0; process < hasToken.processes(); process++) {
            hasToken.update(process, process == 0);
        }
    }

    /** Moves the token from its holder to the process. Returns false if the token has been dropped. */
    public synchronized boolean passTo(int process) {
        Checks.process(process, hasToken.processes());
        if (holder == NOBODY) {
            return false;
        }
        if (holder != process) {
            hasToken.update(process, true);
            hasToken.update(holder, false);
            holder = process;
        }
        return true;
    }

    /** Loses the token for good, as a crash of its holder would. */
    public synchronized void drop() {
        if (holder != NOBODY) {
            hasToken.update(holder, false);
            holder = NOBODY;
        }
    }

    /** Returns whether no process has the token. */
    public boolean isLost() {
        return !hasToken.scan().contains(true);
    }
}
