package dev.heddle.vm.internal.launch;

import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.Inspector;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.MemoryModel;
import dev.heddle.vm.internal.Policy;
import dev.heddle.vm.internal.Reductions;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.inspect.MachineInspector;
import dev.heddle.vm.internal.natives.Bindings;
import java.util.List;

/** Makes the machines of one check. They share its loaded classes, and may run on different host threads. */
public final class MachineFactory {
    private final Program program;

    public MachineFactory(Policy policy) {
        program = new Program(policy, new Bindings());
    }

    public Policy policy() {
        return program.policy;
    }

    /** Time-outs of at least the given length expire only when no thread can do anything else. */
    public Machine newMachine(Reductions reductions, long longTimeoutNanos, IdentityLayout layout) {
        return newMachine(reductions, longTimeoutNanos, layout, MemoryModel.SEQUENTIAL);
    }

    /** As above, under any model of memory. */
    public Machine newMachine(Reductions reductions, long longTimeoutNanos, IdentityLayout layout, MemoryModel model) {
        BytecodeMachine machine = new BytecodeMachine(
                program, model == MemoryModel.SEQUENTIAL ? reductions : reductions.forViews(), layout, model);
        machine.clock.setLongNanos(longTimeoutNanos);
        return machine;
    }

    /** Takes a machine that a factory made. */
    public static Inspector inspectorOf(Machine machine) {
        return new MachineInspector((BytecodeMachine) machine);
    }

    /** What every run has left out, each as a clause. */
    public List<String> gaps() {
        return program.initialisers.gaps();
    }

    /** Whether any code that has run so far calls into {@code java.util.concurrent.locks}. */
    public boolean usesJdkLocks() {
        return program.usesJdkLocks();
    }
}
