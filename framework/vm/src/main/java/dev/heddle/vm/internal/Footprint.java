package dev.heddle.vm.internal;

/** What a step touched that another thread could touch too. A <i>cell</i> is one field or element of one object. */
public interface Footprint {
    /**
     * Whether the step used at most {@link #firstCell() one cell} or {@link #monitorCell() one monitor} that another
     * thread could use at the same time. It then commutes with any such step on another.
     */
    boolean wasSimple();

    /** How many visible reads and writes the step made. */
    int accesses();

    /** The cell of the first visible access, or 0. In one state, equal cells are the same variable. */
    int firstCell();

    /** Stands for the field of the first cell, or for the elements of all arrays from one source. */
    int firstLocation();

    /** Whether the first cell is in an object that lasts for the whole search. */
    boolean isFirstCellPinned();

    /** The number that the first cell holds now; 0 if it holds a reference. */
    long firstCellNumber();

    boolean firstAccessWrites();

    /** Whether the first visible access is less than volatile, so that Java need not order it with one that conflicts. */
    boolean isFirstAccessWeak();

    /** Whether the first visible access is a plain one, which the user's own code or the subject's has asked for. */
    boolean firstAccessCanRace();

    /** The cell of the shared monitor that the step entered, or 0. */
    int monitorCell();

    boolean watchedMethodReturned();

    boolean startedThread();

    /** For a move of the harness's own, which touches nothing. */
    void clear();
}
