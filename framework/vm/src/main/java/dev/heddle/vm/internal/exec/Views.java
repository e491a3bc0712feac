package dev.heddle.vm.internal.exec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of a run and all views of them. One that a mark holds is never changed; {@link WeakMemory} changes a copy. */
final class Views {
    // A thread's views.

    /** What happens before it. This bounds plain reads, which are thus not coherent. */
    static final int KNOWN = 0;

    /** Also the writes that it has read in a stronger mode. This bounds other reads. */
    static final int SEEN = 1;

    /** All that it has read, with the views carried. An acquire fence makes it known. */
    static final int MET = 2;

    /** What its plain and opaque writes carry. */
    static final int RELEASED = 3;

    static final int PER_THREAD = 4;

    // The views that belong to no thread.

    /** What volatile writes and full fences have put in order. */
    static final int ORDER = 0;

    static final int DELIVERED = 1;
    static final int AFTER_ANY_CALL = 2;
    static final int AFTER_SERIAL_CALLS = 3;

    // A thread's flags.

    /** It has read a stale value plainly, and nothing has ordered it since, so it may keep that value in a register. */
    static final int HOISTS = 1;

    static final int FENCED_IN_CALL = 2;

    /** Those of one cell are in the order in which they take effect. */
    final List<MemoryRecord> records = new ArrayList<>();

    long[] global = new long[4];
    long[] threads = {};
    byte[] flags = {};

    /** For each cell whose newest value carries a view: the object above the slot, and then the view. */
    long[] heads = {};

    /** The bits of all records. */
    long used;

    long of(int thread, int which) {
        return PER_THREAD * thread < threads.length ? threads[PER_THREAD * thread + which] : 0;
    }

    void add(int thread, int which, long view) {
        if (view != 0) {
            threads =
                    PER_THREAD * thread < threads.length ? threads : Arrays.copyOf(threads, PER_THREAD * (thread + 1));
            threads[PER_THREAD * thread + which] |= view;
        }
    }

    void acquire(int thread, long view) {
        add(thread, KNOWN, view);
        add(thread, SEEN, view);
        add(thread, RELEASED, view);
    }

    /** What a release by a thread carries. */
    long all(int thread) {
        return of(thread, SEEN) | of(thread, MET);
    }

    boolean has(int thread, int flag) {
        return thread < flags.length && (flags[thread] & flag) != 0;
    }

    void set(int thread, int flag, boolean value) {
        if (has(thread, flag) != value) {
            flags = thread < flags.length ? flags : Arrays.copyOf(flags, thread + 1);
            flags[thread] = (byte) (flags[thread] ^ flag);
        }
    }

    void clear(int thread) {
        if (PER_THREAD * thread < threads.length) {
            Arrays.fill(threads, PER_THREAD * thread, PER_THREAD * (thread + 1), 0);
        }
        set(thread, HOISTS, false);
        set(thread, FENCED_IN_CALL, false);
    }

    long head(int object, int slot) {
        int at = indexOfHead(object, slot);
        return at < heads.length ? heads[at + 1] : 0;
    }

    void setHead(int object, int slot, long view) {
        int at = indexOfHead(object, slot);
        if (at == heads.length && view != 0) {
            heads = Arrays.copyOf(heads, at + 2);
            heads[at] = (long) object << 32 | slot;
        }
        if (at < heads.length) {
            heads[at + 1] = view;
        }
    }

    private int indexOfHead(int object, int slot) {
        int at = 0;
        while (at < heads.length && heads[at] != ((long) object << 32 | slot)) {
            at += 2;
        }
        return at;
    }

    /** The writes to a cell, newest first. */
    List<MemoryRecord> writesTo(int object, int slot) {
        List<MemoryRecord> writes = new ArrayList<>(2);
        for (int at = records.size() - 1; at >= 0; at--) {
            if (records.get(at).isOf(MemoryRecord.Kind.WRITE, object, slot)) {
                writes.add(records.get(at));
            }
        }
        return writes;
    }

    @Nullable
    MemoryRecord publicationOf(int object) {
        for (int at = 0; at < records.size(); at++) {
            if (records.get(at).publishes(object)) {
                return records.get(at);
            }
        }
        return null;
    }

    @Nullable
    MemoryRecord first(MemoryRecord.Kind kind) {
        for (MemoryRecord record : records) {
            if (record.kind == kind) {
                return record;
            }
        }
        return null;
    }

    /** Takes a record out. A view that lacks it no longer holds some other bits, which now stand for it too. */
    void drop(MemoryRecord record, long standIns) {
        records.remove(record);
        used &= ~record.bit;
        for (long[] views : new long[][] {global, threads}) {
            for (int at = 0; at < views.length; at++) {
                views[at] = without(views[at], record.bit, standIns);
            }
        }
        int size = 0;
        for (int at = 0; at < heads.length; at += 2) {
            heads[size] = heads[at];
            heads[size + 1] = without(heads[at + 1], record.bit, standIns);
            size += heads[size + 1] == 0 ? 0 : 2;
        }
        heads = Arrays.copyOf(heads, size);
        for (MemoryRecord other : records) {
            other.oldView = without(other.oldView, record.bit, standIns);
        }
    }

    private static long without(long view, long bit, long standIns) {
        return view & ~((view & bit) != 0 ? bit : standIns);
    }

    /** Takes a record out as if every thread knew it. An object that all have seen written is past its default values. */
    void retire(MemoryRecord record, long standIns) {
        MemoryRecord publication = record.kind == MemoryRecord.Kind.WRITE ? publicationOf(record.object) : null;
        if (publication != null) {
            publication.published = Arrays.stream(publication.published)
                    .filter(object -> object != record.object)
                    .toArray();
        }
        drop(record, standIns);
    }

    Views copy() {
        Views copy = new Views();
        for (MemoryRecord record : records) {
            copy.records.add(record.copy());
        }
        copy.global = global.clone();
        copy.threads = threads.clone();
        copy.flags = flags.clone();
        copy.heads = heads.clone();
        copy.used = used;
        return copy;
    }
}
