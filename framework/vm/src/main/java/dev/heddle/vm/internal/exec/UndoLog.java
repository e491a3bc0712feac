package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.heap.Heap;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The moments that a machine can go back to, and the copies of threads that going back needs. */
final class UndoLog {
    private static final int MARK_SIZE = Heap.SAVED_SIZE + 3;

    private final BytecodeMachine machine;
    private long[] marks = new long[64 * MARK_SIZE];
    private @Nullable Timeline[] timelines = new Timeline[64];
    private @Nullable Views[] views = new Views[64];
    private int markCount;
    private long[] copies = new long[1024];
    private int copiesSize;

    /** Counts the marks and the undos. Between two of them, one copy of a thread is enough. */
    private long interval = 1;

    UndoLog(BytecodeMachine machine) {
        this.machine = machine;
    }

    int mark() {
        int at = markCount * MARK_SIZE;
        if (at == marks.length) {
            marks = Arrays.copyOf(marks, 2 * at);
            timelines = Arrays.copyOf(timelines, 2 * markCount);
            views = Arrays.copyOf(views, 2 * markCount);
        }
        marks[at] = (long) copiesSize << 32 | machine.threadCount;
        marks[at + 1] = machine.note;
        marks[at + 2] = machine.subject;
        machine.heap.save(marks, at + 3);
        if (machine.memory != null) {
            views[markCount] = machine.memory.views;
            machine.memory.isShared = true;
        }
        timelines[markCount] = machine.clock.timeline;
        machine.clock.isShared = true;
        interval++;
        return markCount++;
    }

    void undo(int mark) {
        int at = mark * MARK_SIZE;
        for (int size = (int) (marks[at] >>> 32); copiesSize > size; ) {
            long footer = copies[--copiesSize];
            int length = (int) footer;
            copiesSize -= length;
            System.arraycopy(copies, copiesSize, machine.thread((int) (footer >>> 32)).stack, 0, length);
        }
        machine.threadCount = (int) marks[at];
        machine.note = marks[at + 1];
        machine.subject = marks[at + 2];
        machine.heap.restore(marks, at + 3);
        if (machine.memory != null) {
            machine.memory.views = Objects.requireNonNull(views[mark]);
            machine.memory.isShared = true;
        }
        machine.clock.timeline = timelines[mark];
        machine.clock.isShared = true;
        interval++;
        markCount = mark + 1;
    }

    void dropLastMark() {
        markCount--;
    }

    /** Comes before any change to a thread. */
    void save(InterpretedThread thread) {
        if (thread.copiedIn != interval) {
            thread.copiedIn = interval;
            int length = thread.extent();
            if (copiesSize + length >= copies.length) {
                copies = Arrays.copyOf(copies, 2 * (copiesSize + length));
            }
            System.arraycopy(thread.stack, 0, copies, copiesSize, length);
            copiesSize += length;
            copies[copiesSize++] = (long) thread.index << 32 | length;
        }
    }

    int size() {
        return copiesSize;
    }
}
