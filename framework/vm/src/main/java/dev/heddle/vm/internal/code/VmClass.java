package dev.heddle.vm.internal.code;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.ClassFile.Declaration;
import dev.heddle.vm.internal.host.HostAccess;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;

/** A class as the machine sees it: the layout of its objects, and its methods. */
public final class VmClass {
    /** The slot of an object's first field. The slots before it are the heap's. */
    public static final int FIRST_FIELD = 3;

    /** Starts the name of a field that the machine adds to a JDK class. */
    public static final String ADDED_PREFIX = "heddle$";

    public final Program program;
    public final int id;
    public final String name;
    public final Origin origin;
    public final @Nullable VmClass superclass;

    /** The kind of the elements if this is an array class, and 0 otherwise. */
    public final char elementKind;

    public final Ordering ordering;
    public final boolean isThread;
    /** Whether this is a stream or a log handler, whose monitor is held while it writes. */
    public final boolean isOutput;
    /** In slot order, inherited ones first. */
    public final VmField[] fields;

    public final int[] referenceSlots;
    public final int[] primitiveSlots;

    /** Null for the class of a lambda that the guest linked. */
    private final @Nullable Class<?> host;

    final List<Class<?>> interfaces;
    private final @Nullable ClassFile file;
    private final List<Declaration> declaredFields;
    private final Map<String, VmMethod> methods = new HashMap<>();
    private final boolean holdsStatics;
    private @Nullable VmClass statics;
    private @Nullable Lookup lookup;
    private @Nullable VmMethod[] dispatchTable = new VmMethod[0];
    private volatile @Nullable VmField @Nullable [] fieldsByOffset;
    private volatile boolean initialized;
    private int arrayLocation = -1;
    private int hostArrayBase;
    private int hostArrayScale;

    /** How a class is declared, whether by a class file or by the machine. */
    record Shape(
            String name,
            @Nullable Class<?> host,
            Origin origin,
            @Nullable VmClass superclass,
            List<Class<?>> interfaces,
            List<Declaration> fields,
            @Nullable ClassFile file) {}

    VmClass(Program program, Shape shape, boolean holdsStatics) {
        this.program = program;
        this.holdsStatics = holdsStatics;
        name = shape.name();
        host = shape.host();
        origin = shape.origin();
        ordering = Ordering.of(name, origin);
        superclass = shape.superclass();
        interfaces = shape.interfaces();
        file = shape.file();
        declaredFields = shape.fields();
        elementKind = host != null && host.isArray() ? HostAccess.kindOf(host.getComponentType()) : 0;
        isThread = !holdsStatics && (host == Thread.class || (superclass != null && superclass.isThread));
        isOutput = !holdsStatics
                && (name.equals("java.io.PrintStream")
                        || name.equals("java.util.logging.Handler")
                        || (superclass != null && superclass.isOutput));
        List<VmField> layout = new ArrayList<>(superclass == null ? List.of() : Arrays.asList(superclass.fields));
        for (Declaration field : declaredFields) {
            if (Modifier.isStatic(field.access()) == holdsStatics) {
                layout.add(new VmField(
                        this, field.name(), field.descriptor(), field.access(), FIRST_FIELD + layout.size()));
            }
        }
        fields = layout.toArray(new VmField[0]);
        referenceSlots = slotsOf(fields, true);
        primitiveSlots = slotsOf(fields, false);
        id = program.register(this);
    }

    private static int[] slotsOf(VmField[] fields, boolean references) {
        int[] slots = new int[fields.length];
        int count = 0;
        for (VmField field : fields) {
            if ((field.kind == 'L') == references) {
                slots[count++] = field.slot;
            }
        }
        return Arrays.copyOf(slots, count);
    }

    public Class<?> host() {
        if (host == null) {
            throw CannotRunException.unsupported("The lambda " + name + " exists only inside the machine");
        }
        return host;
    }

    public boolean hasHost() {
        return host != null;
    }

    public boolean is(Class<?> type) {
        return host == type && !holdsStatics;
    }

    public boolean isArray() {
        return elementKind != 0;
    }

    public boolean holdsStatics() {
        return holdsStatics;
    }

    /** The interfaces that this class names itself. */
    public List<Class<?>> interfaces() {
        return interfaces;
    }

    public @Nullable String sourceFile() {
        return file == null ? null : file.sourceFile;
    }

    public boolean isSubtypeOf(Class<?> type) {
        if (host != null) {
            return host == type || type.isAssignableFrom(host);
        }
        for (Class<?> implemented : interfaces) {
            if (type.isAssignableFrom(implemented)) {
                return true;
            }
        }
        return false;
    }

    /** The class of the one object that holds this class's static fields. */
    public VmClass statics() {
        synchronized (program) {
            if (statics == null) {
                statics = new VmClass(
                        program, new Shape(name, host, origin, null, List.of(), declaredFields, null), true);
            }
            return statics;
        }
    }

    /** Whether the class file gives a static field its value, so that no initialiser does. */
    public boolean hasConstantValue(String field) {
        return file != null && file.constants.contains(field);
    }

    /** Has the host run the static initialiser, if it has not yet and the machine does not. */
    public void initialize() {
        if (initialized || host == null || host.isHidden() || host.isArray()) {
            return;
        }
        VmClass type = program.classOf(host);
        if (program.initialisers.runsInMachine(type)) {
            Objects.requireNonNull(type.superclass).initialize();
        } else {
            try {
                Class.forName(name, true, host.getClassLoader());
            } catch (ClassNotFoundException | LinkageError e) {
                throw CannotRunException.because(
                        "The static initialiser of " + name + " failed", e.getCause() != null ? e.getCause() : e);
            }
        }
        initialized = true;
    }

    /** What {@code MethodHandles.lookup()} gives this class: always the same object, so that states stay equal. */
    public Lookup lookup() {
        synchronized (program) {
            if (lookup == null) {
                lookup = HostAccess.get().lookupIn(host());
            }
            return lookup;
        }
    }

    public VmField fieldAt(int slot) {
        return fields[slot - FIRST_FIELD];
    }

    /** A field that the class is known to have or inherit. */
    public VmField field(String fieldName) {
        VmField field = findField(fieldName);
        if (field == null) {
            throw CannotRunException.unsupported("The class " + name + " has no field " + fieldName);
        }
        return field;
    }

    public @Nullable VmField findField(String fieldName) {
        for (int i = fields.length - 1; i >= 0; i--) {
            if (fields[i].name.equals(fieldName)) {
                return fields[i];
            }
        }
        return null;
    }

    /** The field that the host keeps at an offset, as {@code Unsafe} and field handles name it. */
    public @Nullable VmField fieldAtOffset(long offset) {
        @Nullable VmField[] table = fieldsByOffset;
        if (table == null) {
            table = new VmField[0];
            for (VmField field : fields) {
                if (!field.isAdded()) {
                    int at = (int) field.hostOffset();
                    table = at < table.length ? table : Arrays.copyOf(table, at + 16);
                    table[at] = field;
                }
            }
            fieldsByOffset = table;
        }
        return offset >= 0 && offset < table.length ? table[(int) offset] : null;
    }

    /** The offset at which the host keeps the first element of an array of this class. */
    public long hostArrayBase() {
        if (hostArrayBase == 0) {
            hostArrayBase = (int) HostAccess.get().arrayBase(host());
        }
        return hostArrayBase;
    }

    public int hostArrayScale() {
        if (hostArrayScale == 0) {
            hostArrayScale = HostAccess.get().arrayScale(host());
        }
        return hostArrayScale;
    }

    /** The location of the elements of arrays of this class that no instruction allocated. */
    public int arrayLocation() {
        synchronized (program) {
            if (arrayLocation < 0) {
                arrayLocation = program.newLocation(null);
            }
            return arrayLocation;
        }
    }

    /** The method that a virtual call reaches on an object of this class. */
    public VmMethod dispatch(int selector) {
        @Nullable VmMethod[] table = dispatchTable;
        VmMethod method = selector < table.length ? table[selector] : null;
        return method != null ? method : extendDispatchTable(selector);
    }

    private VmMethod extendDispatchTable(int selector) {
        synchronized (program) {
            VmMethod method = Resolution.select(this, program.selected(selector));
            if (selector >= dispatchTable.length) {
                dispatchTable = Arrays.copyOf(dispatchTable, selector + 16);
            }
            dispatchTable[selector] = method;
            return method;
        }
    }

    /** A method that this class itself declares. */
    public @Nullable VmMethod declaredMethod(String methodName, String descriptor) {
        synchronized (program) {
            String key = methodName + descriptor;
            VmMethod method = methods.get(key);
            if (method == null) {
                Declaration declared = file == null ? null : file.methods.get(key);
                method = declared != null
                        ? new VmMethod(this, methodName, descriptor, declared.access(), null)
                        : file == null ? GeneratedClasses.method(this, methodName, descriptor) : null;
                if (method != null) {
                    methods.put(key, method);
                }
            }
            return method;
        }
    }

    /** The descriptors of the methods of one name that this class's file declares. */
    public List<String> descriptorsOf(String methodName) {
        List<String> descriptors = new ArrayList<>();
        if (file != null) {
            for (Declaration method : file.methods.values()) {
                if (method.name().equals(methodName)) {
                    descriptors.add(method.descriptor());
                }
            }
        }
        return descriptors;
    }

    /** Adds a method that has no bytecode of its own: the binder gives it a meaning. */
    VmMethod declareNative(String methodName, String descriptor, int access) {
        VmMethod method = new VmMethod(this, methodName, descriptor, access | Modifier.NATIVE, null);
        methods.put(methodName + descriptor, method);
        return method;
    }

    void declare(VmMethod method) {
        methods.put(method.name + method.descriptor, method);
    }

    /** Makes a static method whose names resolve as this class's do. It is no member of the class. */
    public VmMethod generate(String methodName, String descriptor, VmMethod.Body body) {
        synchronized (program) {
            return new VmMethod(this, methodName, descriptor, Modifier.STATIC, body);
        }
    }

    /** Reads a method that the class file declares, and says whether it does. */
    boolean readIfDeclared(String methodName, String descriptor, MethodVisitor visitor) {
        if (file == null || !file.methods.containsKey(methodName + descriptor)) {
            return false;
        }
        file.readBody(methodName, descriptor, visitor);
        return true;
    }

    void readBody(VmMethod method, MethodVisitor visitor) {
        if (file == null) {
            throw GeneratedClasses.noClassFile(this);
        }
        file.readBody(method.name, method.descriptor, visitor);
    }

    @Override
    public String toString() {
        return name;
    }
}
