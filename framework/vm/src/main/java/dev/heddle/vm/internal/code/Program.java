package dev.heddle.vm.internal.code;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.Policy;
import dev.heddle.vm.internal.code.ClassFile.Declaration;
import dev.heddle.vm.internal.host.ClassFiles;
import dev.heddle.vm.internal.host.HostAccess;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;
import java.net.URL;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The classes of one check, loaded as they are needed. Machines on several threads share it: loading takes this
 * object's lock, and the tables never move, so reading by id needs none.
 */
public final class Program {
    /** Decides which methods the machine carries out itself, and which fields it needs for that. */
    public interface Binder {
        VmMethod.@Nullable Replacement bind(VmMethod method);

        /** Each is a name, a space and a descriptor. */
        List<String> addedFields(String className);
    }

    /** How many classes, methods and fields one check can touch, each. Ids fit in 16 bits. */
    public static final int CAPACITY = 1 << 16;

    public static final String STAND_INS = "dev.heddle.vm.internal.standins.";
    private static final String TRUSTED_PACKAGE = "java.util.concurrent.locks.";

    public final Policy policy;
    public final VmClass[] classes = new VmClass[CAPACITY];
    public final VmMethod[] methods = new VmMethod[CAPACITY];

    /** By location; null where the location stands for array elements. */
    public final @Nullable VmField[] fields = new VmField[CAPACITY];

    public final StaticInitialisers initialisers = new StaticInitialisers(this);

    final Binder binder;

    /** The methods written for the host's method handles. */
    final IdentityHashMap<MethodHandle, VmMethod> handles = new IdentityHashMap<>();

    /** The methods that {@link Forwarder} has written. */
    final Map<List<Object>, VmMethod> forwarders = new HashMap<>();

    private final IdentityHashMap<Class<?>, VmClass> byHost = new IdentityHashMap<>();
    private final Map<Class<?>, String> sources = new ConcurrentHashMap<>();
    private final List<VmMethod> selectors = new ArrayList<>();

    // Id 0 is never given out, so that 0 can mean "none".
    private int classCount = 1;
    private int methodCount = 1;
    private int locationCount = 1;
    private int constantCount;
    private boolean usesJdkLocks;

    public Program(Policy policy, Binder binder) {
        this.policy = policy;
        this.binder = binder;
    }

    /** The field at a location that is known to be one. */
    public VmField field(int location) {
        return Objects.requireNonNull(fields[location]);
    }

    public synchronized VmClass classOf(Class<?> host) {
        VmClass known = byHost.get(host);
        if (known == null) {
            known = load(host);
            byHost.put(host, known);
        }
        return known;
    }

    private VmClass load(Class<?> host) {
        Class<?> parent = host.isInterface() ? Object.class : host.getSuperclass();
        byte[] bytes = ClassFiles.of(host);
        ClassFile file = bytes == null ? null : new ClassFile(host.getName(), bytes);
        List<Declaration> declared = new ArrayList<>();
        if (file != null) {
            declared.addAll(file.fields);
        } else if (!host.isArray()) {
            for (Field field : HostAccess.get().fields(host)) {
                declared.add(
                        new Declaration(field.getName(), field.getType().descriptorString(), field.getModifiers()));
            }
        }
        for (String added : binder.addedFields(host.getName())) {
            int space = added.indexOf(' ');
            declared.add(
                    new Declaration(VmClass.ADDED_PREFIX + added.substring(0, space), added.substring(space + 1), 0));
        }
        VmClass superclass = parent == null ? null : classOf(parent);
        return new VmClass(
                this,
                new VmClass.Shape(
                        host.getName(),
                        host,
                        originOf(host),
                        superclass,
                        List.of(host.getInterfaces()),
                        declared,
                        file),
                false);
    }

    /** The class that a name in another class's code stands for. */
    public static Class<?> resolve(VmClass context, String internalName) {
        Class<?> from = context.host();
        String name = internalName.replace('/', '.');
        try {
            return Class.forName(name, false, name.startsWith(STAND_INS) ? ownLoader() : from.getClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            throw CannotRunException.because(
                    "The class " + name + ", which " + from.getName() + " uses, is not on the class path", e);
        }
    }

    private static @Nullable ClassLoader ownLoader() {
        return Program.class.getClassLoader();
    }

    Origin originOf(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        if (loader == null
                || loader == ClassLoader.getPlatformClassLoader()
                || type.getName().startsWith(STAND_INS)) {
            return Origin.JDK;
        }
        String source = sourceOf(type);
        for (Class<?> own : policy.ownClasses()) {
            if (source.equals(sourceOf(own))) {
                return Origin.USER;
            }
        }
        return source.endsWith(".jar") ? Origin.LIBRARY : Origin.USER;
    }

    /** Whether two classes come from one jar or folder. */
    public boolean shareSource(VmClass type, VmClass other) {
        return type.hasHost()
                && other.hasHost()
                && sources.computeIfAbsent(type.host(), Program::sourceOf)
                        .equals(sources.computeIfAbsent(other.host(), Program::sourceOf));
    }

    private static String sourceOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        URL location = source == null ? null : source.getLocation();
        return location == null ? "" : location.getPath();
    }

    int grainOf(VmClass owner, String method) {
        if (policy.isAtomic(owner.name, method)) {
            return VmMethod.ATOMIC;
        }
        boolean trusted = owner.name.startsWith(TRUSTED_PACKAGE);
        usesJdkLocks |= trusted;
        return trusted ? VmMethod.TRUSTED : AtomicMethods.has(owner, method) ? VmMethod.COLLECTION : VmMethod.STEPWISE;
    }

    /** Whether any code that has run so far calls into {@code java.util.concurrent.locks}. */
    public synchronized boolean usesJdkLocks() {
        return usesJdkLocks;
    }

    synchronized int register(VmClass type) {
        classes[checked(classCount, "classes")] = type;
        return classCount++;
    }

    synchronized int register(VmMethod method) {
        methods[checked(methodCount, "methods")] = method;
        return methodCount++;
    }

    /** A new location, for a field or for the elements of the arrays from one source. */
    public synchronized int newLocation(@Nullable VmField field) {
        fields[checked(locationCount, "fields")] = field;
        return locationCount++;
    }

    /** A new index under which each heap remembers its copy of a constant. */
    public synchronized int newConstant() {
        return constantCount++;
    }

    synchronized int newSelector(VmMethod method) {
        selectors.add(method);
        return selectors.size() - 1;
    }

    synchronized VmMethod selected(int selector) {
        return selectors.get(selector);
    }

    private static int checked(int count, String what) {
        if (count == CAPACITY) {
            throw CannotRunException.limit("The code under test uses more than " + CAPACITY + " " + what);
        }
        return count;
    }
}
