package dev.heddle.internal.model.harness;

import dev.heddle.internal.description.kotlin.SuspendFunctions;
import dev.heddle.internal.judge.GaveUp;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Inspector;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.Scope;
import dev.heddle.vm.internal.Wait;
import java.lang.reflect.Method;
import java.util.List;

/** Interrupts the workers of a machine from outside. The static methods are what runs in the machine for that. */
final class GuestInterrupts {
    private final Fixture fixture;
    private final Machine machine;
    private final Invocation[] enlistments;
    private final Invocation[] interruptions;
    private final Invocation clearing;

    GuestInterrupts(Fixture fixture) {
        this.fixture = fixture;
        this.machine = fixture.machine;
        Thread[] workers = new Thread[fixture.workers];
        enlistments = new Invocation[workers.length];
        interruptions = new Invocation[workers.length];
        for (int index = 0; index < workers.length; index++) {
            enlistments[index] =
                    machine.prepare(method("enlistInGuest", Thread[].class, int.class), List.of(workers, index));
            interruptions[index] =
                    machine.prepare(method("interruptInGuest", Thread[].class, int.class), List.of(workers, index));
        }
        clearing = machine.prepare(method("clearInGuest"), List.of());
    }

    private static Method method(String name, Class<?>... parameters) {
        try {
            return GuestInterrupts.class.getDeclaredMethod(name, parameters);
        } catch (NoSuchMethodException e) {
            throw new LinkageError("Heddle has lost a method", e);
        }
    }

    static void enlistInGuest(Thread[] workers, int index) {
        workers[index] = Thread.currentThread();
    }

    static void interruptInGuest(Thread[] workers, int index) {
        workers[index].interrupt();
    }

    static void clearInGuest() {
        Thread.interrupted();
    }

    /** Must come first, while every worker is idle. */
    void enlist() {
        for (int index = 0; index < enlistments.length; index++) {
            fixture.runner.runAlone(machine.thread(index), enlistments[index]);
        }
    }

    void interrupt(GuestThread worker) {
        run(fixture.main, interruptions[worker.index()]);
    }

    /** Takes back an interrupt that the call which has just ended left unanswered. */
    void clear(GuestThread worker) {
        run(worker, clearing);
    }

    private void run(GuestThread thread, Invocation invocation) {
        machine.begin(thread, invocation);
        boolean ended = false;
        while (!ended) {
            ended = machine.step(thread, 0, Scope.CONCURRENT);
        }
        machine.footprint().clear();
    }

    /** Whether the call that has just ended did so as one that gives up does. */
    boolean gaveUp(PlannedCall call) {
        if (!machine.threw()) {
            return false;
        }
        GaveUp sign = GaveUp.of(call);
        boolean shows = sign.isShownBy(fixture.inspector.classOf((int) machine.result()));
        for (Inspector.Cause cause :
                shows ? List.<Inspector.Cause>of() : fixture.inspector.causesOf((int) machine.result())) {
            shows |= cause.className().equals(sign.asThrown().className());
        }
        return shows;
    }

    /** Whether a thread's next step is one of those by which a suspended call waits or is resumed. */
    static boolean isInMailbox(Machine machine, GuestThread thread) {
        return isInMailbox(machine.stackOf(thread));
    }

    static boolean isInMailbox(List<Frame> stack) {
        for (Frame frame : stack) {
            if (frame.origin() != Origin.JDK) {
                return SuspendFunctions.isMailbox(frame.className());
            }
        }
        return false;
    }

    static boolean isSuspended(Machine machine, GuestThread thread) {
        return thread.waitKind() == Wait.PARK && isInMailbox(machine, thread);
    }
}
