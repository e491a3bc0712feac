package dev.heddle.internal.model.harness;

import dev.heddle.internal.description.Acquisition;
import dev.heddle.internal.description.LockSide;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The calls of a lock's processes, ready to run on a machine. What one call hands to the next (a view, a node) is a kept
 * result, which is dropped as soon as it has been passed, so that it tells no states apart.
 */
public final class LockCalls {
    /** How many times a process may hold a lock at once. Two would not tell a count from a flag. */
    static final int MOST_HOLDS = 3;

    // The slots of each process. Slot 0 stays empty.
    private static final int VIEW = 1;
    private static final int THREAD = 2;
    private static final int FIRST_NODE = 3;

    final List<Acquisition> acquisitions;

    private final Fixture fixture;
    private final Machine machine;
    private final Invocation[][] acquiring;
    /** By acquisition, process and depth; and last, for a node that is null. */
    private final Invocation[][][] releasing;

    private final @Nullable Invocation[] fetching;
    private final Invocation[] interrupting;
    private final Invocation clearing;
    private final Invocation nothing;

    /** Takes a fixture whose subject is newly made. The blocking calls come first, the writers' before the readers'. */
    public LockCalls(Fixture fixture, List<Acquisition> acquisitions) {
        this.fixture = fixture;
        this.machine = fixture.machine;
        this.acquisitions = acquisitions;
        Method interrupt = ofThread("interrupt");
        nothing = machine.prepare(ofThread("getName"), List.of(new Invocation.Kept(0)));
        clearing = machine.prepare(ofThread("interrupted"), List.of());
        acquiring = new Invocation[acquisitions.size()][fixture.workers];
        releasing = new Invocation[acquisitions.size()][fixture.workers][MOST_HOLDS + 1];
        fetching = new Invocation[acquisitions.size()];
        interrupting = new Invocation[fixture.workers];
        boolean keeps = false;
        boolean interrupts = false;
        for (int call = 0; call < acquisitions.size(); call++) {
            Acquisition acquisition = acquisitions.get(call);
            prepare(call, acquisition);
            keeps |= acquisition.side().passesNode() || acquisition.side().view() != null;
            interrupts |= acquisition.answersInterrupts();
        }
        if (keeps || interrupts) {
            // The number of slots is part of the state, so it must not change later.
            drop(slot(FIRST_NODE + (keeps ? MOST_HOLDS - 1 : -1), fixture.workers - 1));
        }
        for (int process = 0; interrupts && process < fixture.workers; process++) {
            fixture.runner.runAlone(machine.thread(process), machine.prepare(ofThread("currentThread"), List.of()));
            machine.keepResult(slot(THREAD, process), 'L');
            interrupting[process] = machine.prepare(interrupt, List.of(new Invocation.Kept(slot(THREAD, process))));
        }
    }

    private void prepare(int call, Acquisition acquisition) {
        LockSide side = acquisition.side();
        Method view = side.view();
        fetching[call] = view == null ? null : machine.prepare(view, List.of(Invocation.SUBJECT));
        for (int process = 0; process < fixture.workers; process++) {
            Object receiver = view == null ? Invocation.SUBJECT : new Invocation.Kept(slot(VIEW, process));
            acquiring[call][process] = prepare(acquisition.method(), receiver, acquisition.arguments(process));
            for (int depth = 0; depth <= MOST_HOLDS; depth++) {
                Object node = depth == MOST_HOLDS ? null : new Invocation.Kept(slot(FIRST_NODE + depth, process));
                releasing[call][process][depth] =
                        prepare(side.release(), receiver, side.releaseArguments(process, node));
            }
        }
    }

    private Invocation prepare(Method method, Object receiver, List<? extends @Nullable Object> arguments) {
        List<@Nullable Object> all = new ArrayList<>(arguments);
        all.add(0, receiver);
        return machine.prepare(method, all);
    }

    private static Method ofThread(String name) {
        try {
            return Thread.class.getMethod(name);
        } catch (NoSuchMethodException e) {
            throw new LinkageError("Thread has lost a method", e);
        }
    }

    private int slot(int kind, int process) {
        return 1 + (kind - 1) * fixture.workers + process;
    }

    private void drop(int slot) {
        fixture.runner.runAlone(fixture.main, nothing);
        machine.keepResult(slot, 'L');
    }

    /** The class of the object that has a side's methods. The state stays as it is. */
    public static Class<?> receiverOf(Fixture fixture, LockSide side) {
        Method view = side.view();
        if (view == null) {
            return fixture.subjectClass();
        }
        Machine machine = fixture.machine;
        int mark = machine.mark();
        Ending ending = fixture.runner.run(machine.thread(0), machine.prepare(view, List.of(Invocation.SUBJECT)));
        Class<?> type = ending == Ending.RETURNED && machine.result() != 0
                ? fixture.inspector.classOf((int) machine.result())
                : view.getReturnType();
        machine.release(mark);
        return type;
    }

    /** Whether a call on a new lock says that it is not supported. The state stays as it is. */
    public boolean isUnsupported(int call) {
        int mark = machine.mark();
        boolean isUnsupported = runToEnd(machine.thread(0), call, false) == Ending.THREW
                && Acquisition.isUnsupported(fixture.inspector.classOf((int) machine.result()));
        machine.release(mark);
        return isUnsupported;
    }

    /** Runs an acquisition, or the release that goes with it, with no search. */
    Ending runToEnd(GuestThread thread, int call, boolean releases) {
        Invocation fetch = fetching[call];
        if (fetch != null) {
            Ending ending = fixture.runner.run(thread, fetch);
            if (ending != Ending.RETURNED) {
                return ending;
            }
            keepView(thread);
        }
        Ending ending =
                fixture.runner.run(thread, releases ? release(thread, call, 0) : acquiring[call][thread.index()]);
        if (ending == Ending.RETURNED && !releases) {
            keepNode(thread, call, 0);
        }
        return ending;
    }

    /** Starts to fetch the object that has a call's method, unless that is the lock itself. */
    boolean beginFetch(GuestThread thread, int call) {
        Invocation fetch = fetching[call];
        if (fetch != null) {
            machine.begin(thread, fetch);
        }
        return fetch != null;
    }

    /** Takes the result of the fetch that has just ended. */
    void keepView(GuestThread thread) {
        machine.keepResult(slot(VIEW, thread.index()), 'L');
    }

    /** Takes the result of the acquisition that has just succeeded. */
    void keepNode(GuestThread thread, int call, int depth) {
        if (acquisitions.get(call).side().passesNode()) {
            machine.keepResult(slot(FIRST_NODE + depth, thread.index()), acquiring[call][thread.index()].resultKind());
        }
    }

    void beginAcquire(GuestThread thread, int call) {
        machine.begin(thread, acquiring[call][thread.index()]);
        dropView(thread, call);
    }

    void beginRelease(GuestThread thread, int call, int depth) {
        machine.begin(thread, release(thread, call, depth));
        dropView(thread, call);
        if (acquisitions.get(call).side().passesNode()) {
            drop(slot(FIRST_NODE + depth, thread.index()));
        }
    }

    private Invocation release(GuestThread thread, int call, int depth) {
        boolean isNull = acquisitions.get(call).side().passesNode()
                && fixture.inspector.keptResults()[slot(FIRST_NODE + depth, thread.index())] == 0;
        return releasing[call][thread.index()][isNull ? MOST_HOLDS : depth];
    }

    private void dropView(GuestThread thread, int call) {
        if (fetching[call] != null) {
            drop(slot(VIEW, thread.index()));
        }
    }

    /** Whether the acquisition that has just returned did not get the lock. */
    boolean wasRefused(int call) {
        return acquisitions.get(call).mayRefuse()
                && (machine.result() == 0 || Boolean.FALSE.equals(fixture.booleanResult(acquiring[call][0])));
    }

    void interrupt(int process) {
        fixture.runner.runAlone(fixture.main, interrupting[process]);
    }

    /** Takes an idle thread. */
    void clearInterrupt(GuestThread thread) {
        fixture.runner.runAlone(thread, clearing);
    }
}
