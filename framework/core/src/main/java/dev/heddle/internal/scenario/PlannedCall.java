package dev.heddle.internal.scenario;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.LincheckDraw;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.util.ValueText;
import dev.heddle.vm.internal.Hasher;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** One call of a scenario. Its arguments follow from its operation, its picks and its thread. */
public final class PlannedCall {
    /** The operation's place among the test's. */
    public final int index;

    public final OperationDeclaration operation;
    public final List<@Nullable Object> arguments;

    /** The thread that makes the call, before and after the parallel part too. */
    public final int thread;

    /** Whether an argument depends on the thread, so that no other may make the call. */
    public final boolean boundToThread;

    /** For each argument, the number that its generator drew from. Empty if the user wrote the arguments out. */
    final int[] picks;

    final int lincheckThreadId;

    PlannedCall(
            int index,
            OperationDeclaration operation,
            List<@Nullable Object> arguments,
            int[] picks,
            int thread,
            int lincheckThreadId,
            boolean boundToThread) {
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
                : new PlannedCall(index, operation, arguments, picks, otherThread, lincheckThreadId, boundToThread);
    }

    @Override
    public String toString() {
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
