package dev.heddle.grader.internal.confinement;

import dev.heddle.grader.internal.assignment.Primitive;
import dev.heddle.grader.internal.assignment.Rules;
import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.Access;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.exec.Watcher;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Holds what a submission does to shared objects, while threads run side by side, against the rules. */
final class RuleWatcher implements Watcher {
    private static final String CONCURRENT = "java.util.concurrent.";

    private final BytecodeMachine machine;
    private final Rules rules;
    private final Blame blame;
    private final Consumer<String> breaches;
    private final ProvidedCalls providedCalls;
    private final boolean countsRegisters;
    private final Registers registers;
    private boolean broken;

    RuleWatcher(BytecodeMachine machine, ConfiningLoader.Enforcement enforcement, Blame blame) {
        this.machine = machine;
        this.rules = enforcement.rules();
        this.blame = blame;
        this.breaches = enforcement.breaches();
        this.providedCalls = enforcement.providedCalls();
        countsRegisters = rules.singleWriter() || rules.registers() != Rules.UNLIMITED;
        registers = new Registers(rules, countsRegisters && providedCalls.exist() ? new RunLedger(machine.heap) : null);
    }

    @Override
    public void searchBegins() {
        registers.searchBegins();
    }

    @Override
    public void freedFrom(int address) {
        registers.forgetFrom(address);
    }

    @Override
    public void access(int object, int slot, int access) {
        VmMethod method = machine.current().method();
        Primitive library = method.inJdk ? libraryOf(method.owner.name) : null;
        use(
                library != null
                        ? library
                        : (access & Access.COMPARE) != 0
                                ? Primitive.COMPARE_AND_SET
                                : (access & Access.UPDATE) != 0 ? Primitive.READ_MODIFY_WRITE : Primitive.READ_WRITE,
                (access & Access.WRITE) != 0);
        if ((access & Access.WRITE) != 0 && registers.rolesMayStartToVary() && !blame.isSubmissions(callers())) {
            registers.letRolesVary();
        }
        if (countsRegisters && !broken && library == null) {
            count(object, slot, (access & Access.WRITE) != 0);
        }
    }

    @Override
    public void operation(Action action) {
        use(
                switch (action) {
                    case ENTER -> Primitive.SYNCHRONIZED;
                    case UNPARK -> Primitive.LOCKS;
                    case START, INTERRUPT -> Primitive.THREADS;
                    default -> Primitive.READ_WRITE;
                },
                true);
    }

    /** Only an atomic call makes several accesses in one step, and it counts once. */
    @Override
    public int stepsIn(int accesses) {
        return Math.min(accesses, 1);
    }

    private List<VmMethod> callers() {
        return machine.current().callers(Integer.MAX_VALUE);
    }

    private static @Nullable Primitive libraryOf(String className) {
        if (!className.startsWith(CONCURRENT)
                || className.startsWith("atomic.", CONCURRENT.length())
                || className.startsWith("ThreadLocalRandom", CONCURRENT.length())
                || className.startsWith("TimeUnit", CONCURRENT.length())) {
            return null;
        }
        return className.startsWith("locks.", CONCURRENT.length()) ? Primitive.LOCKS : Primitive.CONCURRENT_CLASSES;
    }

    private void use(Primitive primitive, boolean writes) {
        if (rules.steps() != Rules.UNLIMITED && providedCalls.exist()) {
            List<VmMethod> callers = callers();
            if (blame.isSubmissions(callers)) {
                providedCalls.noteCallers(callers);
            }
        }
        // An allowed lock may be at work inside a class that is not allowed, so only the stack can clear it.
        boolean mayHide = writes && primitive == Primitive.LOCKS && !allows(Primitive.CONCURRENT_CLASSES);
        if (broken || (allows(primitive) && !mayHide)) {
            return;
        }
        List<Frame> stack = machine.stackOfCurrent();
        // A class of the library counts as itself, and not as what it is built on.
        Primitive used =
                Blame.jdkEntry(stack).map(frame -> libraryOf(frame.className())).orElse(primitive);
        if (!allows(used) && blame.isSubmissions(callers()) && !isBookkeeping(stack)) {
            report(
                    stack,
                    "uses " + used.description
                            + Blame.entry(stack)
                                    .map(frame ->
                                            " (in " + ClassNames.simple(frame.className()) + "." + frame.method() + ")")
                                    .orElse("")
                            + ". The assignment allows only "
                            + rules.primitives().stream()
                                    .map(Primitive::toString)
                                    .collect(Collectors.joining(", ")) + ".");
        }
    }

    private boolean allows(Primitive primitive) {
        return rules.primitives().contains(primitive);
    }

    /** The JDK uses atomic updates to print, to log, to draw random numbers and to number its thread-locals. */
    private static boolean isBookkeeping(List<Frame> stack) {
        return Blame.jdkEntry(stack)
                .filter(
                        frame -> frame.className()
                                .matches(
                                        "java\\.(io\\.Print.*|util\\.logging\\..*|util\\.(Random|Formatter|concurrent\\.ThreadLocalRandom)|lang\\.(Math|String|ThreadLocal|Throwable))"))
                .isPresent();
    }

    private void count(int object, int slot, boolean writes) {
        int thread = machine.current().index;
        if (!registers.isNews(object + slot, thread, writes) || !blame.isSubmissions(callers())) {
            return;
        }
        List<Frame> stack = machine.stackOfCurrent();
        if (isBookkeeping(stack)) {
            return;
        }
        Registers.Use use = registers.note(object + slot, thread, writes ? blame.culprit(stack) : null);
        if (rules.singleWriter() && use.hasTwoWriters) {
            report(
                    stack,
                    "writes a register that another thread writes too, at " + use.firstWrite
                            + ". The assignment allows only single-writer registers.");
        } else if (registers.count() > rules.registers()) {
            report(
                    stack,
                    "uses shared register number " + registers.count() + ". The assignment allows at most "
                            + rules.registers() + ".");
        }
    }

    private void report(List<Frame> stack, String deed) {
        broken = true;
        breaches.accept(blame.culprit(stack) + " " + deed);
    }
}
