package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.heap.HostExports;
import java.io.File;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/**
 * Takes arguments out of the machine for a question to the host. Only values and the JDK's own descriptions may go, so
 * that answering can run none of the guest's code and change none of the host's objects.
 */
final class HostArguments {
    private static final List<Class<?>> DESCRIPTIONS = List.of(
            Class.class,
            ClassLoader.class,
            Module.class,
            Package.class,
            AccessibleObject.class,
            Parameter.class,
            RecordComponent.class,
            Lookup.class,
            MethodType.class,
            MethodHandle.class,
            VarHandle.class,
            ByteOrder.class,
            Enum.class,
            Locale.class);

    private HostArguments() {}

    static boolean canGo(Heap heap, int object) {
        if (object == 0) {
            return true;
        }
        VmClass type = heap.classOf(object);
        if (type.elementKind == 'L') {
            for (int i = 0; i < heap.length(object); i++) {
                int element = heap.readReference(object, Heap.FIRST_ELEMENT + i);
                if ((element != 0 && heap.classOf(element).isArray()) || !canGo(heap, element)) {
                    return false;
                }
            }
            return true;
        }
        Object host = heap.imports.hostOf(object);
        return type.is(int[].class)
                || (type.hasHost()
                        && (HostExports.isPlainValue(type.host()) || type.is(Locale.class) || type.is(File.class)))
                || (host != null && isDescription(type, host));
    }

    private static boolean isDescription(VmClass type, Object host) {
        for (Class<?> description : DESCRIPTIONS) {
            if (description.isInstance(host)) {
                // A user's enum may override methods, but no question calls them.
                return true;
            }
        }
        return type.origin == Origin.JDK
                && (type.name.startsWith("sun.util.")
                        || type.name.endsWith(".Unsafe")
                        || type.name.endsWith("BeanIntrospector")
                        || type.name.endsWith(".PerInterface")
                        || type.name.endsWith(".DateTimeTextProvider")
                        || host instanceof ResourceBundle.Control);
    }

    /** For an object that {@link #canGo}. */
    static @Nullable Object export(Heap heap, int object) {
        if (object != 0 && heap.classOf(object).elementKind == 'L') {
            Object[] array =
                    (Object[]) Array.newInstance(heap.classOf(object).host().getComponentType(), heap.length(object));
            for (int i = 0; i < array.length; i++) {
                array[i] = export(heap, heap.readReference(object, Heap.FIRST_ELEMENT + i));
            }
            return array;
        }
        return object < 0 && !heap.classOf(object).isArray()
                ? heap.imports.hostOf(object)
                : HostExports.export(heap, object);
    }

    /** Whether the object is, or is an array that holds, a method handle that the guest made. */
    static boolean holdsGuestHandle(Heap heap, int object) {
        for (int i = 0; object != 0 && heap.classOf(object).is(MethodHandle[].class) && i < heap.length(object); i++) {
            if (holdsGuestHandle(heap, heap.readReference(object, Heap.FIRST_ELEMENT + i))) {
                return true;
            }
        }
        return object > 0 && heap.classOf(object).is(MethodHandle.class);
    }
}
