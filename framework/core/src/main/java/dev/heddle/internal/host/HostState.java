package dev.heddle.internal.host;

import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.calls.Stacks;
import java.io.FileDescriptor;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.Buffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A fingerprint of all that an object of this JVM reaches, with the static fields of the user's classes.
 *
 * @param opaque whether some state is out of sight, so that equal fingerprints prove nothing
 * @param holdsThread whether it points at the thread that made the last call
 * @param shape stands for the classes, and roughly the array sizes, that occur
 */
record HostState(long high, long low, boolean opaque, boolean holdsThread, int shape) {
    private static final int MOST_OBJECTS = 20_000;

    private static final List<Class<?>> OPAQUE =
            List.of(ThreadLocal.class, ClassLoader.class, Reference.class, FileDescriptor.class, Buffer.class);

    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>();
            for (Class<?> at = type; at != null; at = at.getSuperclass()) {
                boolean isJdk = Stacks.isJdk(at.getModule().getName());
                for (Field field : at.getDeclaredFields()) {
                    if (!Modifier.isStatic(field.getModifiers()) || !(isJdk || field.isSynthetic())) {
                        fields.add(HostCall.open(field));
                    }
                }
            }
            return fields;
        }
    };

    /** Takes numbers for the objects, such as arguments, that are the same in every run. It adds to them. */
    static HostState of(Object root, IdentityHashMap<Object, Integer> pinned, Thread caller) {
        Walk walk = new Walk(pinned, caller);
        try {
            walk.refer(root);
            for (int next = 0; next < walk.reached.size() && next < MOST_OBJECTS; next++) {
                walk.visit(walk.reached.get(next));
            }
        } catch (IllegalAccessException | RuntimeException | LinkageError e) {
            walk.opaque = true;
        }
        return new HostState(
                walk.high,
                walk.low,
                walk.opaque || walk.reached.size() > MOST_OBJECTS,
                walk.holdsThread,
                walk.shapes.hashCode());
    }

    static void pin(IdentityHashMap<Object, Integer> pinned, @Nullable Object object) {
        if (object != null && !isPlain(object)) {
            pinned.putIfAbsent(object, pinned.size() + 1);
        }
    }

    private static boolean isPlain(Object value) {
        return value instanceof String
                || value instanceof Boolean
                || value instanceof Character
                || (value instanceof Number && value.getClass().getPackageName().equals("java.lang"));
    }

    private static final class Walk {
        final List<Object> reached = new ArrayList<>();
        final Set<Integer> shapes = new HashSet<>();
        private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
        private final IdentityHashMap<Object, Integer> pinned;
        private final Thread caller;
        long high = 1;
        long low = 2;
        boolean opaque;
        boolean holdsThread;

        Walk(IdentityHashMap<Object, Integer> pinned, Thread caller) {
            this.pinned = pinned;
            this.caller = caller;
        }

        private void mix(long value) {
            high = (high ^ value) * 0x9E3779B97F4A7C15L;
            high ^= high >>> 31;
            low = (Long.rotateLeft(low, 27) + value + 1) * 0xD6E8FEB86659FD93L;
        }

        void refer(@Nullable Object value) {
            if (value == null) {
                mix(0);
            } else if (isPlain(value)) {
                mix(-1);
                mix(value.getClass().getName().hashCode());
                mixPlain(value);
            } else {
                if (numbers.putIfAbsent(value, numbers.size() + 1) == null) {
                    reached.add(value);
                }
                mix(numbers.getOrDefault(value, 0));
            }
        }

        private void mixPlain(Object value) {
            if (value instanceof Number number) {
                mix(number.longValue());
                mix(Double.doubleToRawLongBits(number.doubleValue()));
                return;
            }
            String text = value.toString();
            mix(text.length());
            for (int i = 0; i < text.length(); i++) {
                mix(text.charAt(i));
            }
        }

        void visit(Object object) throws IllegalAccessException {
            Class<?> type = object.getClass();
            boolean byIdentity = object instanceof Class<?>
                    || object instanceof Thread
                    || object instanceof VarHandle
                    || object instanceof MethodHandle;
            pin(pinned, type);
            pin(pinned, byIdentity ? object : null);
            mix(pinned.getOrDefault(type, 0));
            mix(pinned.getOrDefault(object, 0));
            holdsThread |= object instanceof Thread && caller.equals(object);
            for (Class<?> hidden : OPAQUE) {
                byIdentity |= hidden.isInstance(object);
                opaque |= hidden.isInstance(object);
            }
            int length = type.isArray() ? Array.getLength(object) : 0;
            shapes.add(type.getName().hashCode() * (2 * Integer.highestOneBit(length) + 1));
            mix(length);
            opaque |= length > MOST_OBJECTS;
            for (int i = 0; i < length && i < MOST_OBJECTS; i++) {
                refer(Array.get(object, i));
            }
            for (Field field : byIdentity ? List.<Field>of() : FIELDS.get(type)) {
                refer(field.get(object));
            }
        }
    }
}
