package dev.heddle.vm.internal.exec;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.MemoryModel;
import dev.heddle.vm.internal.Policy;
import dev.heddle.vm.internal.Reductions;
import dev.heddle.vm.internal.SequentialRunner;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.heap.HostExports;
import dev.heddle.vm.internal.natives.Bindings;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** A machine with one thread, on which tests make calls. */
final class Guest {
    final BytecodeMachine machine = new BytecodeMachine(
            new Program(Policy.DEFAULT, new Bindings()), Reductions.ALL, IdentityLayout.USUAL, MemoryModel.SEQUENTIAL);
    final InterpretedThread thread = machine.addThread("main", 0);
    private final SequentialRunner runner = new SequentialRunner(machine);

    /** The result as a host value, or the name of the exception's class. */
    Object call(Method method, Object... arguments) {
        Invocation entry = machine.prepare(method, Arrays.asList(arguments));
        SequentialRunner.Ending ending = runner.run(thread, entry);
        if (ending != SequentialRunner.Ending.RETURNED) {
            return ending == SequentialRunner.Ending.THREW
                    ? "threw " + machine.heap.classOf((int) machine.result()).name
                    : "blocked";
        }
        char kind = entry.resultKind();
        return kind == 'V'
                ? null
                : kind == 'L'
                        ? HostExports.export(machine.heap, (int) machine.result())
                        : Slots.box(machine.result(), kind);
    }

    /** Makes what a supplier gives the machine's subject. */
    void construct(Supplier<?> factory) {
        assertEquals(
                SequentialRunner.Ending.RETURNED,
                runner.run(thread, machine.prepare(method(Supplier.class, "get"), List.of(factory))));
        machine.setSubject((int) machine.result());
    }

    /** Applies a function to the subject. */
    Object apply(Function<?, ?> function) {
        return call(method(Function.class, "apply"), function, Invocation.SUBJECT);
    }

    List<Long> fingerprint() {
        Hasher hash = machine.fingerprint();
        return List.of(hash.high(), hash.low());
    }

    /** As {@link #call}, on the host. */
    static Object onHost(Method method, Object... arguments) throws IllegalAccessException {
        try {
            return Modifier.isStatic(method.getModifiers())
                    ? method.invoke(null, arguments)
                    : method.invoke(arguments[0], Arrays.copyOfRange(arguments, 1, arguments.length));
        } catch (InvocationTargetException e) {
            return "threw " + e.getTargetException().getClass().getName();
        }
    }

    static Method method(Class<?> type, String name) {
        return Arrays.stream(type.getDeclaredMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
