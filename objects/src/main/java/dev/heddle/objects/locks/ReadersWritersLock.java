package dev.heddle.objects.locks;

/**
 * A lock that any number of readers may hold together, or one writer alone. A process names itself by its id, and leaves
 * on the side by which it entered before it enters again. Each method throws {@link IllegalArgumentException} if the id
 * is out of range.
 */
public interface ReadersWritersLock {
    /** Waits until no writer holds the lock. */
    void lockRead(int process);

    /** Leaves as a reader. */
    void unlockRead(int process);

    /** Waits until nobody holds the lock. */
    void lockWrite(int process);

    /** Leaves as the writer. */
    void unlockWrite(int process);
}
