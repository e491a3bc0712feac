package dev.heddle.internal.spec;

import dev.heddle.MisuseException;
import dev.heddle.history.NoValue;
import dev.heddle.history.Thrown;
import dev.heddle.history.internal.Values;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.exec.Machine;
import dev.heddle.vm.internal.heap.HostExports;
import dev.heddle.vm.internal.heap.Slots;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Numbers the results of calls, from 1, so that equal results have equal numbers. */
public final class Results {
    /** The result of a fluent method. */
    private enum Self {
        THIS;

        @Override
        public String toString() {
            return "this";
        }
    }

    private final Map<@Nullable Object, Integer> numbers = new HashMap<>();
    private final List<@Nullable Object> values = new ArrayList<>();

    public int size() {
        return values.size();
    }

    public @Nullable Object get(int number) {
        return values.get(number - 1);
    }

    /** The number of a host value that a call gave. */
    @NotInlined
    public int numberOf(PlannedCall call, @Nullable Object result) {
        Object value = result instanceof Thrown || !call.operation.body().isVoid()
                ? normalize(call, result)
                : NoValue.INSTANCE;
        Integer number = numbers.get(value);
        if (number == null) {
            values.add(value);
            number = values.size();
            numbers.put(value, number);
        }
        return number;
    }

    /** The number of the result of the call that a machine has just ended. */
    public int numberOf(PlannedCall call, Machine machine, char kind) {
        long slot = machine.result();
        if (machine.threw()) {
            return numberOf(call, new Thrown(machine.heap.classOf((int) slot).name));
        }
        if (kind != 'L' || slot == 0 || call.operation.body().isVoid()) {
            return numberOf(call, kind == 'L' || kind == 'V' ? null : Slots.box(slot, kind));
        }
        int object = (int) slot;
        VmClass type = machine.heap.classOf(object);
        if (type.is(Integer.class) || type.is(Boolean.class) || type.is(Long.class)) {
            return numberOf(call, Slots.box(machine.heap.read(object, VmClass.FIRST_FIELD), type.fields[0].kind));
        }
        if (object == machine.subject()) {
            return numberOf(call, Self.THIS);
        }
        if (!type.is(String.class)) {
            machine.visibility.noteReadsAfterStep();
        }
        Object value = normalize(call, HostExports.export(machine.heap, object));
        // A second copy equals the first unless the value, or a part of it, has only its identity.
        if (!type.is(String.class)
                && !Objects.equals(value, normalize(call, HostExports.export(machine.heap, object)))) {
            throw new MisuseException(
                    call.operation.name() + " returns a " + type.name + ", which cannot be compared,"
                            + " because it or a part of it has no equals method. Return plain values, or add equals and hashCode");
        }
        return numberOf(call, value);
    }

    private static @Nullable Object normalize(PlannedCall call, @Nullable Object value) {
        try {
            return Values.normalize(value);
        } catch (RuntimeException e) {
            throw new MisuseException(call.operation.name() + " returns a value that cannot be compared (" + e
                    + "). Return a copy that no longer changes");
        }
    }

    /** A value as reports show it: the same in every JVM. */
    public static String describe(@Nullable Object value) {
        if (value instanceof String text) {
            return '"' + text + '"';
        }
        if (value instanceof Character letter) {
            return "'" + letter + "'";
        }
        if (value == NoValue.INSTANCE) {
            return "void";
        }
        String text = String.valueOf(value != null && value.getClass().isArray() ? Values.normalize(value) : value);
        return text.indexOf('@') < 0
                ? text
                : text.replaceAll("(?:[\\w$]+\\.)*([\\w$]+?)(?:\\$\\$Lambda\\S*)?@[0-9a-f]{5,8}\\b", "$1");
    }
}
