package dev.heddle.vm.internal.heap;

import dev.heddle.vm.internal.Confinement;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.host.HostAccess;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The host's side of an untrusted enum's constants. Each machine makes its own, and the host none. They compare by
 * identity, so all copies of one constant must be the same host object.
 */
public final class ConfinedEnums {
    private static final ClassValue<Map<String, Object>> CONSTANTS = new ClassValue<>() {
        @Override
        protected Map<String, Object> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    private ConfinedEnums() {}

    public static boolean isOne(VmClass type) {
        return type.hasHost() && type.isSubtypeOf(Enum.class) && Confinement.holds(type.host());
    }

    public static String nameOf(Heap heap, int constant) {
        return String.valueOf(HostExports.export(heap, (int) read(heap, constant, "name")));
    }

    /** It has its name and ordinal, and none of the fields that the enum declares. */
    static Object export(Heap heap, int constant) {
        Class<?> type = heap.classOf(constant).host();
        return CONSTANTS.get(type).computeIfAbsent(nameOf(heap, constant), name -> {
            HostAccess access = HostAccess.get();
            Object copy = access.allocate(type);
            access.write(copy, access.offset(Enum.class, "name"), 'L', name);
            access.write(copy, access.offset(Enum.class, "ordinal"), 'I', (int) read(heap, constant, "ordinal"));
            return copy;
        });
    }

    /** An enum may declare a field of the same name. */
    private static long read(Heap heap, int constant, String field) {
        return heap.read(constant, heap.program.classOf(Enum.class).field(field).slot);
    }
}
