package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.Heddle;
import dev.heddle.LockCheck;
import dev.heddle.Processes;
import dev.heddle.Processes.Section;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.objects.locks.AndersonLock;
import dev.heddle.objects.locks.BakeryLock;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.BiPredicate;

/** The invariants behind the proofs of Anderson's lock and the bakery, right and as often printed. */
final class LemmaSamples {
    // The locks show their registers to nobody, and should not.
    private static final VarHandle LAST = field(AndersonLock.class, "last", AtomicInteger.class);
    private static final VarHandle FLAGS = field(AndersonLock.class, "flags", AtomicIntegerArray.class);
    private static final VarHandle PLACES = field(AndersonLock.class, "places", int[].class);
    private static final VarHandle NUMBER = field(BakeryLock.class, "number", AtomicLongArray.class);

    private static final int NO_SLOT = -1;

    private LemmaSamples() {}

    static List<Sample> all() {
        List<Sample> samples = new ArrayList<>();
        for (int n = 2; n <= 3; n++) {
            samples.addAll(anderson(n));
            LockCheck<BakeryLock> bakery =
                    Heddle.lock(BakeryLock.class).processes(n).rounds(LockSamples.rounds(n));
            samples.add(lemma(
                    "bakery-lemma",
                    LockSamples.setting(n, true),
                    bakery,
                    "the holder has the least number",
                    true,
                    (lock, at) -> holderIsLeast((AtomicLongArray) NUMBER.get(lock), at)));
        }
        return samples;
    }

    static List<Sample> anderson(int n) {
        return List.of(
                anderson(n, "at most one flag is up", true, (lock, at) -> flagsUp(lock) <= 1),
                anderson(
                        n,
                        "no flag is up just when the lock is held",
                        true,
                        (lock, at) -> (flagsUp(lock) == 0) == (holders(at) > 0)),
                anderson(
                        n,
                        "with no flag up, one is in the critical section proper",
                        false,
                        (lock, at) -> flagsUp(lock) > 0 || at.countIn(Section.CRITICAL) > 0),
                anderson(
                        n,
                        "waiters = last - k (mod n)",
                        true,
                        (lock, at) ->
                                slot(lock) == NO_SLOT || at.countIn(Section.WAITING) % at.count() == queued(lock)),
                anderson(
                        n,
                        "waiters = (last - k) mod n",
                        false,
                        (lock, at) -> slot(lock) == NO_SLOT || at.countIn(Section.WAITING) == queued(lock)),
                anderson(
                        n,
                        "waiters = (k - last - 1) mod n",
                        false,
                        (lock, at) -> slot(lock) == NO_SLOT
                                || at.countIn(Section.WAITING) == Math.floorMod(-queued(lock) - 1, at.count())),
                anderson(n, "no two wait on one slot", true, LemmaSamples::slotsDiffer));
    }

    private static Sample anderson(int n, String text, boolean holds, BiPredicate<AndersonLock, Processes> condition) {
        // In the pseudo-code a process's place is local, so drawing it and noting it are one step.
        LockCheck<AndersonLock> check = Heddle.lock(AndersonLock.class)
                .processes(n)
                .doorway("doorway")
                .atomic(AndersonLock.class.getName() + "#doorway");
        return lemma("anderson-invariants", LockSamples.setting(n, false), check, text, holds, condition);
    }

    private static <L> Sample lemma(
            String name,
            String setting,
            LockCheck<L> check,
            String text,
            boolean holds,
            BiPredicate<L, Processes> condition) {
        return new CheckSample<>(
                name, setting, check.always(text, condition), Claim.without(FailureKind.INVARIANT, text, holds));
    }

    /** A process holds the lock from the write that lowers its flag to the write that raises the next. */
    private static int holders(Processes at) {
        return at.countIn(Section.ADMITTED) + at.countIn(Section.CRITICAL) + at.countIn(Section.EXIT);
    }

    private static int flagsUp(AndersonLock lock) {
        AtomicIntegerArray flags = (AtomicIntegerArray) FLAGS.get(lock);
        int count = 0;
        for (int slot = 0; slot < flags.length(); slot++) {
            count += flags.get(slot);
        }
        return count;
    }

    /** The slot k whose flag is up. */
    private static int slot(AndersonLock lock) {
        AtomicIntegerArray flags = (AtomicIntegerArray) FLAGS.get(lock);
        int slot = flags.length() - 1;
        while (slot > NO_SLOT && flags.get(slot) == 0) {
            slot--;
        }
        return slot;
    }

    private static int queued(AndersonLock lock) {
        return Math.floorMod(((AtomicInteger) LAST.get(lock)).get() - slot(lock), lock.processes());
    }

    private static boolean slotsDiffer(AndersonLock lock, Processes at) {
        int[] places = (int[]) PLACES.get(lock);
        int taken = 0;
        for (int process = 0; process < at.count(); process++) {
            taken |= at.sectionOf(process) == Section.WAITING ? 1 << places[process] : 0;
        }
        return Integer.bitCount(taken) == at.countIn(Section.WAITING);
    }

    private static boolean holderIsLeast(AtomicLongArray number, Processes at) {
        boolean least = true;
        for (int i = 0; i < at.count(); i++) {
            for (int k = 0; k < at.count() && at.sectionOf(i) == Section.CRITICAL; k++) {
                long mine = number.get(i);
                long other = number.get(k);
                least &= mine > 0 && (k == i || other == 0 || mine < other || (mine == other && i < k));
            }
        }
        return least;
    }

    private static VarHandle field(Class<?> owner, String name, Class<?> type) {
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup()).findVarHandle(owner, name, type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(owner + " has lost its field " + name, e);
        }
    }
}
