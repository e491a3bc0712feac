package dev.heddle.internal.model.harness;

import dev.heddle.internal.description.Waiting;
import dev.heddle.internal.judge.DualAutomaton;
import dev.heddle.internal.judge.DualAutomaton.Act;
import dev.heddle.internal.judge.GaveUp;
import dev.heddle.internal.judge.SequentialMethods;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Scope;
import dev.heddle.vm.internal.Wait;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes one step of an object whose calls meet: a call runs until it waits, and then each waiting call that can go on does,
 * before any other begins. No call is ever preempted. A seat is a worker of the machine, whose tag holds the number of its
 * call, and above that the result which the call would give if it timed out now.
 */
final class CooperativeRunner {
    private static final int MOST_ROUNDS = 8;

    private final Fixture fixture;
    private final Machine machine;
    private final DualAutomaton automaton;
    private final boolean isOwn;
    private final GuestInterrupts interrupts;
    private final Map<Integer, Invocation> invocations = new HashMap<>();

    private IntUnaryOperator chooser = options -> 0;
    private int[] results = new int[0];

    /** The seats whose calls have been told to give up in this step. */
    private final BitSet told = new BitSet();

    CooperativeRunner(Fixture fixture, DualAutomaton automaton, boolean isOwn) {
        this.fixture = fixture;
        this.machine = fixture.machine;
        this.automaton = automaton;
        this.isOwn = isOwn;
        interrupts = new GuestInterrupts(fixture);
        interrupts.enlist();
    }

    int callAt(int seat) {
        return (int) machine.thread(seat).tag();
    }

    private static int loneResultOf(GuestThread thread) {
        return (int) (thread.tag() >>> 32);
    }

    /** By seat, the results of the calls that ended; or null if the act is not possible. */
    int @Nullable [] perform(Act act, int seat, int call, IntUnaryOperator choices) {
        chooser = choices;
        results = new int[fixture.workers];
        told.clear();
        GuestThread thread = machine.thread(seat);
        if (!thread.isRunning()) {
            begin(thread, call);
        }
        if (act == Act.BEGIN) {
            goOn(thread);
            settle(thread);
        } else if (act == Act.INTERRUPT) {
            tell(thread);
        }
        if (results[seat] == 0 && (act != Act.BEGIN || !automaton.mayWait(call))) {
            if ((told.isEmpty() && loneResultOf(thread) == 0)
                    || new SoloRun(fixture, thread, chooser).run() != SoloRun.Ending.ENDED) {
                return null;
            }
            end(thread, resultOf(thread));
            settle(thread);
        }
        boolean isAllowed = act != Act.INTERRUPT
                || (automaton.results.get(results[seat]) instanceof GaveUp && (!isOwn || isBroken(thread, call)));
        return isAllowed ? results : null;
    }

    private void begin(GuestThread thread, int number) {
        machine.setTag(thread, number);
        machine.begin(thread, invocationOf(number));
    }

    private Invocation invocationOf(int number) {
        return invocations.computeIfAbsent(number, unused -> {
            PlannedCall call = automaton.call(number);
            return fixture.prepare(
                    isOwn ? call.operation.body() : SequentialMethods.find(fixture.subjectClass(), call), call);
        });
    }

    private void tell(GuestThread thread) {
        told.set(thread.index());
        interrupts.interrupt(thread);
    }

    /**
     * An object may not excuse its own loss of a permit, so giving up may have only one effect: to break the object for all
     * to see, as it does a barrier. The same call then throws at once.
     */
    private boolean isBroken(GuestThread thread, int call) {
        int mark = machine.mark();
        begin(thread, call);
        SoloRun run = new SoloRun(fixture, thread, options -> 0);
        boolean throwsAtOnce = run.run() == SoloRun.Ending.ENDED && !run.hasPaused() && machine.threw();
        machine.release(mark);
        return throwsAtOnce;
    }

    /** Runs a thread until it ends or waits. */
    private void goOn(GuestThread thread) {
        SoloRun run = new SoloRun(fixture, thread, chooser);
        SoloRun.Ending ending = run.run();
        int result = ending == SoloRun.Ending.ENDED ? resultOf(thread) : 0;
        if (ending == SoloRun.Ending.ENDED && !run.hasPaused()) {
            end(thread, result);
            return;
        }
        if (ending != SoloRun.Ending.WAITS) {
            run.backToPause();
        }
        if (thread.index() < fixture.workers) {
            machine.setTag(thread, (long) result << 32 | callAt(thread.index()));
        }
    }

    /** Of the call that has just ended; 0 for a thread that the object started. */
    private int resultOf(GuestThread thread) {
        if (thread.index() >= fixture.workers) {
            return 0;
        }
        int number = callAt(thread.index());
        PlannedCall call = automaton.call(number);
        return told.get(thread.index()) && interrupts.gaveUp(call)
                ? automaton.results.numberOf(call, GaveUp.of(call))
                : GuestResults.numberOf(fixture, automaton.results, call, invocationOf(number));
    }

    private void end(GuestThread thread, int result) {
        if (thread.index() < fixture.workers) {
            int number = callAt(thread.index());
            GuestResults.keep(machine, automaton.call(number), invocationOf(number));
            results[thread.index()] = result;
            machine.setTag(thread, 0);
            if (told.get(thread.index())) {
                interrupts.clear(thread);
            }
        }
    }

    /** Lets the waiting calls go on until none can. The newest does not poll yet if that would be to sleep its time away. */
    private void settle(GuestThread newest) {
        for (int moves = 0; moves < MOST_ROUNDS * machine.threadCount(); moves++) {
            List<GuestThread> woken = new ArrayList<>();
            List<GuestThread> pollers = new ArrayList<>();
            for (int index = 0; index < machine.threadCount(); index++) {
                GuestThread thread = machine.thread(index);
                if (thread.isRunning() && isWoken(thread)) {
                    woken.add(thread);
                } else if (thread.isRunning()
                        && polls(thread)
                        && (index != newest.index() || loneResultOf(thread) == 0)) {
                    pollers.add(thread);
                }
            }
            if (!woken.isEmpty()) {
                resume(woken.get(woken.size() == 1 ? 0 : chooser.applyAsInt(woken.size())));
            } else if (!pollAny(pollers)) {
                return;
            }
        }
    }

    private boolean isWoken(GuestThread thread) {
        Wait kind = thread.waitKind();
        return (kind == Wait.PARK || kind == Wait.NOTIFY || kind == Wait.JOIN) && machine.options(thread) > 0;
    }

    /** Whether a waiting thread looks for its partner by itself. One that only has a time-out does not. */
    private boolean polls(GuestThread thread) {
        return machine.options(thread) > 0
                || (machine.mayTimeOut(thread) && (thread.waitKind() == Wait.SLEEP || loneResultOf(thread) == 0));
    }

    /** A class that the test gives as the specification also says what a prompt cancellation does to a call that was resumed. */
    private void resume(GuestThread thread) {
        if (!isOwn
                && thread.index() < fixture.workers
                && !told.get(thread.index())
                && automaton.call(callAt(thread.index())).operation.waiting().givingUp()
                        == Waiting.GivingUp.PROMPT_CANCELLATION
                && GuestInterrupts.isSuspended(machine, thread)
                && chooser.applyAsInt(2) == 1) {
            tell(thread);
        }
        goOn(thread);
    }

    private boolean pollAny(List<GuestThread> pollers) {
        int first = pollers.size() <= 1 ? 0 : chooser.applyAsInt(pollers.size());
        for (int i = 0; i < pollers.size(); i++) {
            if (poll(pollers.get((first + i) % pollers.size()))) {
                return true;
            }
        }
        return false;
    }

    /** Lets a thread look again, and keeps what it does unless that is to find nothing new. */
    private boolean poll(GuestThread thread) {
        long before = machine.fingerprint().high();
        int lone = loneResultOf(thread);
        int place = thread.place();
        int mark = machine.mark();
        SoloRun run = new SoloRun(fixture, thread, chooser);
        SoloRun.Ending ending = run.run();
        int result = ending == SoloRun.Ending.ENDED ? resultOf(thread) : 0;
        if (ending == SoloRun.Ending.ENDED && (lone == 0 || result != lone)) {
            end(thread, result);
            return true;
        }
        if (ending == SoloRun.Ending.RUNS_ON && run.wroteBeforePause()) {
            run.backToPause();
            return true;
        }
        if (ending == SoloRun.Ending.WAITS
                && (run.wrote() || thread.place() != place)
                && machine.fingerprint().high() != before) {
            return true;
        }
        machine.release(mark);
        return false;
    }

    /** Whether a waiting call would end if it woke for no reason, so that it has missed the wake-up that it was due. */
    boolean hasLostWakeUp() {
        boolean has = false;
        for (int seat = 0; seat < fixture.workers && !has; seat++) {
            GuestThread thread = machine.thread(seat);
            if (thread.isRunning() && machine.options(thread) == 0 && machine.mayWakeSpuriously(thread)) {
                int mark = machine.mark();
                has = machine.step(thread, 0, Scope.CONCURRENT)
                        || new SoloRun(fixture, thread, options -> 0).run() == SoloRun.Ending.ENDED;
                machine.release(mark);
            }
        }
        return has;
    }
}
