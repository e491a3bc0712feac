package dev.heddle.vm.internal.exec;

import java.util.Arrays;

/** Something that not every thread need know of yet. A <i>view</i> is a set of records, as their bits. */
final class MemoryRecord implements Cloneable {
    enum Kind {
        WRITE,
        /** Kept only to find races. */
        READ,
        /** Stands for the writes that filled some objects before they were shared. */
        PUBLICATION,
        /** The plain write that a harness makes in a critical section. */
        SECTION,
        /** Stands for all the records that there was no room for. */
        LOST
    }

    Kind kind;
    final long bit;
    int thread;
    int object;
    int slot;

    /** The value that a write replaced, if it is kept, and the view that that value carried. */
    boolean hasValue;

    long oldValue;

    /** For a publication, what the publisher knew. */
    long oldView;

    /** Whether no write can come between this one and the one before. */
    boolean isUpdate;

    /** Whether the return of its call makes it visible to the calls that start later. */
    boolean isDeliverable;

    /** Whether it is a plain access that the user's code is to blame for. */
    boolean canRace;

    int[] published = {};

    /** During a trace, who made it and where, as a clause. */
    String origin = "";

    MemoryRecord(Kind kind, long bit) {
        this.kind = kind;
        this.bit = bit;
    }

    boolean isOf(Kind wanted, int ofObject, int ofSlot) {
        return kind == wanted && object == ofObject && slot == ofSlot;
    }

    boolean publishes(int wanted) {
        return Arrays.binarySearch(published, wanted) >= 0;
    }

    MemoryRecord copy() {
        try {
            return (MemoryRecord) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
