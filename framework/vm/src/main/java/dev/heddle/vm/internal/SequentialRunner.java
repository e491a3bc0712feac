package dev.heddle.vm.internal;

import dev.heddle.vm.internal.jit.NotInlined;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Runs one call to its end, with no search. Threads that the guest started run only while the call cannot. */
public final class SequentialRunner {
    /** How many times one call may jump backwards before the machine gives up on it. */
    public static final long MAX_LOOPS = 100_000_000;

    private static final int MAX_STEPS = 1_000_000;
    private static final int MOST_IDLE_ROUNDS = 64;
    private static final int MAX_PROBED_STEPS = 2_000;

    /** How a call ended. */
    public enum Ending {
        RETURNED,
        THREW,
        /** It waits, or repeats a state, and nothing is left to release it. */
        BLOCKED
    }

    private final Machine machine;
    private long picks;
    private boolean chose;
    private long steps;
    private boolean alone;
    private long mostLoops = MAX_LOOPS;

    public SequentialRunner(Machine machine) {
        this.machine = machine;
    }

    /** Sets the seed from which choices are made. */
    public void seed(long seed) {
        picks = seed;
        chose = false;
    }

    /** Gives up on a call sooner than usual: once it has jumped backwards so often. */
    public void limitLoops(long most) {
        mostLoops = most;
    }

    /** Whether any call since the last {@link #seed} came to a choice. */
    public boolean chose() {
        return chose;
    }

    /** The steps taken so far, as a measure of work. */
    public long steps() {
        return steps;
    }

    /** Runs a call while every other thread stands still, even if it then cannot end. */
    public Ending runAlone(GuestThread thread, Invocation invocation) {
        boolean wasAlone = alone;
        alone = true;
        try {
            return run(thread, invocation, null);
        } finally {
            alone = wasAlone;
        }
    }

    public Ending run(GuestThread thread, Invocation invocation) {
        return run(thread, invocation, null);
    }

    /**
     * Runs a call. Its result is then the machine's.
     *
     * @param places if given, hears of each {@link GuestThread#place() place} where the call uses a shared object
     */
    @NotInlined
    public Ending run(GuestThread thread, Invocation invocation, @Nullable IntConsumer places) {
        machine.begin(thread, invocation);
        Set<Long> seen = new HashSet<>();
        GuestThread mover = thread;
        int idleRounds = 0;
        for (int taken = 0; taken < MAX_STEPS; taken++) {
            boolean probes = places != null && taken < MAX_PROBED_STEPS;
            steps++;
            if (machine.step(mover, pick(mover), probes ? Scope.PROBING : Scope.SEQUENTIAL)) {
                if (mover == thread || machine.threw()) {
                    return machine.threw() ? Ending.THREW : Ending.RETURNED;
                }
            } else if (mover.loops() > mostLoops) {
                throw endless(machine, mover);
            } else if (places != null && probes) {
                places.accept(mover.place());
            }
            // A call that keeps timing out, or keeps drawing, repeats a state as one that spins does.
            boolean waits = mover.wasCutShort() || mover.isTimed();
            mover = next(thread, mover, waits);
            if (mover == null
                    || (waits && !seen.add(machine.fingerprint().high() + mover.index()) && !passTime(++idleRounds))) {
                return Ending.BLOCKED;
            }
        }
        throw endless(machine, thread);
    }

    /** The threads only spin, but a sleep that one of them is in still ends. Returns whether there is any. */
    private boolean passTime(int round) {
        int due = alone || round > MOST_IDLE_ROUNDS ? -1 : machine.nextDue();
        if (due >= 0) {
            machine.passIdleTime(machine.thread(due), Scope.SEQUENTIAL);
        }
        return due >= 0;
    }

    public static CannotRunException endless(Machine machine, GuestThread thread) {
        return CannotRunException.limit(
                        "A call ran on without ending or repeating a state, so it may be an endless loop")
                .at(machine.stackOf(thread));
    }

    private int pick(GuestThread thread) {
        int options = machine.options(thread);
        chose |= options > 1;
        return options > 1 ? Math.floorMod(Hasher.scramble(++picks), options) : 0;
    }

    private @Nullable GuestThread next(GuestThread caller, GuestThread last, boolean yields) {
        int count = machine.threadCount();
        int first = yields ? last.index() + 1 : caller.index();
        GuestThread timed = null;
        for (int i = 0; i < count; i++) {
            GuestThread thread = machine.thread((first + i) % count);
            if (thread.isRunning() && (thread == caller || !alone)) {
                if (machine.options(thread) > 0) {
                    return thread;
                }
                timed = timed == null && (alone ? machine.mayTimeOut(thread) : machine.expiresAtLast(thread))
                        ? thread
                        : timed;
            }
        }
        return timed;
    }
}
