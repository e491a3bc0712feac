package dev.heddle;

import dev.heddle.vm.internal.Hasher;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Hands a generator an index that another generator has chosen for it, as for one element of a list. */
final class PartDraw implements Draw {
    private final int pick;
    private final Draw whole;
    private @Nullable Random random;
    private boolean isSpent;
    private boolean usedThread;

    PartDraw(int pick, Draw whole) {
        this.pick = pick;
        this.whole = whole;
    }

    @Override
    public int index(int size) {
        if (size < 1) {
            throw new MisuseException("A generator drew an index below " + size + ". The size must be positive");
        }
        int index = isSpent ? random().nextInt(size) : pick % size;
        isSpent = true;
        return index;
    }

    @Override
    public Random random() {
        if (random == null) {
            random = new Random(Hasher.scramble(pick + 1L));
        }
        return random;
    }

    @Override
    public int thread() {
        usedThread = true;
        return whole.thread();
    }

    boolean usedThread() {
        return usedThread;
    }
}
