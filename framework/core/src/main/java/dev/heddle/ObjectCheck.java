package dev.heddle;

import dev.heddle.history.Specification;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.report.CoverageFiles;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.run.ObjectRuns;
import dev.heddle.internal.run.Strategies;
import dev.heddle.internal.util.Counts;
import dev.heddle.internal.util.Lists;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import kotlin.internal.LowPriorityInOverloadResolution;
import org.jspecify.annotations.Nullable;

/** A check of a concurrent object: its operations, its specification, and the scenarios to try. */
public final class ObjectCheck<T> extends Check<ObjectCheck<T>> {
    private final ObjectTest test;

    /** If set, the class is a jcstress test, and this is checked in place of any operations. */
    private final @Nullable BlockTest jcstress;

    ObjectCheck(ObjectTest test, Settings settings) {
        this(test, null, settings, null);
    }

    ObjectCheck(ObjectTest test, @Nullable BlockTest jcstress, Settings settings, @Nullable Check<?> base) {
        super(settings, base);
        this.jcstress = jcstress;
        this.test = test;
    }

    /** Declares an operation with no argument and a result. */
    public ObjectCheck<T> operation(String name, Functions.Function0<T> body) {
        return with(name, Target.lambda(body, Functions.Function0.class, "call"), List.of());
    }

    // Kotlin would otherwise take every lambda for an action, and its result would go unchecked.
    /** Declares an operation with no argument and no result. */
    @LowPriorityInOverloadResolution
    public ObjectCheck<T> operation(String name, Functions.Action0<T> body) {
        return with(name, Target.lambda(body, Functions.Action0.class, "run"), List.of());
    }

    /** Declares an operation with one argument and a result. */
    public <A extends @Nullable Object> ObjectCheck<T> operation(
            String name, Functions.Function1<T, A> body, Generator<A> first) {
        return with(name, Target.lambda(body, Functions.Function1.class, "call"), List.of(first));
    }

    /** Declares an operation with one argument and no result. */
    @LowPriorityInOverloadResolution
    public <A extends @Nullable Object> ObjectCheck<T> operation(
            String name, Functions.Action1<T, A> body, Generator<A> first) {
        return with(name, Target.lambda(body, Functions.Action1.class, "run"), List.of(first));
    }

    /** Declares an operation with two arguments and a result. */
    public <A extends @Nullable Object, B extends @Nullable Object> ObjectCheck<T> operation(
            String name, Functions.Function2<T, A, B> body, Generator<A> first, Generator<B> second) {
        return with(name, Target.lambda(body, Functions.Function2.class, "call"), List.of(first, second));
    }

    /** Declares an operation with two arguments and no result. */
    @LowPriorityInOverloadResolution
    public <A extends @Nullable Object, B extends @Nullable Object> ObjectCheck<T> operation(
            String name, Functions.Action2<T, A, B> body, Generator<A> first, Generator<B> second) {
        return with(name, Target.lambda(body, Functions.Action2.class, "run"), List.of(first, second));
    }

    /** Declares an operation with three arguments and a result. */
    public <A extends @Nullable Object, B extends @Nullable Object, C extends @Nullable Object>
            ObjectCheck<T> operation(
                    String name,
                    Functions.Function3<T, A, B, C> body,
                    Generator<A> first,
                    Generator<B> second,
                    Generator<C> third) {
        return with(name, Target.lambda(body, Functions.Function3.class, "call"), List.of(first, second, third));
    }

    /** Declares an operation with three arguments and no result. */
    @LowPriorityInOverloadResolution
    public <A extends @Nullable Object, B extends @Nullable Object, C extends @Nullable Object>
            ObjectCheck<T> operation(
                    String name,
                    Functions.Action3<T, A, B, C> body,
                    Generator<A> first,
                    Generator<B> second,
                    Generator<C> third) {
        return with(name, Target.lambda(body, Functions.Action3.class, "run"), List.of(first, second, third));
    }

    /**
     * Declares an operation with no result, where {@code operation} does not compile. Java takes a lambda such as
     * {@code q -> q.clear()}, or a method reference that it cannot resolve at once, for one with a result.
     */
    public ObjectCheck<T> voidOperation(String name, Functions.Action0<T> body) {
        return with(name, Target.lambda(body, Functions.Action0.class, "run"), List.of());
    }

    /** As {@link #voidOperation(String, Functions.Action0)}, with one argument. */
    public <A extends @Nullable Object> ObjectCheck<T> voidOperation(
            String name, Functions.Action1<T, A> body, Generator<A> first) {
        return with(name, Target.lambda(body, Functions.Action1.class, "run"), List.of(first));
    }

    /** As {@link #voidOperation(String, Functions.Action0)}, with two arguments. */
    public <A extends @Nullable Object, B extends @Nullable Object> ObjectCheck<T> voidOperation(
            String name, Functions.Action2<T, A, B> body, Generator<A> first, Generator<B> second) {
        return with(name, Target.lambda(body, Functions.Action2.class, "run"), List.of(first, second));
    }

    /** As {@link #voidOperation(String, Functions.Action0)}, with three arguments. */
    public <A extends @Nullable Object, B extends @Nullable Object, C extends @Nullable Object>
            ObjectCheck<T> voidOperation(
                    String name,
                    Functions.Action3<T, A, B, C> body,
                    Generator<A> first,
                    Generator<B> second,
                    Generator<C> third) {
        return with(name, Target.lambda(body, Functions.Action3.class, "run"), List.of(first, second, third));
    }

    /** Lets only one thread call the named operations, as with the consumer of a single-consumer queue. */
    public ObjectCheck<T> role(String role, String... operations) {
        return change(copy -> copy.amend(operations, operation -> operation.withRole(role)));
    }

    /** Calls each of the named operations at most once in a scenario. */
    public ObjectCheck<T> once(String... operations) {
        return change(copy -> copy.amend(operations, OperationDeclaration::calledOnce));
    }

    /**
     * Says that the named operations are meant to wait. They are exempt from the progress properties, and a call may stay
     * blocked wherever the object alone would, even if no operation of the test could release it.
     */
    public ObjectCheck<T> blocking(String... operations) {
        return change(copy -> copy.amend(operations, OperationDeclaration::mayBlock));
    }

    /**
     * Has calls of the named operations interrupted, at any point. A call may then end as usual, or give up with an
     * {@link InterruptedException} and have no effect. It may not stay blocked.
     */
    public ObjectCheck<T> interruptible(String... operations) {
        return change(copy -> copy.amend(operations, OperationDeclaration::interruptible));
    }

    /**
     * Says that other calls may see a waiting call of the named operations, as in a dual data structure: they may count it,
     * queue behind it or signal it. Heddle sees this itself of calls that end by meeting each other.
     */
    public ObjectCheck<T> dual(String... operations) {
        return change(copy -> {
            copy.amend(operations, UnaryOperator.identity());
            copy.markDual(List.of(operations));
        });
    }

    /** Makes a result of an exception that usually signals a programming error, such as a null pointer. */
    public ObjectCheck<T> expecting(Class<? extends Throwable> exception) {
        return change(copy -> copy.expected = Lists.plus(copy.expected, exception));
    }

    /** Compares results with those of a specification, such as one of {@link dev.heddle.history.Specs}. */
    public ObjectCheck<T> against(Specification<?> specification) {
        return change(copy -> copy.specify(specification, null));
    }

    /** Compares results with those of a sequential class that has a method for each operation's name. */
    public ObjectCheck<T> against(Class<?> sequential) {
        return change(copy -> copy.specify(null, Target.constructor(sequential)));
    }

    /** As {@link #against(Class)}, for an object that a lambda makes. */
    public ObjectCheck<T> against(Functions.Factory<?> sequential) {
        return change(copy -> copy.specify(null, Target.factory(sequential)));
    }

    /** Which orders of the calls may explain their results. By default, {@link Correctness#LINEARIZABILITY}. */
    public ObjectCheck<T> correctness(Correctness condition) {
        return change(copy -> copy.correctness = condition);
    }

    /**
     * Says that a call's result may depend on which thread makes it. The object, as its own specification, then runs
     * each call on that call's thread, and not all on one. Heddle sees this itself of an object that compares the
     * caller with an owner.
     */
    public ObjectCheck<T> threadSensitive() {
        return change(copy -> copy.threadSensitive = true);
    }

    /**
     * Runs some code on each thread once the object has been made, one after another, and gives it the thread's index. That fixes ids
     * which a thread draws from a static counter when it first asks, as with {@code index -> ThreadID.get()}.
     */
    public ObjectCheck<T> threadSetUp(IntConsumer setUp) {
        return configure(copy -> copy.threadSetUp = Target.threadSetUp(setUp));
    }

    /** A condition that must hold, and not throw, after each run of a scenario. */
    public ObjectCheck<T> invariant(String name, Predicate<? super T> condition) {
        return change(copy -> copy.addInvariant(name, Target.lambda(condition, Predicate.class, "test"), false));
    }

    /** A condition that must hold in every reachable state, in the middle of calls too. It must not block. */
    public ObjectCheck<T> always(String name, Predicate<? super T> condition) {
        return change(copy -> copy.addInvariant(name, Target.lambda(condition, Predicate.class, "test"), true));
    }

    /** Requires wait-freedom with a stated bound: no call makes more than so many shared accesses. */
    public ObjectCheck<T> stepBound(int accesses) {
        return change(copy -> copy.stepBound = Counts.atLeast(0, accesses, "The step bound"))
                .require(Property.WAIT_FREEDOM);
    }

    /** Adds a scenario. Only the scenarios added are tried, unless {@link #scenarios} asks for generated ones too. */
    public ObjectCheck<T> scenario(Scenario scenario) {
        return change(copy -> copy.explicit = Lists.plus(copy.explicit, scenario));
    }

    /** How many scenarios to generate. By default a budget of work decides. */
    public ObjectCheck<T> scenarios(int count) {
        return change(copy -> copy.scenarios = Counts.atLeast(0, count, "The number of scenarios"));
    }

    /** How many threads each generated scenario has. By default two or three. */
    public ObjectCheck<T> threads(int count) {
        return change(copy -> copy.threads = Counts.threadCount(1, count, "threads"));
    }

    /** How many calls each thread makes. By default scenarios grow from one call a thread. */
    public ObjectCheck<T> calls(int count) {
        return change(copy -> copy.calls = Counts.callCount(1, count, "calls a thread"));
    }

    /** How many calls come before the parallel part. */
    public ObjectCheck<T> before(int count) {
        return change(copy -> copy.before = Counts.callCount(0, count, "calls before"));
    }

    /** How many calls come after the parallel part. */
    public ObjectCheck<T> after(int count) {
        return change(copy -> copy.after = Counts.callCount(0, count, "calls after"));
    }

    /**
     * Goes on from the small scenarios until no new state appears, and so covers scenarios of any length, for two values of
     * each argument. If the states never close, the verdict is {@code passed}, and gives the size that was completed.
     */
    public ObjectCheck<T> exhaustive() {
        return change(copy -> copy.exhaustive = true);
    }

    /** As {@link #exhaustive()}, while the object stays in a state that so many calls can build: a queue of that many items. */
    public ObjectCheck<T> exhaustive(int size) {
        return exhaustive().change(copy -> copy.mostSize = Counts.atLeast(1, size, "The size"));
    }

    /** Makes the check undecided if a smaller share of the branches that its operations can reach has run. */
    public ObjectCheck<T> minCoverage(int percent) {
        if (percent < 1 || percent > 100) {
            throw new MisuseException("The least coverage must be from 1 to 100 percent, but is " + percent);
        }
        return change(copy -> copy.leastCoverage = percent);
    }

    /** Writes the coverage of a check that finds no violation: as JaCoCo's XML if the name ends in {@code .xml}, and else as LCOV. */
    public ObjectCheck<T> coverageFile(Path file) {
        if (file.toString().matches("(?i).*\\.(java|kt|class|jar)")) {
            throw new MisuseException(
                    "Coverage would replace the code in " + file + ". Name a file such as lcov.info or jacoco.xml");
        }
        return change(copy -> copy.coverageFile = file);
    }

    /** How many host threads share the scenarios. The result does not depend on it. By default, one a core. */
    public ObjectCheck<T> workers(int count) {
        return configure(copy -> copy.workers = Counts.atLeast(1, count, "The number of workers"));
    }

    /** Checks only one part of the scenarios, numbered from 1, so that several jobs can share a check. */
    public ObjectCheck<T> shard(int index, int count) {
        if (index < 1 || index > count) {
            throw new MisuseException(
                    "Shard " + index + "/" + count + " does not exist: shards count from 1 to their number");
        }
        return configure(copy -> {
            copy.shardIndex = index - 1;
            copy.shardCount = count;
        });
    }

    @Override
    public Result run() {
        noteUsed();
        Findings findings = jcstress != null ? Strategies.run(jcstress, settings) : ObjectRuns.run(test, settings);
        if (test.coverageFile != null) {
            CoverageFiles.write(findings, test.coverageFile);
        }
        return new ReportedResult(findings);
    }

    @Override
    ObjectCheck<T> with(Settings changed) {
        return new ObjectCheck<>(test, jcstress, changed, this);
    }

    private ObjectCheck<T> with(String name, Target body, List<Generator<?>> generators) {
        return change(copy -> copy.add(new OperationDeclaration(name, body, generators)));
    }

    private ObjectCheck<T> change(Consumer<ObjectTest> change) {
        if (jcstress != null) {
            throw new MisuseException(
                    "A jcstress test has its own actors and outcomes, so it takes no operations, scenarios or specification. Leave those out");
        }
        ObjectTest copy = test.copy();
        change.accept(copy);
        return new ObjectCheck<>(copy, null, settings, this);
    }
}
