package dev.heddle.internal.harness;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.InvariantDeclaration;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.Kind;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.exec.Entry;
import dev.heddle.vm.internal.exec.GuestThread;
import dev.heddle.vm.internal.exec.Machine;
import dev.heddle.vm.internal.exec.SequentialRunner;
import dev.heddle.vm.internal.exec.SequentialRunner.Ending;
import dev.heddle.vm.internal.trace.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A machine with its worker threads and, after them, a main thread that makes the subject and checks invariants. */
public final class Stage {
    /** Gives the main thread the id 1. */
    private static final int MAIN_NUMBER = -839;

    public final Machine machine;
    public final SequentialRunner runner;
    public final int workers;
    public final GuestThread main;

    /** The workers are named by a prefix and their index. */
    public Stage(Machine machine, int workers, String namePrefix) {
        this.machine = machine;
        this.workers = workers;
        runner = new SequentialRunner(machine);
        for (int index = 0; index < workers; index++) {
            machine.addThread(namePrefix + index, index);
        }
        main = machine.addThread("main", MAIN_NUMBER);
    }

    public void construct(Target factory, List<Object> arguments) {
        Ending ending = runner.run(main, machine.prepare(factory.code(), factory.arguments(arguments)));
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
        return Names.simpleName(machine.heap.classOf(machine.subject()).name);
    }

    /** Gets a call ready that takes the subject, and then the given values. */
    public Entry prepare(Target target, List<? extends @Nullable Object> values) {
        List<@Nullable Object> all = new ArrayList<>(values.size() + 1);
        all.add(Entry.SUBJECT);
        all.addAll(values);
        return machine.prepare(target.code(), target.arguments(all));
    }

    /** Evaluates an invariant while all other threads stand still, and leaves the state as it was. */
    @Nullable
    Failure check(InvariantDeclaration invariant, Entry condition) {
        int mark = machine.mark();
        Ending ending = runner.runAlone(main, condition);
        Failure failure = null;
        String name = "The invariant \"" + invariant.name() + "\"";
        if (ending == Ending.BLOCKED && invariant.always()) {
            throw new MisuseException(name + " blocks while a call is under way. Let it read fields without locking");
        } else if (ending == Ending.BLOCKED) {
            failure = new Failure(Kind.DEADLOCK, name + " blocks for ever.", machine.stackOf(main), List.of());
        } else if (ending == Ending.THREW) {
            Failure thrown = exception(name);
            failure = new Failure(Kind.INVARIANT, thrown.message(), thrown.stack(), List.of());
        } else if (condition.resultKind() == 'Z' && machine.result() == 0) {
            failure = new Failure(Kind.INVARIANT, name + " does not hold at the end of this schedule.");
        }
        machine.release(mark);
        return failure;
    }

    /** Describes the exception with which a call has just ended. */
    Failure exception(String thrower) {
        int exception = (int) machine.result();
        StringBuilder message = new StringBuilder(thrower).append(" threw ");
        List<Frame> stack = List.of();
        for (int depth = 0; exception != 0 && depth < 8; exception = machine.exceptions.causeOf(exception), depth++) {
            String detail = machine.exceptions.messageOf(exception);
            message.append(depth == 0 ? "" : ", caused by ")
                    .append(Names.simpleName(machine.heap.classOf(exception).name))
                    .append(detail == null ? "" : ": " + detail.strip());
            List<Frame> trace = machine.exceptions.traceOf(exception);
            stack = trace.isEmpty() ? stack : trace;
        }
        return new Failure(Kind.EXCEPTION, message.append('.').toString(), stack, List.of());
    }
}
