package course;

/** An array with one component for each process, which only that process updates. All start at 0. */
public interface Snapshot {
    void update(int process, int value);

    /** Returns all components as they were at one moment of the call. */
    int[] scan();
}
