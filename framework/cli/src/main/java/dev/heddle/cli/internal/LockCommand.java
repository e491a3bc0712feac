package dev.heddle.cli.internal;

import dev.heddle.Heddle;
import dev.heddle.LockCheck;
import java.util.List;

/** {@code lock}. */
final class LockCommand implements Command {
    private static final Option PROCESSES =
            new Option("--processes", "N", "How many processes compete (default: 2, or 3 with readers)");
    private static final Option ROUNDS =
            new Option("--rounds", "K", "Entries of each process (default: for ever, if finite)");
    private static final Option DOORWAY = new Option("--doorway", "METHOD", "The method whose return ends the doorway");

    private static final Option BLOCKING_ONLY =
            new Option("--blocking-only", "", "Leave out tryLock and lockInterruptibly");

    @Override
    public String name() {
        return "lock";
    }

    @Override
    public String operands() {
        return "CLASS";
    }

    @Override
    public String summary() {
        return "Decide the properties of a lock in a class or .java file";
    }

    @Override
    public List<Option> options() {
        return CommonOptions.after(PROCESSES, ROUNDS, DOORWAY, BLOCKING_ONLY, UserClasses.THREAD_IDS);
    }

    @Override
    public int run(Arguments arguments, Console console) {
        String name = arguments.onlyOperand();
        UserClasses classes = new UserClasses(arguments.text(UserClasses.CLASS_PATH), List.of(name));
        classes.prepareForStrategy(arguments, options());
        LockCheck<?> check = shape(Heddle.lock(classes.load(name)), arguments);
        check = arguments.has(UserClasses.THREAD_IDS) ? check.threadSetUp(classes.threadIds(arguments)) : check;
        return CommonOptions.run(check, arguments, console);
    }

    private static <L> LockCheck<L> shape(LockCheck<L> start, Arguments arguments) {
        LockCheck<L> check = start;
        check = arguments.has(PROCESSES) ? check.processes(arguments.count(PROCESSES)) : check;
        check = arguments.has(ROUNDS) ? check.rounds(arguments.count(ROUNDS)) : check;
        check = arguments.has(BLOCKING_ONLY) ? check.blockingOnly() : check;
        String doorway = arguments.text(DOORWAY);
        return doorway != null ? check.doorway(doorway) : check;
    }
}
