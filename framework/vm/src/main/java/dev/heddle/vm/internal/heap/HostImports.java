package dev.heddle.vm.internal.heap;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.PolicyChangeException;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.host.HostAccess;
import dev.heddle.vm.internal.jit.NotInlined;
import java.lang.reflect.Array;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Copies the host's objects and static fields into a heap: once each, by identity, and one cell at a time as the guest
 * reads it. Writes go to the copy and never back.
 */
public final class HostImports {
    /** What is known of an imported object. */
    public static final class Import {
        /** For the holder of static fields, the class; null for an object of the machine's own. */
        final @Nullable Object host;

        /** The object and slot through which it was first reached, or 0. They give it a name in reports. */
        public final int holder;

        public final int holderSlot;

        /** Whether it was first reached through a lambda of the test's. */
        public boolean captured;
        /** Whether it was reached through the static fields of a class whose initialiser reads a clock. */
        private boolean mayHoldTime;

        /** Later imports have lower addresses. */
        private int address;
        /** Whatever a native method has worked out about the object and wants to keep. */
        public @Nullable Object decoded;

        Import(@Nullable Object host, int holder, int holderSlot) {
            this.host = host;
            this.holder = holder;
            this.holderSlot = holderSlot;
        }
    }

    private final Heap heap;
    private final IdentityHashMap<Object, Integer> addresses = new IdentityHashMap<>();
    private final Map<Object, Integer> unboxables = new HashMap<>();
    private final List<Import> imports = new ArrayList<>();
    private final Mocks mocks;
    private int[] staticsByClass = new int[256];
    private int[] constants = new int[256];
    private boolean gaveStableHash;
    private boolean sawHostTable;

    HostImports(Heap heap) {
        this.heap = heap;
        this.mocks = new Mocks(heap.program.policy);
    }

    public int addressOf(@Nullable Object host) {
        return addressOf(host, 0, 0);
    }

    /** A box that the guest will only unbox, so that equal ones can be one object. */
    public int unboxable(Object box) {
        Integer known = unboxables.get(box);
        if (known == null) {
            known = addressOf(box);
            unboxables.put(box, known);
        }
        return known;
    }

    /** A lambda of the test's. */
    public int capturing(Object lambda) {
        int object = addressOf(lambda);
        importOf(object).captured = true;
        return object;
    }

    public int count() {
        return imports.size();
    }

    /** Whether an imported object was given another identity hash than the host's. */
    public boolean gaveStableHash() {
        return gaveStableHash;
    }

    private int addressOf(@Nullable Object original, int holder, int holderSlot) {
        if (original == null) {
            return 0;
        }
        Object host = VirtualStatics.substitute(original);
        Integer known = addresses.get(host);
        if (known != null) {
            return known;
        }
        VmClass type = heap.program.classOf(host.getClass());
        mocks.refuse(host);
        heap.program.initialisers.requireHostInitialised(type);
        int length = type.isArray() ? Array.getLength(host) : 0;
        int object = create(type, length, new Import(host, holder, holderSlot));
        addresses.put(host, object);
        importOf(object).captured = holder != 0 && importOf(holder).captured;
        importOf(object).mayHoldTime = holder != 0 && mayHoldTime(holder);
        if (type.elementKind == 'L') {
            defer(object, Heap.FIRST_ELEMENT, length);
        } else if (type.isArray()) {
            for (int i = 0; i < length; i++) {
                heap.cells[heap.origin + object + Heap.FIRST_ELEMENT + i] =
                        host instanceof byte[] bytes ? bytes[i] : Slots.unbox(Array.get(host, i));
            }
        } else {
            defer(object, VmClass.FIRST_FIELD, type.fields.length);
            if (!sawHostTable && dependsOnIdentityHashes(host)) {
                sawHostTable = true;
                checkHashes();
            }
        }
        return object;
    }

    /** As {@link #statics}, for reflection, which does not have the machine run an initialiser first. */
    public int reflectedStatics(VmClass holderClass) {
        if (holderClass.origin == Origin.USER) {
            heap.program.initialisers.requireHostInitialised(heap.program.classOf(holderClass.host()));
        }
        return statics(holderClass);
    }

    /** The object that holds a class's static fields, given the class of that object. */
    public int statics(VmClass holderClass) {
        int id = holderClass.id;
        return id < staticsByClass.length && staticsByClass[id] != 0 ? staticsByClass[id] : importStatics(holderClass);
    }

    private int importStatics(VmClass holderClass) {
        holderClass.initialize();
        int object = create(holderClass, 0, new Import(holderClass.host(), 0, 0));
        defer(object, VmClass.FIRST_FIELD, holderClass.fields.length);
        if (holderClass.id >= staticsByClass.length) {
            staticsByClass = Arrays.copyOf(staticsByClass, 2 * holderClass.id);
        }
        staticsByClass[holderClass.id] = object;
        return object;
    }

    /** The copy of a constant. A {@link VmClass} stands for its one stateless instance. */
    public int constant(int index, Object host) {
        if (index >= constants.length) {
            constants = Arrays.copyOf(constants, 2 * index);
        }
        if (constants[index] == 0) {
            constants[index] = host instanceof VmClass type ? create(type, 0, new Import(null, 0, 0)) : addressOf(host);
        }
        return constants[index];
    }

    private int create(VmClass type, int length, Import origin) {
        int object = heap.allocatePermanent(type, length);
        heap.cells[heap.origin + object + Heap.SCRATCH] = imports.size();
        origin.address = object;
        imports.add(origin);
        return object;
    }

    private void defer(int object, int firstSlot, int count) {
        int first = heap.origin + object + firstSlot;
        Arrays.fill(heap.cells, first, first + count, Heap.NOT_IMPORTED);
    }

    /** Whether a cell of an imported object is a field or element of a reference type. */
    public boolean holdsReference(int cell) {
        int low = 0;
        for (int high = imports.size() - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (imports.get(middle).address > cell) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        int object = imports.get(low).address;
        int first = heap.classOf(object).isArray() ? Heap.FIRST_ELEMENT : VmClass.FIRST_FIELD;
        return cell - object >= first && heap.kindOf(object, cell - object) == 'L';
    }

    /** For an object with a negative address. */
    public Import importOf(int object) {
        return imports.get((int) heap.cells[heap.origin + object + Heap.SCRATCH]);
    }

    /** The host object that this one is a copy of, if it is one. */
    public @Nullable Object hostOf(int object) {
        return object < 0 ? importOf(object).host : null;
    }

    @NotInlined
    long resolve(int object, int slot) {
        Object host = hostOf(object);
        if (host == null) {
            return Heap.NOT_IMPORTED;
        }
        VmClass type = heap.classOf(object);
        Object value =
                type.isArray() ? ((Object[]) host)[slot - Heap.FIRST_ELEMENT] : readField(host, type.fieldAt(slot));
        if ((value instanceof Long || value instanceof Instant) && mayHoldTime(object)) {
            Object translated = HostTimes.translate(value, type.holdsStatics());
            heap.holdsHostTime |= !value.equals(translated);
            value = translated;
        }
        long cell =
                heap.kindOf(object, slot) == 'L' ? Slots.reference(addressOf(value, object, slot)) : Slots.unbox(value);
        heap.cells[heap.origin + object + slot] = cell;
        return cell;
    }

    private boolean mayHoldTime(int object) {
        VmClass type = heap.classOf(object);
        return type.holdsStatics() ? heap.program.initialisers.readsClock(type) : importOf(object).mayHoldTime;
    }

    private @Nullable Object readField(Object host, VmField field) {
        if (field.isAdded() || (field.isStatic() && heap.program.initialisers.startsBlank(field))) {
            return null;
        }
        Object value = HostAccess.get().read(host, field.hostOffset(), field.kind);
        return field.isStatic() ? VirtualStatics.valueOf(field, value) : value;
    }

    /** The identity hash of an imported object, or 0 if it is free to get one as the guest's own objects do. */
    public int identityHash(int object) {
        Object host = hostOf(object);
        if (host == null) {
            return 0;
        }
        if (heap.program.policy.hostHashes()) {
            return System.identityHashCode(host);
        }
        gaveStableHash = true;
        checkHashes();
        String name = host instanceof Enum<?> constant
                ? constant.name()
                : host instanceof Class<?> type && !type.isHidden() ? type.getName() : null;
        return name == null ? 0 : (int) (Hasher.scramble(name.hashCode()) >>> 33) + 1;
    }

    private void checkHashes() {
        if (gaveStableHash && sawHostTable) {
            throw new PolicyChangeException(heap.program.policy.withHostHashes());
        }
    }

    private static boolean dependsOnIdentityHashes(Object host) {
        boolean hashed =
                (host instanceof Map<?, ?> && !(host instanceof SortedMap<?, ?> || host instanceof EnumMap<?, ?>))
                        || (host instanceof Set<?> && !(host instanceof SortedSet<?> || host instanceof EnumSet<?>));
        if (!hashed || host.getClass().getClassLoader() != null || host instanceof IdentityHashMap<?, ?>) {
            return hashed;
        }
        try {
            for (Object key : host instanceof Map<?, ?> map ? map.keySet() : (Set<?>) host) {
                if (key != null && !HostExports.isPlainValue(key.getClass())) {
                    return true;
                }
            }
            return false;
        } catch (RuntimeException e) {
            throw CannotRunException.because("A collection of the host's changed while the check was reading it", e);
        }
    }
}
