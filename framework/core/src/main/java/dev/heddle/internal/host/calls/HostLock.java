package dev.heddle.internal.host.calls;

import dev.heddle.internal.description.Acquisition;
import dev.heddle.internal.description.LockSide;
import dev.heddle.internal.description.LockUse;
import dev.heddle.internal.result.FindingsBuilder;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The calls of a lock's processes on this JVM. It holds no record or lambda, whose fields Lincheck cannot read. */
public final class HostLock {
    /** What a process has while it is in the critical section. */
    public static final class Hold {
        private final Way way;
        private final @Nullable Object node;

        private Hold(Way way, @Nullable Object node) {
            this.way = way;
            this.node = node;
        }

        public boolean reads() {
            return way.reads;
        }
    }

    /** One acquisition, and its release. */
    private static final class Way {
        final boolean reads;
        final boolean mayRefuse;
        final @Nullable Method view;
        final Method acquire;
        final Method release;
        final int nodeAt;
        final Object[][] arguments;
        final @Nullable Object[][] releaseArguments;
        boolean isUnsupported;

        Way(Acquisition acquisition, int processes) {
            LockSide side = acquisition.side();
            reads = side.reads();
            mayRefuse = acquisition.mayRefuse();
            Method fetch = side.view();
            view = fetch == null ? null : HostCall.open(fetch);
            acquire = HostCall.open(acquisition.method());
            release = HostCall.open(side.release());
            nodeAt = side.nodeAt();
            arguments = new Object[processes][];
            releaseArguments = new Object[processes][];
            for (int process = 0; process < processes; process++) {
                arguments[process] = acquisition.arguments(process).toArray();
                releaseArguments[process] = side.releaseArguments(process, null).toArray();
            }
        }

        /** Gives the result, or a {@link Threw}. */
        @Nullable
        Object call(Method method, Object lock, @Nullable Object[] values) {
            try {
                return method.invoke(view == null ? lock : view.invoke(lock), values);
            } catch (InvocationTargetException e) {
                return new Threw(e.getTargetException());
            } catch (IllegalAccessException | NullPointerException e) {
                return new Threw(e);
            }
        }
    }

    private final Way[] ways;
    private final int sides;

    /** Takes the calls that processes enter by, the blocking ones first. */
    public HostLock(List<Acquisition> acquisitions, int processes) {
        ways = new Way[acquisitions.size()];
        int blocking = 0;
        for (int i = 0; i < ways.length; i++) {
            ways[i] = new Way(acquisitions.get(i), processes);
            blocking += acquisitions.get(i).kind() == Acquisition.Kind.BLOCKING ? 1 : 0;
        }
        sides = blocking;
    }

    /** The object that has a side's methods, or the lock if that cannot be had. */
    public static Object receiverOf(Object lock, LockSide side) {
        Method view = side.view();
        try {
            return view == null
                    ? lock
                    : Objects.requireNonNullElse(HostCall.open(view).invoke(lock), lock);
        } catch (ReflectiveOperationException e) {
            // The first process that enters will meet it too.
            return lock;
        }
    }

    public int ways() {
        return ways.length;
    }

    /** Enters by one of the calls, or if that gives up, by the blocking one. Gives a {@link Hold} or a {@link Threw}. */
    public Object enter(Object lock, int process, int index) {
        Way way = ways[index];
        Object result = way.call(way.acquire, lock, way.arguments[process]);
        if (result instanceof Threw threw) {
            if (index < sides || !Acquisition.isUnsupported(threw.exception().getClass())) {
                return threw;
            }
            way.isUnsupported = true;
        } else if (!way.mayRefuse || !Acquisition.isRefusal(result)) {
            return new Hold(way, result);
        }
        return enter(lock, process, way.reads ? 1 : 0);
    }

    /** Gives null, or what was thrown. */
    public @Nullable Threw leave(Object lock, int process, Hold hold) {
        Way way = hold.way;
        @Nullable Object[] values = way.releaseArguments[process];
        if (way.nodeAt != LockSide.NOWHERE) {
            values = values.clone();
            values[way.nodeAt] = hold.node;
        }
        return way.call(way.release, lock, values) instanceof Threw threw ? threw : null;
    }

    /** Says which calls were used, once the processes have ended. Takes the use whose calls this was made with. */
    public void describe(LockUse use, FindingsBuilder findings) {
        List<Acquisition> calls = use.all();
        boolean answersInterrupts = false;
        for (int i = 0; i < ways.length; i++) {
            if (ways[i].isUnsupported) {
                use.drop(calls.get(i));
            } else {
                answersInterrupts |= calls.get(i).answersInterrupts();
            }
        }
        use.notes().forEach(findings::addNote);
        use.warnings().forEach(findings::addWarning);
        findings.addGaps(use.gaps());
        if (answersInterrupts) {
            findings.addNote("No process was interrupted: only model checking does that.");
        }
        if (sides > 1) {
            findings.addNote("Whether readers share the lock was not checked: only model checking decides that.");
        }
    }
}
