package dev.heddle.internal.model.harness;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.InvariantDeclaration;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.scenario.EarlierResult;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Inspector;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.SequentialRunner;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import dev.heddle.vm.internal.launch.MachineFactory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A machine with its worker threads and, after them, a main thread that makes the subject and checks invariants. */
public final class Fixture {
    /** Gives the main thread the id 1. */
    private static final int MAIN_NUMBER = -839;

    public final Machine machine;
    public final Inspector inspector;
    public final SequentialRunner runner;
    public final int workers;
    public final GuestThread main;

    /** Whether results must be fit to compare. */
    public boolean comparesResults = true;

    public @Nullable Target threadSetUp;

    /** The call that made the subject, and a mark from just before it. */
    @Nullable
    Invocation construction;

    int beforeConstruction;

    /** The workers are named by a prefix and their index. */
    public Fixture(Machine machine, int workers, String namePrefix) {
        this.machine = machine;
        inspector = MachineFactory.inspectorOf(machine);
        this.workers = workers;
        runner = new SequentialRunner(machine);
        for (int index = 0; index < workers; index++) {
            machine.addThread(namePrefix + index, index);
        }
        main = machine.addThread("main", MAIN_NUMBER);
    }

    public void construct(Target factory, List<Object> arguments) {
        construction = prepareAlone(factory, arguments);
        beforeConstruction = machine.mark();
        construct(construction);
        GuestThreadSetUp.run(this, threadSetUp);
    }

    /** Makes the subject, with no search. */
    void construct(Invocation factory) {
        Ending ending = runner.run(main, factory);
        if (ending == Ending.BLOCKED) {
            throw CannotRunException.limit("Making the object never ends").at(machine.stackOf(main));
        }
        if (ending == Ending.THREW) {
            Failure failure = exception("Making the object");
            throw new MisuseException(failure.message()
                    + (failure.stack().isEmpty()
                            ? ""
                            : " It was thrown at " + failure.stack().get(0) + ".")
                    + " The factory or constructor must succeed");
        }
        if (machine.result() == 0) {
            throw new MisuseException("The factory returned null. Return a new object each time");
        }
        machine.setSubject((int) machine.result());
    }

    public String subjectName() {
        return ClassNames.simple(inspector.classNameOf(machine.subject()));
    }

    public Class<?> subjectClass() {
        return inspector.classOf(machine.subject());
    }

    /** The result of the call that has just returned, if it is a boolean, boxed or not. */
    @Nullable
    Boolean booleanResult(Invocation invocation) {
        char kind = invocation.resultKind();
        long result = machine.result();
        boolean isBoolean = kind == 'Z'
                || (kind == 'L'
                        && result != 0
                        && inspector.classNameOf((int) result).equals(Boolean.class.getName()));
        return isBoolean ? (Boolean) inspector.export(result, kind) : null;
    }

    /** Whether the guest has started a thread of its own, which may since have ended. */
    public boolean hasStartedThreads() {
        return machine.threadCount() > workers + 1;
    }

    /** Gets a call ready that takes no subject. */
    Invocation prepareAlone(Target target, List<? extends @Nullable Object> values) {
        List<@Nullable Object> all = target.arguments(values);
        Object lambda = target.lambda();
        if (lambda != null && target.suspending() == null) {
            all.set(0, new Invocation.Capturing(lambda));
        }
        return machine.prepare(target.code(), all);
    }

    /** Gets a call of a scenario ready, given what to run for it. */
    public Invocation prepare(Target target, PlannedCall call) {
        List<@Nullable Object> values = new ArrayList<>(call.arguments);
        for (int i = 0; i < values.size(); i++) {
            Object value = values.get(i);
            if (value != null && call.isFreshValue(i)) {
                values.set(i, new Invocation.Fresh(value));
            } else if (value instanceof EarlierResult earlier) {
                values.set(i, new Invocation.Kept(earlier.slot()));
            }
        }
        return prepare(target, values);
    }

    /** Gets a call ready that takes the subject, and then the given values. */
    public Invocation prepare(Target target, List<? extends @Nullable Object> values) {
        List<@Nullable Object> all = new ArrayList<>(values.size() + 1);
        all.add(Invocation.SUBJECT);
        all.addAll(values);
        return prepareAlone(target, all);
    }

    /** Evaluates an invariant while all other threads stand still, and leaves the state as it was. */
    @Nullable
    Failure check(InvariantDeclaration invariant, Invocation condition) {
        int mark = machine.mark();
        Ending ending = runner.runAlone(main, condition);
        Failure failure = null;
        String name = "The invariant \"" + invariant.name() + "\"";
        if (ending == Ending.BLOCKED && invariant.always()) {
            throw new MisuseException(name + " blocks while a call is under way. Let it read fields without locking");
        } else if (ending == Ending.BLOCKED) {
            failure = new Failure(FailureKind.DEADLOCK, name + " blocks for ever.", machine.stackOf(main), List.of());
        } else if (ending == Ending.THREW) {
            Failure thrown = exception(name);
            failure = new Failure(FailureKind.INVARIANT, thrown.message(), thrown.stack(), List.of());
        } else if (invariant.isBrokenBy(booleanResult(condition))) {
            failure = new Failure(FailureKind.INVARIANT, name + " does not hold at the end of this schedule.");
        }
        machine.release(mark);
        return failure;
    }

    /** Takes the invariants' calls, and whether to check only those that must hold in the middle of calls too. */
    public @Nullable Failure checkAll(
            List<InvariantDeclaration> invariants, List<Invocation> conditions, boolean midway) {
        Failure failure = null;
        for (int i = 0; i < conditions.size() && failure == null; i++) {
            failure = midway && !invariants.get(i).always() ? null : check(invariants.get(i), conditions.get(i));
        }
        return failure;
    }

    /** Describes the exception with which a call has just ended. */
    Failure exception(String thrower) {

        StringBuilder message = new StringBuilder(thrower).append(" threw ");
        List<Frame> stack = List.of();
        String link = "";
        for (Inspector.Cause cause : inspector.causesOf((int) machine.result())) {
            String detail = cause.message();
            message.append(link)
                    .append(ClassNames.simple(cause.className()))
                    .append(detail == null ? "" : ": " + detail.strip());
            stack = cause.stack().isEmpty() ? stack : cause.stack();
            link = ", caused by ";
        }
        return new Failure(FailureKind.EXCEPTION, message.append('.').toString(), stack, List.of());
    }
}
