package dev.heddle.testsuites.internal.contracts;

import dev.heddle.Generator;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.history.Specification;
import dev.heddle.history.Thrown;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.model.harness.DryRun;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Ties the operations of a contract to the methods of one class, and learns how those say "empty" and "full". */
final class Binding {
    /** These keep the JDK's meaning: they neither throw nor block when there is nothing to do. */
    private static final Set<String> NEVER_REFUSE = Set.of("offer", "poll", "tryPop");

    /** Only a call that takes or adds an element can sensibly wait. */
    private static final Set<String> MAY_WAIT = Set.of("offer", "poll", "pop");

    /** These say that the method is a stub, or is broken, and not that it has nothing to do. */
    private static final Set<Thrown> NO_REFUSALS =
            Set.of(Thrown.of(UnsupportedOperationException.class), Thrown.of(IllegalMonitorStateException.class));
    /** Scenarios that fill a larger queue are out of reach, so there is nothing to learn of it. */
    private static final int LARGEST_FILLED = 10_000;

    private static final int LARGEST_SEARCHED = 2_048;

    final Candidate candidate;

    private final Contract contract;
    private final DryRun dryRun;
    private final Map<Method, List<Argument>> declared = new LinkedHashMap<>();
    private final Set<Method> waiting = new HashSet<>();
    private final Set<String> withProcess = new HashSet<>();
    private final List<String> notes = new ArrayList<>();
    private boolean hasMarker;
    private final Map<String, Dialect.Word> words = new HashMap<>();

    Binding(Contract contract, Candidate candidate) {
        this.contract = contract;
        this.candidate = candidate;
        dryRun = new DryRun(candidate.factory(), candidate.ignored());
    }

    /** The first of some methods that the class has, without declaring it; null if it has none. */
    @Nullable
    Method find(List<String> names, Argument... arguments) {
        return Signatures.find(dryRun.type(), names, List.of(arguments));
    }

    Class<?> parameter(Method method, int index) {
        return Signatures.parameter(dryRun.type(), method, index);
    }

    /** Keeps a method's first argument from the specification, if that is the caller's process id. */
    void hideProcess(Method method) {
        if (Objects.requireNonNull(declared.get(method)).indexOf(Argument.PROCESS) == 0) {
            withProcess.add(method.getName());
        }
    }

    /** Adds a sentence to the report. */
    void note(String sentence) {
        notes.add(sentence);
    }

    /** Declares the first of some methods that the class has, as the specification's operation of a given name. */
    Method need(String meaning, List<String> names, Argument... arguments) {
        Method method = find(names, arguments);
        if (method == null) {
            throw new MisuseException(
                    dryRun.type().getName() + " is no " + contract + " that the suite can use. It needs"
                            + " a method " + String.join(" or ", names) + " with " + arguments.length
                            + (arguments.length == 1 ? " parameter" : " parameters")
                            + (arguments.length == 0 ? "" : " of type int, long, String or a type variable")
                            + ". Add one, or let the factory return a small adapter");
        }
        declare(meaning, method, arguments);
        return method;
    }

    /** As {@link #need}, for an operation that the class may lack, inherit from the JDK's skeletons, or not support. */
    Optional<Method> want(String meaning, List<String> names, Argument... arguments) {
        Method method = find(names, arguments);
        if (method == null
                || Signatures.isSkeleton(dryRun.type(), method)
                || Thrown.of(UnsupportedOperationException.class).equals(firstCall(method))) {
            return Optional.empty();
        }
        declare(meaning, method, arguments);
        return Optional.of(method);
    }

    /** Declares each of some further methods that the class has. They may wait where the first does not, or the other way round. */
    List<Method> wantEach(String meaning, List<String> names, Argument... arguments) {
        List<Method> found = new ArrayList<>();
        for (String name : names) {
            if (!words.containsKey(name)) {
                want(meaning, List.of(name), arguments).ifPresent(found::add);
            }
        }
        return found;
    }

    /** Exempts a method that is meant to wait from the progress properties, since the class has another that does not. */
    void mayWait(Method method) {
        waiting.add(method);
    }

    private void declare(String meaning, Method method, Argument... arguments) {
        declared.put(method, List.of(arguments));
        mean(method, meaning);
    }

    void mean(Method method, String meaning) {
        words.put(method.getName(), new Dialect.Word(meaning, null, null));
    }

    /** What a new object holds. */
    @Nullable
    Object initial(Method reader) {
        Object value = firstCall(reader);
        if (isRefusal(value)) {
            throw new MisuseException("The first " + reader.getName() + " of a new " + contract
                    + (value instanceof Thrown ? " throws " + value : " never returns")
                    + ". It must return the initial value");
        }
        return value;
    }

    /** A result is read at the instant of its return, so handing out the live array would look atomic. */
    void refuseLiveView(Method scan, Method update) {
        dryRun.reset();
        if (dryRun.isChangedBy(scan, update, examples(update, 1))) {
            throw new MisuseException("What " + scan.getName() + " returns is changed by a later " + update.getName()
                    + ", so it is no snapshot. Return a copy");
        }
    }

    /** Takes what a method does on a new object as its way to say "nothing there", unless that could be an element. */
    void learnEmpty(Method method) {
        Object result = firstCall(method);
        boolean isMarker = (result instanceof Number number
                        && (number.longValue() <= 0 || number.longValue() >= Integer.MAX_VALUE))
                || "".equals(result);
        hasMarker |= isMarker;
        if (isMarker || mayRefuse(method, result)) {
            words.put(method.getName(), new Dialect.Word(meaningOf(method), null, result));
        }
    }

    void learnFull(Method insert, int capacity) {
        if (capacity > LARGEST_FILLED) {
            return;
        }
        dryRun.reset();
        Object result = null;
        int calls = 0;
        while (calls <= capacity && !isRefusal(result)) {
            result = dryRun.call(insert, examples(insert, ++calls));
        }
        if (calls > capacity && mayRefuse(insert, result)) {
            words.put(insert.getName(), new Dialect.Word(meaningOf(insert), false, result));
        }
    }

    ObjectCheck<Object> against(Specification<?> specification) {
        ObjectTest test = new ObjectTest(candidate.factory());
        declared.forEach((method, arguments) -> {
            List<Generator<?>> generators = new ArrayList<>();
            for (int i = 0; i < arguments.size(); i++) {
                generators.add(arguments.get(i).generator(parameter(method, i), candidate, hasMarker));
            }
            OperationDeclaration operation =
                    new OperationDeclaration(method.getName(), new Target(method, null), generators);
            test.add(waiting.contains(method) ? operation.mayBlock() : operation);
        });
        notes.forEach(test::note);
        boolean isQueue = contract == Contract.QUEUE || contract == Contract.PRIORITY_QUEUE;
        if (isQueue && candidate.capacity() <= LARGEST_SEARCHED) {
            test.capacity = candidate.capacity();
        } else if (isQueue && candidate.capacity() != Candidate.UNBOUNDED) {
            test.note("The queue was never filled: scenarios fill a capacity of up to " + LARGEST_SEARCHED + ".");
        }
        return Checks.of(test)
                .against(new Dialect<>(specification, Map.copyOf(words), Set.copyOf(withProcess)))
                .ignore(candidate.ignored().toArray(new String[0]));
    }

    private boolean mayRefuse(Method method, @Nullable Object result) {
        String meaning = meaningOf(method);
        if (NEVER_REFUSE.contains(method.getName()) || meaning.startsWith("put")) {
            return false;
        }
        return result == DryRun.BLOCKS
                ? MAY_WAIT.contains(meaning)
                : result instanceof Thrown && !NO_REFUSALS.contains(result);
    }

    private static boolean isRefusal(@Nullable Object result) {
        return result == DryRun.BLOCKS || result instanceof Thrown;
    }

    private String meaningOf(Method method) {
        return Objects.requireNonNull(words.get(method.getName())).meaning();
    }

    private @Nullable Object firstCall(Method method) {
        dryRun.reset();
        return dryRun.call(method, examples(method, 1));
    }

    private List<Object> examples(Method method, int number) {
        List<Object> arguments = new ArrayList<>();
        for (int i = 0; i < method.getParameterCount(); i++) {
            Argument argument =
                    declared.containsKey(method) ? declared.get(method).get(i) : null;
            // Process 0 and priority 0 exist however small the object is.
            boolean isZero = argument == Argument.PROCESS
                    || (argument == Argument.PRIORITY && candidate.size() != Candidate.UNBOUNDED);
            arguments.add(Argument.example(parameter(method, i), isZero ? 0 : number));
        }
        return arguments;
    }
}
