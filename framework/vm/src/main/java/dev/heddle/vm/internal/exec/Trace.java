package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.AccessMode;
import dev.heddle.vm.internal.Action;

/** Hears what a run does, to tell it in words. */
public interface Trace {
    /** Comes before the access is made. Takes {@link Access} flags. */
    void access(int object, int slot, int access);

    void operation(Action action, int object);

    void choice(String outcome);

    /** The access that was last announced reads a stale value, or writes one that an earlier write overtakes. */
    void lag(long value);

    void fence(AccessMode kind);

    String nameOf(int object, int slot);

    void time(Action action, long nanos, boolean isEarly);

    /** A new thread takes the index of one that has ended, whose object is given. */
    void reuse(int index, int ended);

    /** The step has ended. */
    void flush();

    String nameOf(int object);
}
