package course;

/** A lock for a fixed number of processes, which are numbered from 0. */
public interface ProcessLock {
    void lock(int process);

    void unlock(int process);
}
