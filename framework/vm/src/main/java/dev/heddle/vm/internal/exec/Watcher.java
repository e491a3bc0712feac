package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Action;
import org.jspecify.annotations.Nullable;

/** Hears what threads do to shared objects while they run beside others. It must change nothing that they see. */
public interface Watcher {
    /** A class loader that wants the machines that run its classes watched. */
    interface Source {
        @Nullable
        Watcher watch(BytecodeMachine machine);
    }

    void searchBegins();

    /** An undo has freed the objects from this address up. */
    void freedFrom(int address);

    /** Takes {@link Access} flags. A read of a location that no thread is known to write may be left out. */
    void access(int object, int slot, int access);

    void operation(Action action);

    /** How much a step with so many accesses counts towards a bound on the steps of a call. */
    int stepsIn(int accesses);
}
