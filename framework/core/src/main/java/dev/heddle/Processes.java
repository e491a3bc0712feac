package dev.heddle;

/** Where the processes of a lock stand, for an invariant. Only Heddle implements this interface. */
public interface Processes {
    /** The part of its cycle that a process is in. */
    enum Section {
        REMAINDER,
        /** In {@code lock}, before the doorway has ended. Without a doorway, all of {@code lock}. */
        DOORWAY,
        /** In {@code lock}, after the doorway. */
        WAITING,
        /** Back from {@code lock}. Its next step enters the critical section. */
        ADMITTED,
        CRITICAL,
        /** In {@code unlock}. */
        EXIT,
        /** Stopped by an exception. */
        CRASHED
    }

    int count();

    Section sectionOf(int process);

    /** Whether a process wants, holds or is leaving a read-write lock as a reader. */
    boolean isReader(int process);

    /** How many processes are in a section. */
    int countIn(Section section);
}
