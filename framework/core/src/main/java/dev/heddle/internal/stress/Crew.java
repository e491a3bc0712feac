package dev.heddle.internal.stress;

import dev.heddle.internal.description.Target;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The threads of a check: one for each of a scenario's, and a last one for invariants. It replaces those that hang. */
final class Crew implements AutoCloseable {
    static final String PREFIX = "Thread-";

    /** How many threads a check may leave behind, by whether they wait or spin. */
    private static final int MOST_PARKED = 1000;

    private static final int MOST_SPINNING = 4;
    private static final int MOST_THREADS = 2000;
    private static final int RESCUE_ROUNDS = 8;
    private static final long MILLISECOND = 1_000_000;

    /** A call that might release a blocked one. */
    record Rescue(int lane, Action action) {}

    /** An exception that ended a thread which the code under test had started. */
    record Uncaught(String thread, Throwable exception) {}

    final Patience patience;

    private final Group group = new Group();
    private final String prefix;
    private final Lane[] lanes;
    private @Nullable Crew spare;
    private int parked;
    private int spinning;
    private long jobs;

    Crew(int threads, String prefix, Patience patience) {
        this.prefix = prefix;
        this.patience = patience;
        lanes = new Lane[threads + 1];
        for (int index = 0; index <= threads; index++) {
            lanes[index] = new Lane(group, nameOf(index));
        }
    }

    int main() {
        return lanes.length - 1;
    }

    String nameOf(int index) {
        return index == main() ? "main" : prefix + index;
    }

    List<String> names() {
        List<String> names = new ArrayList<>();
        for (int index = 0; index < lanes.length; index++) {
            names.add(nameOf(index));
        }
        return names;
    }

    Lane lane(int index) {
        return lanes[index];
    }

    Lane submit(int index, Runnable job) {
        jobs++;
        lanes[index].submit(job);
        return lanes[index];
    }

    /** Changes whenever anything runs. */
    long jobs() {
        return jobs;
    }

    /** This crew, so that code which numbers threads meets no new ones; or a second one while this one is stuck. */
    Crew available() {
        for (Lane lane : lanes) {
            if (!lane.isIdle()) {
                spare = spare != null ? spare : new Crew(main(), prefix, patience);
                return spare;
            }
        }
        return this;
    }

    /** Makes objects on the first thread. */
    Object[] make(Target factory, List<Object> arguments, int count) {
        if (parked > MOST_PARKED || spinning > MOST_SPINNING) {
            throw new UndecidedException(
                    "Too many calls stay blocked and ignore interrupts, and this JVM cannot end their threads",
                    List.of(),
                    "Let blocking calls answer interrupts, or use model checking.");
        } else if (group.activeCount() > MOST_THREADS) {
            throw new UndecidedException(
                    "The objects have started too many threads that do not end",
                    List.of(),
                    "Let all objects share one pool, or use model checking.");
        }
        Object[] made = new Object[count];
        AtomicInteger progress = new AtomicInteger();
        Lane lane = submit(0, () -> {
            for (int i = 0; i < count; i++) {
                made[i] = HostCall.make(factory, arguments);
                progress.lazySet(i + 1);
            }
        });
        Watch watch = new Watch(patience);
        while (!watch.await(List.of(lane))) {
            watch.observe(progress.get(), List.of(lane));
            if (watch.isHung()) {
                throw new UndecidedException(
                        "Making the object never ends", Stacks.of(lane.thread.getStackTrace()), Patience.ADVICE);
            }
        }
        return made;
    }

    @Nullable
    Uncaught uncaught() {
        return group.first.get();
    }

    void forgetUncaught() {
        group.first.set(null);
    }

    /** The live threads that the code under test has started. */
    List<Thread> offspring() {
        Thread[] all = new Thread[group.activeCount() + 16];
        List<Thread> found = new ArrayList<>(Arrays.asList(all).subList(0, group.enumerate(all)));
        for (Lane lane : lanes) {
            found.remove(lane.thread);
        }
        return found;
    }

    /**
     * Gets every thread out of its job, on an object that is no longer needed: by interrupts, then by calls that might
     * release it. A thread that stays is replaced.
     *
     * @return whether all threads are the same as before
     */
    boolean free(Object subject, List<Rescue> rescues) {
        boolean free = settle(3);
        for (int i = 0; i < RESCUE_ROUNDS * rescues.size() && !free; i++) {
            Rescue rescue = rescues.get(i % rescues.size());
            int index = lanes[rescue.lane()].isIdle() ? rescue.lane() : main();
            if (lanes[index].isIdle()) {
                submit(index, () -> rescue.action().run(subject));
                free = settle(1);
            }
        }
        if (free || settle(isAnyRunning() ? 200 : 5)) {
            return true;
        }
        for (int index = 0; index < lanes.length; index++) {
            if (!lanes[index].isIdle()) {
                abandon(lanes[index]);
                lanes[index] = new Lane(group, nameOf(index));
            }
        }
        return false;
    }

    /** Whether so many threads are lost that the check should end while it can. */
    boolean isWorn() {
        return 4 * group.activeCount() > MOST_THREADS
                || 2 * spinning >= MOST_SPINNING
                || (spare != null && spare.isWorn());
    }

    private boolean isAnyRunning() {
        boolean running = false;
        for (Lane lane : lanes) {
            running |= !lane.isIdle() && !lane.isParked();
        }
        return running;
    }

    private boolean settle(int millis) {
        long deadline = System.nanoTime() + millis * MILLISECOND;
        while (true) {
            boolean idle = true;
            for (Lane lane : lanes) {
                if (!lane.isIdle()) {
                    idle = false;
                    lane.thread.interrupt();
                }
            }
            if (idle || System.nanoTime() - deadline > 0) {
                return idle;
            }
            LockSupport.parkNanos(MILLISECOND / 4);
        }
    }

    private void abandon(Lane lane) {
        boolean spins = lane.isRunning();
        lane.retire();
        if (!spins) {
            parked++;
        } else if (!stop(lane.thread)) {
            spinning++;
        }
    }

    /** Up to Java 19 a thread can be ended by force, which is better than losing a core to it. */
    private static boolean stop(Thread thread) {
        try {
            Thread.class.getMethod("stop").invoke(thread);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    @Override
    public void close() {
        boolean idle = settle(20);
        for (Lane lane : lanes) {
            if (idle || lane.isIdle()) {
                lane.retire();
            } else {
                abandon(lane);
            }
        }
        if (spare != null) {
            spare.close();
        }
    }

    /** Threads that the code under test starts inherit this group. */
    private static final class Group extends ThreadGroup {
        final AtomicReference<@Nullable Uncaught> first = new AtomicReference<>();

        Group() {
            super("heddle-stress");
        }

        @Override
        public void uncaughtException(Thread thread, Throwable exception) {
            if (!exception.getClass().getName().equals("java.lang.ThreadDeath")) {
                first.compareAndSet(null, new Uncaught(thread.getName(), exception));
            }
        }
    }
}
