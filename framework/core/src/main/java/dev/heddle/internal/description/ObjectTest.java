package dev.heddle.internal.description;

import dev.heddle.Correctness;
import dev.heddle.Generator;
import dev.heddle.MisuseException;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.history.Specification;
import dev.heddle.internal.util.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A concurrent object, what it should do, and the scenarios to try on it. */
public final class ObjectTest implements Cloneable {
    private static final List<Class<?>> PROGRAMMING_ERRORS = List.of(
            NullPointerException.class,
            IndexOutOfBoundsException.class,
            ClassCastException.class,
            ArrayStoreException.class,
            NegativeArraySizeException.class,
            Error.class);

    public final Target factory;

    public List<OperationDeclaration> operations = List.of();
    /** Operations that only the user's own scenarios call. Their indexes follow those of the others. */
    public List<OperationDeclaration> scripted = List.of();

    public List<InvariantDeclaration> invariants = List.of();
    public List<Class<?>> expected = List.of();

    /** At most one of this and {@link #sequentialFactory} is set. With neither, the object is its own specification. */
    public @Nullable Specification<?> specification;

    public @Nullable Target sequentialFactory;
    public Correctness correctness = Correctness.LINEARIZABILITY;
    /** How many runs the Lincheck strategy gives a scenario. */
    public int invocations = Settings.UNSET;
    /** What the report should say about how the test was read. */
    public List<String> notes = List.of();

    /** The names of the operations whose calls are part of the specification's state while they wait, and so can be met. */
    public List<String> dual = List.of();

    public boolean threadSensitive;
    public int stepBound = Settings.UNSET;

    public List<Scenario> explicit = List.of();
    public int scenarios = Settings.UNSET;
    public int threads = Settings.UNSET;
    public int calls = Settings.UNSET;
    public int before = Settings.UNSET;
    public int after = Settings.UNSET;

    /** Whether scenarios of any length are to be covered. */
    public boolean exhaustive;

    /** For an exhaustive check, the most calls that it may take to build the object's state. */
    public int mostSize = Settings.UNSET;

    /** How many elements the object is declared to hold, so that scenarios fill it. */
    public int capacity = Settings.UNSET;

    /** The share of branches that must run, in percent. */
    public int leastCoverage;

    public @Nullable Path coverageFile;

    public ObjectTest(Target factory) {
        this.factory = factory;
    }

    public ObjectTest copy() {
        try {
            return (ObjectTest) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    public void add(OperationDeclaration operation) {
        for (OperationDeclaration known : operations) {
            if (operation.body().lambda() != null
                    && operation.body().suspending() == null
                    && known.name().equals(operation.name())
                    && known.generators().size() == operation.generators().size()) {
                throw new MisuseException("The operation \"" + operation.name() + "\" is declared twice. Rename one");
            }
        }
        operations = Lists.plus(operations, operation);
    }

    public void amend(String[] names, UnaryOperator<OperationDeclaration> change) {
        List<OperationDeclaration> changed = new ArrayList<>(operations);
        for (String name : names) {
            if (!operationNames().contains(name)) {
                throw noSuchOperation(name);
            }
            changed.replaceAll(operation -> operation.name().equals(name) ? change.apply(operation) : operation);
        }
        operations = List.copyOf(changed);
    }

    public OperationDeclaration operation(int index) {
        return index < operations.size() ? operations.get(index) : scripted.get(index - operations.size());
    }

    /** The operation that a written call means. Among overloads, the first that takes its arguments. */
    public int indexOf(Call call) {
        int namesake = -1;
        for (int index = 0; index < operations.size() + scripted.size(); index++) {
            OperationDeclaration operation = operation(index);
            if (operation.name().equals(call.operation())
                    && operation.generators().size() == call.arguments().size()) {
                if (operation.body().accepts(call.arguments())) {
                    return index;
                }
                namesake = namesake < 0 ? index : namesake;
            }
        }
        if (namesake < 0) {
            throw noSuchOperation(call.operation() + " with " + call.arguments().size() + " arguments");
        }
        return namesake;
    }

    /** All operations, in the order of their indexes. */
    public List<OperationDeclaration> allOperations() {
        List<OperationDeclaration> all = new ArrayList<>(operations);
        all.addAll(scripted);
        return all;
    }

    /** Whether quiescent consistency relaxes only some operations, and holds the others to their real-time order. */
    public boolean marksRelaxedOperations() {
        boolean marks = false;
        for (OperationDeclaration operation : allOperations()) {
            marks |= operation.lincheck().quiescent();
        }
        return marks;
    }

    public void markDual(Collection<String> names) {
        for (String name : names) {
            dual = dual.contains(name) ? dual : Lists.plus(dual, name);
        }
    }

    public boolean hasCallsThatGiveUp() {
        boolean has = false;
        for (OperationDeclaration operation : allOperations()) {
            has |= operation.mayGiveUp();
        }
        return has;
    }

    public boolean hasSuspendFunctions() {
        boolean has = false;
        for (OperationDeclaration operation : allOperations()) {
            has |= operation.body().suspending() != null;
        }
        return has;
    }

    /** The names of the operations whose results other calls take. */
    public Set<String> producers() {
        Set<String> names = new HashSet<>();
        for (OperationDeclaration operation : allOperations()) {
            for (Generator<?> generator : operation.generators()) {
                if (generator instanceof ResultOf<?> result) {
                    names.addAll(result.operations());
                }
            }
        }
        return names;
    }

    public void note(String sentence) {
        notes = notes.contains(sentence) ? notes : Lists.plus(notes, sentence);
    }

    public MisuseException noSuchOperation(String name) {
        return new MisuseException(
                "There is no operation " + name + ". Declare it first; so far there are " + operationNames());
    }

    private List<String> operationNames() {
        List<String> names = new ArrayList<>();
        for (OperationDeclaration operation : operations) {
            names.add(operation.name());
        }
        return names;
    }

    public void specify(@Nullable Specification<?> ready, @Nullable Target sequential) {
        specification = ready;
        sequentialFactory = sequential;
    }

    public boolean isOwnSpecification() {
        return specification == null && sequentialFactory == null;
    }

    public void addInvariant(String name, Target condition, boolean always) {
        invariants = Lists.plus(invariants, new InvariantDeclaration(name, condition, always));
    }

    public boolean hasStateInvariant() {
        for (InvariantDeclaration invariant : invariants) {
            if (invariant.always()) {
                return true;
            }
        }
        return false;
    }

    /** Whether an exception fails the test even if the specification throws it too. */
    public boolean isProgrammingError(OperationDeclaration operation, Class<?> exception) {
        boolean misusesMonitor = IllegalMonitorStateException.class.isAssignableFrom(exception)
                && specification == null
                && !operation.isRelease();
        return (misusesMonitor || isAny(exception, PROGRAMMING_ERRORS)) && !isDeclared(operation, exception);
    }

    /** Whether the test says that an exception is a result of an operation. */
    public boolean isDeclared(OperationDeclaration operation, Class<?> exception) {
        return isAny(exception, expected) || isAny(exception, operation.expected());
    }

    private static boolean isAny(Class<?> exception, List<Class<?>> types) {
        for (Class<?> type : types) {
            if (type.isAssignableFrom(exception)) {
                return true;
            }
        }
        return false;
    }

    public void validate() {
        if (operations.isEmpty() && (scripted.isEmpty() || scenarios > 0)) {
            throw new MisuseException("The test has no operations. Declare one with .operation(...), or annotate a"
                    + " method with @Operation");
        }
        for (String name : producers()) {
            if (!operationNames().contains(name)) {
                throw noSuchOperation(name);
            }
            if (specification != null) {
                throw new MisuseException(
                        "A Specification cannot be handed the result of " + name
                                + ", which is an object of the run. Compare with a sequential class, or with the object itself");
            }
            for (OperationDeclaration operation : operations) {
                if (operation.name().equals(name) && operation.body().isVoid()) {
                    throw new MisuseException(
                            "The operation " + name + " has no result for another to take. Let it return one");
                }
            }
        }
        if (specification != null && !dual.isEmpty()) {
            throw new MisuseException(
                    "The test declares " + String.join(" and ", dual)
                            + " dual, but a Specification itself says which calls meet. Leave the declaration out, and give a MeetingSpecification or one of Specs");
        }
        if (scenarios == 0 && explicit.isEmpty()) {
            throw new MisuseException(
                    "The test has no scenarios. Ask for at least one, or add one with .scenario(...)");
        }
    }
}
