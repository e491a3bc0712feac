package dev.heddle.internal.model.harness;

import dev.heddle.history.Thrown;
import dev.heddle.history.internal.Values;
import dev.heddle.internal.description.MethodPattern;
import dev.heddle.internal.description.Target;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Policy;
import dev.heddle.vm.internal.Reductions;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import dev.heddle.vm.internal.launch.MachineFactory;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes an object in a machine and calls it, one call at a time, to learn its class and conventions before a check. */
public final class DryRun {
    /** The result of a call that never returns. */
    public static final Object BLOCKS = new Object();

    private final Fixture fixture;
    private final Machine machine;
    private final int fresh;

    /** Takes patterns of methods to ignore, as {@link dev.heddle.Check#ignore} does. */
    public DryRun(Target factory, List<String> ignored) {
        Policy policy = new Policy(
                List.of(factory.home()),
                MethodPattern.plus(List.of(), ignored.toArray(new String[0])),
                List.of(),
                true,
                List.of(Object.class));
        machine = new MachineFactory(policy).newMachine(Reductions.ALL, Long.MAX_VALUE, IdentityLayout.USUAL);
        fixture = new Fixture(machine, 1, "Thread-");
        fixture.construct(factory, List.of());
        fresh = machine.mark();
    }

    public Class<?> type() {
        return fixture.subjectClass();
    }

    /** Goes back to the object as it was made. */
    public void reset() {
        machine.undo(fresh);
    }

    /** Whether what a call returns is changed by a later call, as a view of the object's own state is. */
    public boolean isChangedBy(Method reader, Method writer, List<?> arguments) {
        Object returned = call(reader, List.of());
        long object = machine.result();
        call(writer, arguments);
        return returned instanceof List<?> && !returned.equals(Values.normalize(fixture.inspector.export(object, 'L')));
    }

    /** Returns the call's value, a {@link Thrown} or {@link #BLOCKS}. */
    public @Nullable Object call(Method method, List<?> arguments) {
        Invocation invocation = fixture.prepare(new Target(method, null), arguments);
        Ending ending = fixture.runner.run(machine.thread(0), invocation);
        long result = machine.result();
        if (ending != Ending.RETURNED) {
            return ending == Ending.BLOCKED ? BLOCKS : new Thrown(fixture.inspector.classNameOf((int) result));
        }
        return Values.normalize(fixture.inspector.export(result, invocation.resultKind()));
    }
}
