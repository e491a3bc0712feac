package dev.heddle.cli.internal;

import dev.heddle.Correctness;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.history.Specification;
import java.nio.file.Path;
import java.util.List;

/** {@code check}. */
final class CheckCommand implements Command {
    private static final Option SPEC =
            new Option("--spec", "CLASS", "A sequential class, a Specification, or a ready one such as queue");
    private static final Option CORRECTNESS = new Option(
            "--correctness",
            "CONDITION",
            "linearizability (default), sequential-consistency, quiescent-consistency, serializability, regular-register, safe-register or none");
    private static final Option THREADS = new Option("--threads", "N", "Threads in each scenario");
    private static final Option CALLS = new Option("--calls", "N", "Calls of each thread");
    private static final Option BEFORE = new Option("--before", "N", "Calls before the parallel part");
    private static final Option AFTER = new Option("--after", "N", "Calls after it");
    private static final Option SCENARIOS = new Option("--scenarios", "N", "How many scenarios to try");
    private static final Option STEP_BOUND =
            new Option("--step-bound", "N", "Require that no call makes more shared accesses");
    private static final Option THREAD_SENSITIVE =
            new Option("--thread-sensitive", "", "Results may depend on which thread calls");
    private static final Option EXHAUSTIVE =
            new Option("--exhaustive", "", "Cover scenarios of any length, if the states are finite");
    private static final Option MAX_SIZE =
            new Option("--max-size", "N", "Be exhaustive over the states that N calls can build");
    private static final Option MIN_COVERAGE =
            new Option("--min-coverage", "PERCENT", "Be undecided if fewer of the branches ran");
    private static final Option COVERAGE =
            new Option("--coverage", "FILE", "Write coverage: JaCoCo's format for FILE.xml, or else LCOV");
    private static final Option WORKERS = new Option("--workers", "N", "Host threads to use (default: one a core)");
    private static final Option SHARD = new Option("--shard", "I/N", "Check only part I of N, counting from 1");

    @Override
    public String name() {
        return "check";
    }

    @Override
    public String operands() {
        return "CLASS";
    }

    @Override
    public String summary() {
        return "Check a class or .java file with @Operation methods, or jcstress tests";
    }

    @Override
    public List<Option> options() {
        return CommonOptions.after(
                SPEC,
                CORRECTNESS,
                THREADS,
                CALLS,
                BEFORE,
                AFTER,
                SCENARIOS,
                STEP_BOUND,
                THREAD_SENSITIVE,
                UserClasses.THREAD_IDS,
                EXHAUSTIVE,
                MAX_SIZE,
                MIN_COVERAGE,
                COVERAGE,
                WORKERS,
                SHARD);
    }

    @Override
    public int run(Arguments arguments, Console console) {
        String name = arguments.onlyOperand();
        if (JcstressSweep.isNamedBy(name)) {
            return JcstressSweep.run(name, type -> shape(Heddle.test(type), arguments), arguments, console);
        }
        String spec = arguments.text(SPEC);
        UserClasses classes = new UserClasses(
                arguments.text(UserClasses.CLASS_PATH), spec == null ? List.of(name) : List.of(name, spec));
        classes.prepareForStrategy(arguments, options());
        ObjectCheck<?> check = Heddle.test(classes.load(name));
        check = arguments.has(UserClasses.THREAD_IDS) ? check.threadSetUp(classes.threadIds(arguments)) : check;
        if (spec != null) {
            check = against(check, spec, classes);
        }
        if (arguments.has(CORRECTNESS)) {
            check = check.correctness(condition(arguments));
        }
        return CommonOptions.run(shape(check, arguments), arguments, console);
    }

    private static Correctness condition(Arguments arguments) {
        String name = String.valueOf(arguments.text(CORRECTNESS));
        for (Correctness condition : Correctness.values()) {
            if (condition.toString().equalsIgnoreCase(name.replace('_', '-'))) {
                return condition;
            }
        }
        throw arguments.misuse("There is no condition \"" + name + "\". Choose from " + List.of(Correctness.values()));
    }

    private static <T> ObjectCheck<T> against(ObjectCheck<T> check, String spec, UserClasses classes) {
        if (Specifications.isReady(spec)) {
            return check.against(Specifications.named(spec, classes));
        }
        Class<?> type = classes.load(spec);
        return Specification.class.isAssignableFrom(type)
                ? check.against(Specifications.named(spec, classes))
                : check.against(type);
    }

    private static <T> ObjectCheck<T> shape(ObjectCheck<T> start, Arguments arguments) {
        ObjectCheck<T> check = start;
        check = arguments.has(THREADS) ? check.threads(arguments.count(THREADS)) : check;
        check = arguments.has(CALLS) ? check.calls(arguments.count(CALLS)) : check;
        check = arguments.has(BEFORE) ? check.before(arguments.count(BEFORE)) : check;
        check = arguments.has(AFTER) ? check.after(arguments.count(AFTER)) : check;
        check = arguments.has(SCENARIOS) ? check.scenarios(arguments.count(SCENARIOS)) : check;
        check = arguments.has(STEP_BOUND) ? check.stepBound(arguments.count(STEP_BOUND)) : check;
        check = arguments.has(THREAD_SENSITIVE) ? check.threadSensitive() : check;
        check = arguments.has(EXHAUSTIVE) ? check.exhaustive() : check;
        check = arguments.has(MAX_SIZE) ? check.exhaustive(arguments.count(MAX_SIZE)) : check;
        check = arguments.has(MIN_COVERAGE) ? check.minCoverage(arguments.count(MIN_COVERAGE)) : check;
        check = arguments.has(COVERAGE) ? check.coverageFile(Path.of(String.valueOf(arguments.text(COVERAGE)))) : check;
        check = arguments.has(WORKERS) ? check.workers(arguments.count(WORKERS)) : check;
        if (arguments.has(SHARD)) {
            int[] shard = arguments.fraction(SHARD);
            check = check.shard(shard[0], shard[1]);
        }
        return check;
    }
}
