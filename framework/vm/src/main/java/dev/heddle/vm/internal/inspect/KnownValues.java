package dev.heddle.vm.internal.inspect;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.heap.HostExports;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicStampedReference;
import org.jspecify.annotations.Nullable;

/** Shows immutable objects by their content, as people know them. None of the user's code runs for that. */
final class KnownValues {
    private static final int LONGEST = 48;
    private static final int DEEPEST = 2;

    private static final Set<String> PRINTABLE = Set.of(
            "java.math.BigDecimal",
            "java.math.BigInteger",
            "java.time.Duration",
            "java.time.Instant",
            "java.time.LocalDate",
            "java.time.LocalDateTime",
            "java.time.LocalTime",
            "java.time.OffsetDateTime",
            "java.time.Period",
            "java.time.Year",
            "java.time.YearMonth",
            "java.time.ZonedDateTime",
            "java.util.UUID");

    private final Heap heap;
    private final Names names;

    KnownValues(Heap heap, Names names) {
        this.heap = heap;
        this.names = names;
    }

    /** Null for an object that is better known by its identity, or whose content is too long. */
    @Nullable
    String textOf(int object) {
        String text = textOf(object, 0);
        return text != null && text.length() <= LONGEST ? text : null;
    }

    private @Nullable String textOf(int object, int depth) {
        VmClass type = heap.classOf(object);
        if (!type.hasHost() || type.isArray() || depth > DEEPEST) {
            return null;
        }
        if (PRINTABLE.contains(type.name)) {
            return printed(object);
        }
        Class<?> outer = type.host().getNestHost();
        if (type.name.endsWith("$Pair")
                && (outer == AtomicMarkableReference.class || outer == AtomicStampedReference.class)) {
            String tag = outer == AtomicMarkableReference.class ? "mark" : "stamp";
            return "(" + names.valueAt(object, type.field("reference").slot) + ", " + tag + " "
                    + names.valueAt(object, type.field(tag).slot) + ")";
        }
        if (type.is(Optional.class)) {
            int slot = type.field("value").slot;
            return heap.read(object, slot) == 0 ? "Optional.empty" : "Optional[" + names.valueAt(object, slot) + "]";
        }
        return type.host().isRecord() ? record(object, type, depth) : null;
    }

    private @Nullable String printed(int object) {
        try {
            Object copy = HostExports.export(heap, object);
            return copy instanceof BigDecimal decimal && Math.abs(decimal.scale()) < LONGEST
                    ? decimal.toPlainString()
                    : String.valueOf(copy);
        } catch (CannotRunException | NullPointerException unfit) {
            // It may not leave the machine, or its constructor has yet to end.
            return null;
        }
    }

    /** A record that refers to other objects is a node, and keeps its number. */
    private @Nullable String record(int object, VmClass type, int depth) {
        List<String> parts = new ArrayList<>();
        for (VmField field : type.fields) {
            int target = field.kind == 'L' ? heap.readReference(object, field.slot) : 0;
            boolean isLink =
                    field.kind == 'L' && field.descriptor.equals(type.host().descriptorString());
            String text = isLink
                    ? null
                    : target == 0 || names.isPlain(target)
                            ? names.valueAt(object, field.slot)
                            : textOf(target, depth + 1);
            if (text == null) {
                return null;
            }
            parts.add(field.name + "=" + text);
        }
        return ClassNames.simple(type.name) + parts;
    }
}
