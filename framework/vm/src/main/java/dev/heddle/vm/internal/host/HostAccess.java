package dev.heddle.vm.internal.host;

import dev.heddle.vm.internal.CannotRunException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * The one class that breaks the host's encapsulation: it reads and writes any field, with no flag and no warning.
 *
 * <p>It calls the JDK's internal {@code Unsafe} by reflection, which starts faster than method handles do.
 */
public final class HostAccess {
    private static final int TRUSTED_MODES = -1;
    private static @Nullable HostAccess instance;

    private final Lookup trusted;
    private final MethodHandle setAccessible;
    private final Class<?> unsafeClass;
    private final Object unsafe;
    private final Method fieldOffset;
    private final @Nullable Method[] getters = new Method['Z' + 1];
    private final @Nullable Method[] setters = new Method['Z' + 1];

    private HostAccess() throws Throwable {
        trusted = trustedLookup();
        setAccessible = trusted.findSetter(AccessibleObject.class, "override", boolean.class);
        unsafeClass = Class.forName("jdk.internal.misc.Unsafe");
        unsafe = open(unsafeClass.getMethod("getUnsafe")).invoke(null);
        fieldOffset = open(unsafeClass.getMethod("objectFieldOffset", Class.class, String.class));
    }

    public static synchronized HostAccess get() {
        if (instance == null) {
            try {
                instance = new HostAccess();
            } catch (Throwable e) {
                throw CannotRunException.because(
                        "Heddle cannot read this JVM's objects. Run it with"
                                + " --add-opens java.base/java.lang.invoke=ALL-UNNAMED",
                        e);
            }
        }
        return instance;
    }

    private static Lookup trustedLookup() throws ReflectiveOperationException {
        try {
            Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
            Constructor<?> hidden = Lookup.class.getDeclaredConstructor(Class.class, Class.class, int.class);
            Constructor<?> callable =
                    (Constructor<?>) factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class)
                            .invoke(factory.getMethod("getReflectionFactory").invoke(null), Lookup.class, hidden);
            return (Lookup) callable.newInstance(Object.class, null, TRUSTED_MODES);
        } catch (ReflectiveOperationException | RuntimeException e) {
            Field field = Lookup.class.getDeclaredField("IMPL_LOOKUP");
            field.setAccessible(true);
            return (Lookup) field.get(null);
        }
    }

    /** A lookup with every right, as if it had been made inside the given class. */
    public Lookup lookupIn(Class<?> type) {
        return trusted.in(type);
    }

    /** Turns off the access checks of a field, method or constructor. */
    public <T extends AccessibleObject> T open(T member) {
        try {
            setAccessible.invokeExact((AccessibleObject) member, true);
            return member;
        } catch (Throwable e) {
            throw CannotRunException.because("Cannot open " + member, e);
        }
    }

    /** The offset of a field; that of a static one counts from its {@code Class} object. */
    public long offset(Class<?> owner, String field) {
        return (Long) required(call(fieldOffset, unsafe, owner, field));
    }

    /** Reads a field of the given descriptor kind, boxed. */
    public @Nullable Object read(Object base, long offset, char kind) {
        Method getter = getters[kind];
        if (getter == null) {
            getter = method(unsafeClass, "get" + accessorName(kind), Object.class, long.class);
            getters[kind] = getter;
        }
        return call(getter, unsafe, base, offset);
    }

    /** Reads a field of a JDK object whose class is known to have it. */
    public @Nullable Object field(Object object, String name) {
        for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : fields(type)) {
                if (field.getName().equals(name)) {
                    return read(object, offset(type, name), kindOf(field.getType()));
                }
            }
        }
        throw CannotRunException.unsupported("This JDK's " + object.getClass().getName() + " has no field " + name);
    }

    /** All the fields that a class declares, even those that reflection hides. */
    public Field[] fields(Class<?> type) {
        return (Field[]) required(call(method(Class.class, "getDeclaredFields0", boolean.class), type, false));
    }

    public void write(Object base, long offset, char kind, @Nullable Object value) {
        Method setter = setters[kind];
        if (setter == null) {
            setter = method(unsafeClass, "put" + accessorName(kind), Object.class, long.class, typeOf(kind));
            setters[kind] = setter;
        }
        call(setter, unsafe, base, offset, value);
    }

    /** Makes an object without running a constructor. */
    public Object allocate(Class<?> type) {
        return required(call(method(unsafeClass, "allocateInstance", Class.class), unsafe, type));
    }

    /** Whether a class's static initialiser has run to its end. */
    public boolean isInitialised(Class<?> type) {
        return Boolean.FALSE.equals(call(method(unsafeClass, "shouldBeInitialized", Class.class), unsafe, type));
    }

    public long arrayBase(Class<?> arrayType) {
        return ((Number) required(call(method(unsafeClass, "arrayBaseOffset", Class.class), unsafe, arrayType)))
                .longValue();
    }

    public int arrayScale(Class<?> arrayType) {
        return (Integer) required(call(method(unsafeClass, "arrayIndexScale", Class.class), unsafe, arrayType));
    }

    public Method method(Class<?> owner, String name, Class<?>... parameters) {
        try {
            return open(owner.getDeclaredMethod(name, parameters));
        } catch (NoSuchMethodException e) {
            throw CannotRunException.because("This JDK lacks a method that Heddle needs", e);
        }
    }

    /** Calls a JDK method that is not expected to throw. */
    public static @Nullable Object call(Method method, @Nullable Object receiver, @Nullable Object... arguments) {
        try {
            return method.invoke(receiver, arguments);
        } catch (InvocationTargetException e) {
            throw CannotRunException.because("The host failed in " + method.getName(), e.getTargetException());
        } catch (IllegalAccessException e) {
            throw CannotRunException.because("The host refused " + method.getName(), e);
        }
    }

    public static Object required(@Nullable Object value) {
        if (value == null) {
            throw CannotRunException.unsupported("This JDK's internals are not as Heddle expects");
        }
        return value;
    }

    /** The first letter of a type's descriptor, with {@code L} for arrays too. */
    public static char kindOf(Class<?> type) {
        return type.isPrimitive() ? type.descriptorString().charAt(0) : 'L';
    }

    public static Class<?> typeOf(char kind) {
        return switch (kind) {
            case 'Z' -> boolean.class;
            case 'B' -> byte.class;
            case 'C' -> char.class;
            case 'S' -> short.class;
            case 'I' -> int.class;
            case 'J' -> long.class;
            case 'F' -> float.class;
            case 'D' -> double.class;
            case 'V' -> void.class;
            default -> Object.class;
        };
    }

    /** The wrapper class of a primitive kind. */
    public static Class<?> boxOf(char kind) {
        return MethodType.methodType(typeOf(kind)).wrap().returnType();
    }

    private static String accessorName(char kind) {
        String name = typeOf(kind).getName();
        return kind == 'L' ? "Reference" : Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }
}
