package dev.heddle.internal.model.harness;

import dev.heddle.internal.description.OutcomeGrades;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.description.TestMethodBlock;
import dev.heddle.internal.result.Failure;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Invocation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a block on the main thread, whose tag is 1 once the block has ended. */
public final class BlockHarness extends Harness {
    private final Invocation block;
    private final int start;
    private final String name;

    private final @Nullable OutcomeTally tally;

    /** Takes a tally if the block returns an outcome to grade. */
    public BlockHarness(Fixture fixture, Target block, @Nullable OutcomeTally tally) {
        super(fixture);
        this.tally = tally;
        name = block.lambda() instanceof TestMethodBlock ? "The test" : "The block";
        this.block = fixture.prepareAlone(block, List.of());
        start = machine.mark();
    }

    @Override
    public @Nullable Failure setUp() {
        machine.undoSearch(start);
        markReady();
        return null;
    }

    @Override
    boolean hasWork(GuestThread thread) {
        return thread.tag() == 0;
    }

    @Override
    @Nullable
    Failure move(GuestThread thread, int option) {
        if (!thread.isRunning()) {
            machine.begin(thread, block);
        }
        if (!step(thread, option)) {
            return null;
        }
        machine.setTag(thread, 1);
        if (machine.threw()) {
            return fixture.exception(name);
        }
        return tally == null ? null : tally.add(String.valueOf(inspector.export(machine.result(), 'L')));
    }

    @Override
    public boolean hasHistory() {
        return false;
    }

    /** A JVM waits for the threads that are no daemons. */
    @Override
    public boolean isOver() {
        boolean over = super.isOver();
        for (int index = 0; over && index < machine.threadCount(); index++) {
            over = options(index) == 0 || inspector.isDaemon(machine.thread(index));
        }
        return over;
    }

    /** After the block has ended, a thread may wait for work that never comes, as a pool's do, but not for a lock. */
    @Override
    public @Nullable Failure atRest() {
        StartedThreads started = new StartedThreads(this);
        List<GuestThread> stuck = new ArrayList<>();
        for (int index = 0; fixture.main.isRunning() && index < machine.threadCount(); index++) {
            if (machine.thread(index).isRunning()) {
                stuck.add(machine.thread(index));
            }
        }
        if (stuck.isEmpty()) {
            stuck = started.lockedOut();
            started.noteLeftovers();
        }
        if (stuck.isEmpty()) {
            return null;
        }
        Failure hang = stuck(stuck, List.of(), "");
        if (tally == null || !tally.grades.mayHang()) {
            return hang;
        }
        Failure graded = tally.add(OutcomeGrades.STALE);
        return graded == null ? null : new Failure(hang.kind(), graded.message() + " " + hang.message());
    }
}
