package dev.heddle.internal.description;

import dev.heddle.internal.description.Acquisition.Kind;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Finds the methods of a mutex or a read-write lock by their names. */
public final class LockMethods {
    /** The names that enter and leave, with the side as a first word (1) or a later one (2). */
    private static final List<String> SIDE_NAMES = List.of(
            "1Lock 1Unlock",
            "1Lock unlock2",
            "lock2 unlock2",
            "acquire2 release2",
            "acquire2Lock release2Lock",
            "start2 end2",
            "begin2 end2",
            "enter2 exit2");

    private static final List<List<Class<?>>> PROCESS_OR_NONE = List.of(List.of(int.class), List.of());
    private static final List<List<Class<?>>> TIME_OUTS =
            List.of(List.of(long.class, TimeUnit.class), List.of(Duration.class), List.of(long.class));

    private final List<Acquisition> blocking = new ArrayList<>();
    private final List<Acquisition> abortable = new ArrayList<>();
    private final Set<String> misfits = new LinkedHashSet<>();

    private LockMethods() {}

    /** Null if the class is no lock. */
    static @Nullable LockMethods of(Class<?> type) {
        Method read = find(type, "readLock", List.of());
        Method write = find(type, "writeLock", List.of());
        LockMethods methods = new LockMethods();
        if (read != null
                && write != null
                && methods.addSide(write.getReturnType(), false, write, "lock", "unlock")
                && methods.addSide(read.getReturnType(), true, read, "lock", "unlock")) {
            return methods;
        }
        for (String names : SIDE_NAMES) {
            methods = new LockMethods();
            if (methods.addSide(type, false, names.replace("1", "write").replace("2", "Write"))
                    && methods.addSide(type, true, names.replace("1", "read").replace("2", "Read"))) {
                return methods;
            }
        }
        methods = new LockMethods();
        return methods.addSide(type, false, "lock unlock") ? methods : null;
    }

    public boolean isReadWrite() {
        return blocking.size() > 1;
    }

    /** For each side, the call that never gives up. The writers' comes first. */
    public List<Acquisition> blocking() {
        return List.copyOf(blocking);
    }

    /** The calls that can give up, stubs included. */
    public List<Acquisition> abortable() {
        return List.copyOf(abortable);
    }

    /** The names of methods that look like such calls, but whose parameters or result do not fit. */
    public List<String> misfits() {
        return List.copyOf(misfits);
    }

    private boolean addSide(Class<?> type, boolean reads, String names) {
        int space = names.indexOf(' ');
        return addSide(type, reads, null, names.substring(0, space), names.substring(space + 1));
    }

    private boolean addSide(Class<?> type, boolean reads, @Nullable Method view, String enter, String leave) {
        for (boolean passesNode : new boolean[] {false, true}) {
            for (List<Class<?>> process : PROCESS_OR_NONE) {
                Method lock = find(type, enter, process);
                LockSide side = lock == null ? null : sideOf(type, reads, view, lock, leave, passesNode);
                if (lock != null && side != null) {
                    Acquisition plain = new Acquisition(side, Kind.BLOCKING, lock);
                    blocking.add(plain);
                    String attempt = "try" + Character.toUpperCase(enter.charAt(0)) + enter.substring(1);
                    addAbortable(type, plain, attempt);
                    addAbortable(type, plain, enter + "Interruptibly");
                    return true;
                }
            }
        }
        return false;
    }

    private static @Nullable LockSide sideOf(
            Class<?> type, boolean reads, @Nullable Method view, Method lock, String leave, boolean passesNode) {
        int none = LockSide.NOWHERE;
        boolean takesProcess = lock.getParameterCount() == 1;
        if (!passesNode) {
            Method release = find(type, leave, List.of(lock.getParameterTypes()));
            return release == null ? null : new LockSide(reads, view, release, takesProcess ? 0 : none, none);
        }
        for (Method release : usable(type, leave)) {
            Class<?>[] types = release.getParameterTypes();
            for (int node = types.length - 1; node >= 0; node--) {
                boolean restFits =
                        types.length == 1 || (types.length == 2 && takesProcess && types[1 - node] == int.class);
                if (restFits && types[node].isAssignableFrom(lock.getReturnType())) {
                    return new LockSide(reads, view, release, types.length == 1 ? none : 1 - node, node);
                }
            }
        }
        return null;
    }

    private void addAbortable(Class<?> type, Acquisition plain, String name) {
        Map<Kind, Acquisition> found = new EnumMap<>(Kind.class);
        for (Method method : usable(type, name)) {
            Kind kind = kindOf(method, plain);
            if (kind == null) {
                misfits.add(plain.side().nameOf(method));
            } else {
                found.putIfAbsent(kind, new Acquisition(plain.side(), kind, method));
            }
        }
        abortable.addAll(found.values());
    }

    /** Null if the method does not take what the blocking call does, or its result cannot be read. */
    private static @Nullable Kind kindOf(Method method, Acquisition plain) {
        List<Class<?>> process = List.of(plain.method().getParameterTypes());
        List<Class<?>> types = List.of(method.getParameterTypes());
        if (types.size() < process.size() || !types.subList(0, process.size()).equals(process)) {
            return null;
        }
        List<Class<?>> rest = types.subList(process.size(), types.size());
        Class<?> result = method.getReturnType();
        boolean passesNode = plain.side().passesNode();
        boolean givesNode = plain.method().getReturnType().isAssignableFrom(result);
        if (!method.getName().startsWith("try")) {
            return rest.isEmpty() && (givesNode || !passesNode) ? Kind.INTERRUPTIBLE : null;
        }
        boolean tells = passesNode
                ? givesNode && (!result.isPrimitive() || result == long.class)
                : result == boolean.class || result == Boolean.class;
        return !tells ? null : rest.isEmpty() ? Kind.IMMEDIATE : TIME_OUTS.contains(rest) ? Kind.TIMED : null;
    }

    private static @Nullable Method find(Class<?> type, String name, List<Class<?>> parameters) {
        for (Method method : usable(type, name)) {
            if (List.of(method.getParameterTypes()).equals(parameters)) {
                return method;
            }
        }
        return null;
    }

    /** A bridge comes last, since it may have lost the type of its result. */
    private static List<Method> usable(Class<?> type, String name) {
        List<Method> methods = new ArrayList<>();
        List<Method> bridges = new ArrayList<>();
        for (Method method : Members.methodsNamed(type, name)) {
            if (!Modifier.isPrivate(method.getModifiers())) {
                (method.isBridge() ? bridges : methods).add(method);
            }
        }
        methods.addAll(bridges);
        return methods;
    }
}
