package dev.heddle.internal.scenario;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.LincheckDraw;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.TimePasses;
import dev.heddle.internal.util.ValueText;
import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.TimeText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One call of a scenario. Its arguments follow from its operation, its picks and its thread. */
public final class PlannedCall {
    /** The name of an operation, which no method can have. */
    public static final String SAME_OBJECTS = "same objects";

    /** The operation's place among the test's. */
    public final int index;

    public final OperationDeclaration operation;
    public final List<@Nullable Object> arguments;

    /** The thread that makes the call, before and after the parallel part too. */
    public final int thread;

    /** Whether an argument depends on the thread, so that no other may make the call. */
    public final boolean boundToThread;

    /** Where the call keeps its result for later ones, from 1; or 0. */
    public final int slot;

    /** For each argument, the number that its generator drew from, or a literal's. Empty if the user wrote the arguments out. */
    final int[] picks;

    final Literals literals;

    final int lincheckThreadId;
    /** As bits, the arguments that a caller would make anew for each call. */
    private final int fresh;

    PlannedCall(
            int index,
            OperationDeclaration operation,
            List<@Nullable Object> arguments,
            int[] picks,
            int thread,
            int lincheckThreadId,
            boolean boundToThread,
            int fresh,
            Literals literals,
            int slot) {
        this.fresh = fresh;
        this.literals = literals;
        this.slot = slot;
        this.index = index;
        this.operation = operation;
        this.arguments = arguments;
        this.picks = picks;
        this.thread = thread;
        this.lincheckThreadId = lincheckThreadId;
        this.boundToThread = boundToThread;
    }

    /** The same call with the same arguments, made by another thread. */
    public PlannedCall on(int otherThread) {
        return otherThread == thread
                ? this
                : new PlannedCall(
                        index,
                        operation,
                        arguments,
                        picks,
                        otherThread,
                        lincheckThreadId,
                        boundToThread,
                        fresh,
                        literals,
                        slot);
    }

    /** The same call, tied to the results of others. */
    PlannedCall with(List<@Nullable Object> bound, int resultSlot) {
        return new PlannedCall(
                index, operation, bound, picks, thread, lincheckThreadId, boundToThread, fresh, literals, resultSlot);
    }

    /** Whether this is the last call that {@link EarlierResults} adds. */
    public boolean comparesIdentities() {
        return operation.name().equals(SAME_OBJECTS);
    }

    /** Only for a generated call. */
    public int pick(int argument) {
        return picks[argument];
    }

    /** Whether an argument is a string or a box that a caller would make anew, so that no other call has the same object. */
    public boolean isFreshValue(int argument) {
        Object value = arguments.get(argument);
        return (fresh >> argument & 1) != 0
                && value != null
                && (value instanceof String
                        || value instanceof Character
                        || (value instanceof Number
                                && value.getClass().getPackageName().equals("java.lang")));
    }

    /**
     * What makes the arguments for one more run on this JVM, where a call can change them for good; or null if they need no
     * making. An object without {@code equals} stays, since results are compared with it.
     */
    public @Nullable Supplier<List<@Nullable Object>> renewal() {
        List<Integer> renewed = new ArrayList<>();
        for (int i = 0; i < picks.length; i++) {
            if ((fresh >> i & 1) != 0 && !isFreshValue(i) && Objects.deepEquals(generate(i), generate(i))) {
                renewed.add(i);
            }
        }
        return renewed.isEmpty()
                ? null
                : () -> {
                    List<@Nullable Object> anew = new ArrayList<>(arguments);
                    for (int i : renewed) {
                        anew.set(i, generate(i));
                    }
                    return anew;
                };
    }

    private @Nullable Object generate(int argument) {
        return operation
                .generators()
                .get(argument)
                .generate(new ArgumentDraw(picks[argument], thread, lincheckThreadId));
    }

    /** Whether this is no call of the object, but lets time pass. */
    public boolean passesTime() {
        return operation.name().equals(TimePasses.NAME);
    }

    @Override
    public String toString() {
        if (passesTime() && arguments.get(0) instanceof Long nanos) {
            return TimeText.of(nanos) + " passes";
        }
        StringBuilder text = new StringBuilder(operation.name()).append('(');
        for (int i = 0; i < arguments.size(); i++) {
            text.append(i == 0 ? "" : ", ").append(ValueText.describe(arguments.get(i)));
        }
        return text.append(')').toString();
    }

    /** Hands a generator its pick. */
    static final class ArgumentDraw implements LincheckDraw {
        private final int pick;
        private final int thread;
        private final int lincheckThreadId;
        private int draws;
        private @Nullable Random random;
        boolean usedThread;

        ArgumentDraw(int pick, int thread, int lincheckThreadId) {
            this.pick = pick;
            this.thread = thread;
            this.lincheckThreadId = lincheckThreadId;
        }

        @Override
        public int index(int size) {
            if (size < 1) {
                throw new MisuseException("A generator drew an index below " + size + ". The size must be positive");
            }
            return draws++ == 0 ? pick % size : random().nextInt(size);
        }

        @Override
        public Random random() {
            if (random == null) {
                random = new Random(Hasher.scramble(pick + 1L));
            }
            return random;
        }

        @Override
        public int thread() {
            usedThread = true;
            return thread;
        }

        @Override
        public int lincheckThreadId() {
            usedThread = true;
            return lincheckThreadId;
        }
    }
}
