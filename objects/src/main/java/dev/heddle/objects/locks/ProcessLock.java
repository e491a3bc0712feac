package dev.heddle.objects.locks;

/**
 * A lock for a fixed number of processes, each of which names itself by its id.
 *
 * <p>A process alternates {@link #lock} and {@link #unlock}. Any other order goes undetected and corrupts the lock;
 * {@link LockAdapter} refuses it. An unlock happens-before the next entry.
 */
public interface ProcessLock {
    /**
     * Waits until the process may enter its critical section.
     *
     * @throws IllegalArgumentException if the id is not in 0 to {@code processes() - 1}
     */
    void lock(int process);

    /**
     * Leaves the critical section, which the process must be in.
     *
     * @throws IllegalArgumentException if the id is not in 0 to {@code processes() - 1}
     */
    void unlock(int process);

    /** Returns the number of process ids. */
    int processes();
}
