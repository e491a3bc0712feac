package dev.heddle.internal.harness;

import dev.heddle.history.Thrown;
import dev.heddle.history.internal.Values;
import dev.heddle.internal.description.MethodPattern;
import dev.heddle.internal.description.Target;
import dev.heddle.vm.internal.Policy;
import dev.heddle.vm.internal.Reductions;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.exec.Entry;
import dev.heddle.vm.internal.exec.Machine;
import dev.heddle.vm.internal.exec.SequentialRunner.Ending;
import dev.heddle.vm.internal.heap.HostExports;
import dev.heddle.vm.internal.heap.Slots;
import dev.heddle.vm.internal.natives.Bindings;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes an object in a machine and calls it, one call at a time, to learn its class and conventions before a check. */
public final class Rehearsal {
    /** The result of a call that never returns. */
    public static final Object BLOCKS = new Object();

    private final Stage stage;
    private final Machine machine;
    private final int fresh;

    /** Takes patterns of methods to ignore, as {@link dev.heddle.Check#ignore} does. */
    public Rehearsal(Target factory, List<String> ignored) {
        Policy policy = new Policy(
                List.of(factory.home()),
                MethodPattern.plus(List.of(), ignored.toArray(new String[0])),
                List.of(),
                true);
        machine = new Machine(new Program(policy, new Bindings()), Reductions.ALL);
        stage = new Stage(machine, 1, "Thread-");
        stage.construct(factory, List.of());
        fresh = machine.mark();
    }

    public Class<?> type() {
        return machine.heap.classOf(machine.subject()).host();
    }

    /** Goes back to the object as it was made. */
    public void reset() {
        machine.undo(fresh);
    }

    /** Whether what a call returns is changed by a later call, as a view of the object's own state is. */
    public boolean isChangedBy(Method reader, Method writer, List<?> arguments) {
        Object returned = call(reader, List.of());
        int object = (int) machine.result();
        call(writer, arguments);
        return returned instanceof List<?>
                && !returned.equals(Values.normalize(HostExports.export(machine.heap, object)));
    }

    /** Returns the call's value, a {@link Thrown} or {@link #BLOCKS}. */
    public @Nullable Object call(Method method, List<?> arguments) {
        Entry entry = stage.prepare(new Target(method, null), arguments);
        Ending ending = stage.runner.run(machine.thread(0), entry);
        long result = machine.result();
        if (ending != Ending.RETURNED) {
            return ending == Ending.BLOCKED ? BLOCKS : new Thrown(machine.heap.classOf((int) result).name);
        }
        char kind = entry.resultKind();
        if (kind == 'V' || (kind == 'L' && result == 0)) {
            return null;
        }
        return Values.normalize(kind == 'L' ? HostExports.export(machine.heap, (int) result) : Slots.box(result, kind));
    }
}
