package dev.heddle.vm.internal.inspect;

import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.heap.ConfinedEnums;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.heap.HostExports;
import dev.heddle.vm.internal.heap.HostImports;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * Names objects as a reader would. One that the subject always holds goes by its path, such as {@code queue.head} or
 * {@code want[1]}; any other by its class and a number, such as {@code Node#2}.
 */
public final class Names {
    private static final String SUBJECT = "this";
    private static final int LONGEST_STRING = 24;
    private static final int MOST_PATHS = 10_000;

    private final BytecodeMachine machine;
    private final Heap heap;
    private final Map<Integer, String> names = new HashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private final KnownValues known;

    Names(BytecodeMachine machine) {
        this.machine = machine;
        this.heap = machine.heap;
        known = new KnownValues(heap, this);
        nameSubject();
    }

    /** A subject whose constructor is part of the run gets its paths once it has been made. */
    private void nameSubject() {
        if (machine.subject() != 0 && !SUBJECT.equals(names.get(machine.subject()))) {
            namePaths(machine.subject());
        }
    }

    private void namePaths(int subject) {
        names.put(subject, SUBJECT);
        Deque<Integer> pending = new ArrayDeque<>();
        pending.add(subject);
        while (!pending.isEmpty() && names.size() < MOST_PATHS) {
            int object = pending.remove();
            VmClass type = heap.classOf(object);
            for (int i = 0; i < heap.referenceCount(object, type); i++) {
                int slot = Heap.referenceSlot(type, i);
                int target = heap.readReference(object, slot);
                if (target > 0
                        && (object == subject
                                || type.isArray()
                                || type.fieldAt(slot).isFinal())
                        && !machine.locations.isWritten(heap.locationOf(object, slot))
                        && !names.containsKey(target)
                        && machine.indexOf(target) < 0) {
                    names.put(target, variable(object, slot));
                    pending.add(target);
                }
            }
        }
    }

    String variable(int object, int slot) {
        VmClass type = heap.classOf(object);
        if (type.isArray()) {
            return object(object) + "[" + (slot - Heap.FIRST_ELEMENT) + "]";
        }
        VmField field = type.fieldAt(slot);
        if (type.holdsStatics()) {
            return nameOf(type) + "." + field.name;
        }
        String holder = object(object);
        String name = field.name.replace(VmClass.ADDED_PREFIX, "");
        if (holder.equals(SUBJECT)) {
            return name;
        }
        return Wrappers.isContent(field) ? holder : holder + "." + name;
    }

    String object(int object) {
        nameSubject();
        String name = names.get(object);
        if (name == null) {
            name = newName(object);
            names.put(object, name);
        }
        return name;
    }

    private String newName(int object) {
        VmClass type = heap.classOf(object);
        Object host = heap.imports.hostOf(object);
        if (host instanceof Class<?> mirror) {
            return ClassNames.simple(mirror.getName()) + ".class";
        }
        if (object < 0) {
            HostImports.Import origin = heap.imports.importOf(object);
            if (origin.holder != 0 && !machine.locations.isWritten(heap.locationOf(origin.holder, origin.holderSlot))) {
                return variable(origin.holder, origin.holderSlot);
            }
        }
        if (machine.indexOf(object) >= 0) {
            return machine.threadObjects.nameOf(object);
        }
        int[] holder = object > 0 && Wrappers.isOne(type) ? Wrappers.holderOf(heap, object) : new int[2];
        if (holder[0] != 0) {
            return variable(holder[0], holder[1]);
        }
        String kind = type.isArray() ? type.host().getSimpleName() : nameOf(type);
        return kind + "#" + counts.merge(kind, 1, Integer::sum);
    }

    /** A stand-in keeps what the JDK would, under a name that a reader could find nowhere. */
    private static String nameOf(VmClass type) {
        return type.name.startsWith(Program.STAND_INS) ? "JDK" : ClassNames.simple(type.name);
    }

    String valueAt(int object, int slot) {
        return valueFor(object, slot, heap.read(object, slot));
    }

    /** A value as it would show in a cell. */
    String valueFor(int object, int slot, long content) {
        VmClass type = heap.classOf(object);
        boolean isFlag = !type.isArray() && Wrappers.isFlag(type.fieldAt(slot));
        return value(content, isFlag ? 'Z' : heap.kindOf(object, slot));
    }

    String value(long slot, char kind) {
        if (kind != 'L') {
            return kind == 'C' ? "'" + (char) slot + "'" : Slots.box(slot, kind).toString();
        }
        int object = (int) slot;
        if (object == 0) {
            return "null";
        }
        VmClass type = heap.classOf(object);
        if (type.is(String.class)) {
            String text = machine.values.text(object);
            return '"' + (text.length() > LONGEST_STRING ? text.substring(0, LONGEST_STRING) + "..." : text) + '"';
        }
        if (type.hasHost() && HostExports.isBox(type.host())) {
            return valueAt(object, VmClass.FIRST_FIELD);
        }
        if (ConfinedEnums.isOne(type)) {
            return ConfinedEnums.nameOf(heap, object);
        }
        String text = heap.imports.hostOf(object) instanceof Enum<?> constant ? constant.name() : known.textOf(object);
        return text != null ? text : object(object);
    }

    /** Whether an object is a string, a box or an enum's constant. */
    boolean isPlain(int object) {
        VmClass type = heap.classOf(object);
        return type.hasHost() && (HostExports.isPlainValue(type.host()) || type.isSubtypeOf(Enum.class));
    }
}
