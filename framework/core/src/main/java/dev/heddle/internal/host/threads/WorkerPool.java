package dev.heddle.internal.host.threads;

import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.calls.Stacks;
import dev.heddle.internal.host.calls.SubjectAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The threads of a check: one for each of a scenario's, and a last one for invariants. It replaces those that hang. */
public final class WorkerPool implements AutoCloseable {

    /** How many threads a check may leave behind, by whether they wait or spin. */
    private static final int MOST_PARKED = 1000;

    private static final int MOST_SPINNING = 4;
    private static final int MOST_THREADS = 2000;
    private static final int RESCUE_ROUNDS = 8;
    private static final long MILLISECOND = 1_000_000;

    /** A call that might release a blocked one. */
    public record Rescue(int worker, SubjectAction action) {}

    /** An exception that ended a thread which the code under test had started. */
    public record Uncaught(String thread, Throwable exception) {}

    public final HangTimeout timeout;

    /** Runs on each worker whenever objects have been made. */
    public @Nullable Target threadSetUp;

    private final Group group = new Group();
    private final String prefix;
    private final WorkerThread[] workers;
    private @Nullable WorkerPool spare;
    private final List<Thread> parked = new ArrayList<>();
    private int spinning;
    private long jobs;

    public WorkerPool(int threads, String prefix, HangTimeout timeout) {
        this.prefix = prefix;
        this.timeout = timeout;
        workers = new WorkerThread[threads + 1];
        for (int index = 0; index <= threads; index++) {
            workers[index] = new WorkerThread(group, nameOf(index));
        }
    }

    public int main() {
        return workers.length - 1;
    }

    public String nameOf(int index) {
        return index == main() ? "main" : prefix + index;
    }

    public List<String> names() {
        List<String> names = new ArrayList<>();
        for (int index = 0; index < workers.length; index++) {
            names.add(nameOf(index));
        }
        return names;
    }

    public WorkerThread worker(int index) {
        return workers[index];
    }

    public WorkerThread submit(int index, Runnable job) {
        jobs++;
        workers[index].submit(job);
        return workers[index];
    }

    /** Changes whenever anything runs. */
    public long jobs() {
        return jobs;
    }

    /** This pool, so that code which numbers threads meets no new ones; or a second one while this one is stuck. */
    public WorkerPool available() {
        for (WorkerThread worker : workers) {
            if (!worker.isIdle()) {
                spare = spare != null ? spare : new WorkerPool(main(), prefix, timeout);
                spare.threadSetUp = threadSetUp;
                return spare;
            }
        }
        return this;
    }

    /** Makes objects on the first thread. */
    public Object[] make(Target factory, List<Object> arguments, int count) {
        if (stillParked() > MOST_PARKED || spinning > MOST_SPINNING) {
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
        WorkerThread worker = submit(0, () -> {
            for (int i = 0; i < count; i++) {
                made[i] = HostCall.make(factory, arguments);
                progress.lazySet(i + 1);
            }
        });
        StallDetector stalls = new StallDetector(timeout);
        while (!stalls.await(List.of(worker))) {
            stalls.observe(progress.get(), List.of(worker));
            if (stalls.isHung()) {
                throw new UndecidedException(
                        "Making the object never ends", Stacks.of(worker.thread.getStackTrace()), HangTimeout.ADVICE);
            }
        }
        HostThreadSetUp.run(this, threadSetUp);
        return made;
    }

    /** On a busy computer, a thread that was given up has often only been slow to end. */
    private int stillParked() {
        parked.removeIf(thread -> !thread.isAlive());
        return parked.size();
    }

    @Nullable
    public Uncaught uncaught() {
        return group.first.get();
    }

    public void forgetUncaught() {
        group.first.set(null);
    }

    /** The live threads that the code under test has started. */
    public List<Thread> offspring() {
        Thread[] all = new Thread[group.activeCount() + 16];
        List<Thread> found = new ArrayList<>(Arrays.asList(all).subList(0, group.enumerate(all)));
        for (WorkerThread worker : workers) {
            found.remove(worker.thread);
        }
        return found;
    }

    /**
     * Gets every thread out of its job, on an object that is no longer needed: by interrupts, then by calls that might
     * release it. A thread that stays is replaced.
     *
     * @return whether all threads are the same as before
     */
    public boolean free(Object subject, List<Rescue> rescues) {
        boolean free = settle(3);
        for (int i = 0; i < RESCUE_ROUNDS * rescues.size() && !free; i++) {
            Rescue rescue = rescues.get(i % rescues.size());
            int index = workers[rescue.worker()].isIdle() ? rescue.worker() : main();
            if (workers[index].isIdle()) {
                submit(index, () -> rescue.action().run(subject));
                free = settle(1);
            }
        }
        if (free || settle(isAnyRunning() ? 200 : 5)) {
            return true;
        }
        for (int index = 0; index < workers.length; index++) {
            if (!workers[index].isIdle()) {
                abandon(workers[index]);
                workers[index] = new WorkerThread(group, nameOf(index));
            }
        }
        return false;
    }

    /** Whether so many threads are lost that the check should end while it can. */
    public boolean isWorn() {
        return 4 * group.activeCount() > MOST_THREADS
                || 2 * spinning >= MOST_SPINNING
                || (spare != null && spare.isWorn());
    }

    private boolean isAnyRunning() {
        boolean running = false;
        for (WorkerThread worker : workers) {
            running |= !worker.isIdle() && !worker.isParked();
        }
        return running;
    }

    private boolean settle(int millis) {
        long deadline = System.nanoTime() + millis * MILLISECOND;
        while (true) {
            boolean idle = true;
            for (WorkerThread worker : workers) {
                if (!worker.isIdle()) {
                    idle = false;
                    worker.thread.interrupt();
                }
            }
            if (idle || System.nanoTime() - deadline > 0) {
                return idle;
            }
            LockSupport.parkNanos(MILLISECOND / 4);
        }
    }

    private void abandon(WorkerThread worker) {
        boolean spins = worker.isRunning();
        worker.retire();
        if (!spins) {
            parked.add(worker.thread);
        } else if (!stop(worker.thread)) {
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
        for (WorkerThread worker : workers) {
            if (idle || worker.isIdle()) {
                worker.retire();
            } else {
                abandon(worker);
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
