package dev.heddle.internal.model.harness;

import dev.heddle.internal.description.TimePasses;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.judge.LinearizationPoints;
import dev.heddle.internal.result.CallRecord;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Order;
import dev.heddle.internal.result.Run;
import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Inspector;
import dev.heddle.vm.internal.Machine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a harness along one schedule, and writes down all that happens. */
public final class Recorder implements AutoCloseable {
    private final Harness harness;
    private final Machine machine;
    private final Inspector inspector;
    private final List<Step> steps = new ArrayList<>();
    private final List<CallRecord> calls = new ArrayList<>();
    private final List<LinearizationPoints.Numbers> numbers = new ArrayList<>();

    /** By thread, the step of a call that is shown as started although the machine has taken it back. */
    private final Map<Integer, Integer> previewedCalls = new HashMap<>();

    private @Nullable Judge judge;
    private @Nullable Failure failure;
    private int loopStart = -1;
    private boolean isPreviewing;

    /** Starts from the very beginning, so that the calls before the search are written down too. */
    public Recorder(Harness harness) {
        this.harness = harness;
        this.machine = harness.machine;
        this.inspector = harness.inspector;
        harness.recorder = this;
        failure = harness.setUp();
        if (failure == null) {
            harness.restart();
            inspector.startTrace();
        }
    }

    /** The last failure that the harness reported on the way. */
    public @Nullable Failure failure() {
        return failure;
    }

    public void follow(int[] moves) {
        for (int move : moves) {
            Failure found = harness.apply(move);
            failure = found != null ? found : failure;
        }
    }

    /** Follows moves that lead back to the state they start from. */
    public void loop(int[] moves) {
        loopStart = moves.length > 0 ? steps.size() : -1;
        follow(moves);
    }

    /** Shows where each blocked thread stands. */
    public void showBlocked() {
        for (int index = 0; index < machine.threadCount(); index++) {
            GuestThread thread = machine.thread(index);
            if (thread.isRunning() && machine.options(thread) == 0) {
                int blocker = inspector.blockerOf(thread);
                steps.add(new Step(
                        index, Step.Type.BLOCKED, awaited(thread, blocker), null, machine.stackOf(thread), blocker));
            }
        }
    }

    private String awaited(GuestThread thread, int blocker) {
        String name = Objects.requireNonNullElse(inspector.nameOfAwaited(thread), "an object");
        String holder = blocker < 0 ? "" : ", held by " + harness.nameOf(blocker);
        return switch (thread.waitKind()) {
            case MONITOR -> "waits for the monitor of " + name + holder;
            case LOCK, LOCK_INTERRUPTIBLY -> "waits for " + name + holder;
            case NOTIFY -> "waits to be notified on " + name;
            case JOIN -> "waits for " + name + " to end";
            case SLEEP -> "sleeps";
            default -> Step.PARKED;
        };
    }

    /** Shows the first access of a move, which is not made. Returns null if the move has none. */
    public @Nullable Event preview(int move) {
        int mark = machine.mark();
        int stepCount = steps.size();
        isPreviewing = true;
        List<CallRecord> callsSoFar = List.copyOf(calls);
        harness.apply(move);
        String cell = inspector.nameOfFirstCell();
        List<Step> made = List.copyOf(steps.subList(stepCount, steps.size()));
        steps.subList(stepCount, steps.size()).clear();
        calls.clear();
        calls.addAll(callsSoFar);
        machine.release(mark);
        isPreviewing = false;
        for (Step step : made) {
            Event event = step.event();
            if (step.type() == Step.Type.CALL) {
                previewedCalls.put(step.thread(), steps.size());
                steps.add(step);
            } else if (event != null && event.target().equals(cell)) {
                steps.add(Step.of(Step.Type.RACE, event));
                return event;
            }
        }
        return null;
    }

    public Counterexample finish(Failure shown, String replay) {
        Run run = finish(shown.kind() == FailureKind.NOT_LINEARIZABLE ? order(lastReturned()) : Order.NONE);
        return new Counterexample(shown, run.threads(), run.calls(), run.steps(), loopStart, replay, run.order());
    }

    /** Ends a run that did not fail. */
    public Run finishValid() {
        return finish(order(-1));
    }

    private Run finish(Order order) {
        List<String> threads = new ArrayList<>();
        for (int index = 0; index < machine.threadCount(); index++) {
            threads.add(harness.nameOf(index));
        }
        harness.listUnstarted(this);
        return new Run(threads, List.copyOf(calls), List.copyOf(steps), loopStart, order);
    }

    private Order order(int impossible) {
        return judge == null
                ? new Order(List.of(), impossible)
                : LinearizationPoints.of(judge, calls, numbers, impossible);
    }

    private int lastReturned() {
        int last = -1;
        for (int i = 0; i < calls.size(); i++) {
            last = calls.get(i).end() > (last < 0 ? -1 : calls.get(last).end()) ? i : last;
        }
        return last;
    }

    @Override
    public void close() {
        harness.recorder = null;
        inspector.stopTrace();
    }

    void takeEvents() {
        for (Event event : inspector.drainTrace()) {
            if (!isInsideMailbox(event) && !isSaidByItsCall(event) && !takesBackIdleWakeUp(event)) {
                steps.add(Step.of(Step.Type.EVENT, event));
            }
        }
    }

    /** A thread that wakes for no reason, only reads and waits again has changed nothing, so none of that is shown. */
    private boolean takesBackIdleWakeUp(Event event) {
        if (event.action() != Action.WAIT || loopStart >= 0 || isPreviewing) {
            return false;
        }
        int woke = steps.size() - 1;
        while (isStep(woke, event.thread(), Action.READ)) {
            woke--;
        }
        boolean isIdle = isStep(woke, event.thread(), Action.WAKE_SPURIOUSLY)
                && isStep(woke - 1, event.thread(), Action.WAIT)
                && steps.get(woke - 1).stack().equals(event.stack());
        if (isIdle) {
            steps.subList(woke, steps.size()).clear();
        }
        return isIdle;
    }

    private boolean isStep(int at, int thread, Action action) {
        Event event = at < 0 ? null : steps.get(at).event();
        return event != null && event.thread() == thread && event.action() == action;
    }

    /** The step of a scenario that lets time pass is named after all that it does. */
    private static boolean isSaidByItsCall(Event event) {
        List<Frame> stack = event.stack();
        return !stack.isEmpty() && stack.get(stack.size() - 1).className().equals(TimePasses.class.getName());
    }

    /** Of how Heddle resumes a suspended call, a schedule shows only who wakes whom. */
    private static boolean isInsideMailbox(Event event) {
        return event.action() != Action.UNPARK
                && event.action() != Action.WAKE
                && GuestInterrupts.isInMailbox(event.stack());
    }

    void add(int thread, Step.Type type, String text) {
        steps.add(new Step(thread, type, type == Step.Type.RETURN ? ending(text) : text));
    }

    private String ending(String result) {
        return machine.threw() ? Step.THROWS + result : result;
    }

    /** A call of a scenario starts. */
    void call(int thread, CallRecord.Part part, String call) {
        calls.add(new CallRecord(thread, part, call, null, steps.size(), -1));
        add(thread, Step.Type.CALL, call);
    }

    void unstarted(int thread, String call) {
        Integer start = previewedCalls.remove(thread);
        calls.add(new CallRecord(thread, CallRecord.Part.PARALLEL, call, null, start == null ? -1 : start, -1));
    }

    /** Gives a thread's latest call, and its result if it has one yet, the numbers that a judge knows them by. */
    void number(int thread, @Nullable Judge by, int call, int result) {
        judge = by;
        int at = latestCall(thread);
        if (at < numbers.size()) {
            numbers.set(at, new LinearizationPoints.Numbers(call, result));
        } else {
            numbers.add(new LinearizationPoints.Numbers(call, result));
        }
    }

    private int latestCall(int thread) {
        int at = calls.size() - 1;
        while (calls.get(at).thread() != thread) {
            at--;
        }
        return at;
    }

    void returned(int thread, String result) {
        int at = latestCall(thread);
        CallRecord open = calls.get(at);
        calls.set(at, new CallRecord(thread, open.part(), open.call(), ending(result), open.start(), steps.size()));
        add(thread, Step.Type.RETURN, result);
    }
}
