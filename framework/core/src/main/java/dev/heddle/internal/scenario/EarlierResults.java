package dev.heddle.internal.scenario;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.ResultOf;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.util.Counts;
import dev.heddle.internal.util.GeneratorKinds;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Ties each call that takes a result to an earlier call that gives one. Results are numbered in the order of the scenario's
 * text. A last call then asks which of them are the same object, so that identities are compared up to renaming.
 */
public final class EarlierResults {
    /** The last call. Its body does nothing: whoever runs it supplies the result. */
    public static final OperationDeclaration SAME_OBJECTS =
            new OperationDeclaration(PlannedCall.SAME_OBJECTS, new Target(doNothing(), null), List.of());

    private final CallFactory calls;
    private final Plan plan;
    private final Set<String> producers;

    /** By slot less one, the call that gives the result. */
    private final List<PlannedCall> given = new ArrayList<>();

    private final BitSet taken = new BitSet();

    private EarlierResults(CallFactory calls, Plan plan) {
        this.calls = calls;
        this.plan = plan;
        producers = calls.test.producers();
    }

    private static Method doNothing() {
        try {
            return Objects.class.getMethod("isNull", Object.class);
        } catch (NoSuchMethodException e) {
            throw new LinkageError(e.toString(), e);
        }
    }

    /** Takes a scenario of a test that has {@link #SAME_OBJECTS} as its last operation. Doing it twice changes nothing. */
    public static Plan bind(CallFactory calls, Plan plan) {
        return new EarlierResults(calls, plan).bind();
    }

    private Plan bind() {
        List<PlannedCall> before = bind(plan.before(), 0);
        int early = given.size();
        List<List<PlannedCall>> threads = new ArrayList<>();
        for (List<PlannedCall> thread : plan.threads()) {
            threads.add(bind(thread, early));
        }
        List<PlannedCall> after = bind(plan.after(), given.size());
        after.add(calls.sameObjects());
        return new Plan(before, threads, after, plan.salt(), plan.explicitIndex());
    }

    /** Takes how many of the first results are there when the part starts. */
    private List<PlannedCall> bind(List<PlannedCall> part, int early) {
        BitSet known = new BitSet();
        known.set(1, early + 1);
        List<PlannedCall> bound = new ArrayList<>();
        for (PlannedCall call : part) {
            if (!call.comparesIdentities()) {
                PlannedCall next = fill(call, known, true);
                if (producers.contains(next.operation.name())) {
                    given.add(next);
                    known.set(given.size());
                    next = next.with(next.arguments, given.size());
                }
                bound.add(next);
            }
        }
        return bound;
    }

    private PlannedCall fill(PlannedCall call, BitSet known, boolean mayReplace) {
        List<@Nullable Object> arguments = new ArrayList<>(call.arguments);
        for (int i = 0; i < arguments.size(); i++) {
            if (call.operation.generators().get(i) instanceof ResultOf<?> wanted) {
                int slot = plan.isExplicit() ? written(call, i, wanted, known) : choose(call.picks[i], wanted, known);
                PlannedCall producer = slot == 0 && mayReplace ? producerFor(call, wanted) : null;
                if (producer != null) {
                    return fill(producer, known, false);
                }
                taken.set(slot);
                arguments.set(i, new EarlierResult(slot));
            }
        }
        return call.with(arguments, 0);
    }

    private List<Integer> fitting(ResultOf<?> wanted, BitSet known) {
        List<Integer> slots = new ArrayList<>();
        for (int slot = known.nextSetBit(0); slot >= 0; slot = known.nextSetBit(slot + 1)) {
            if (wanted.operations().contains(given.get(slot - 1).operation.name())) {
                slots.add(slot);
            }
        }
        return slots;
    }

    private int choose(int pick, ResultOf<?> wanted, BitSet known) {
        BitSet free = (BitSet) known.clone();
        free.andNot(taken);
        List<Integer> slots = fitting(wanted, free);
        return slots.isEmpty() ? 0 : slots.get(Math.floorMod(pick, slots.size()));
    }

    private int written(PlannedCall call, int argument, ResultOf<?> wanted, BitSet known) {
        Object value = call.arguments.get(argument);
        int slot = value instanceof EarlierResult result ? result.slot() : value instanceof Integer number ? number : 0;
        if (!fitting(wanted, known).contains(slot)) {
            throw new MisuseException(
                    "The call " + call + " takes the result of " + String.join(" or ", wanted.operations())
                            + ". Write the number of that result, counting from 1 through the scenario. It must have been given by then, so here it can be any of "
                            + fitting(wanted, known));
        }
        return slot;
    }

    /** With no result to take yet, a call gives way to one that makes one. */
    private @Nullable PlannedCall producerFor(PlannedCall call, ResultOf<?> wanted) {
        for (int index = 0; index < calls.test.operations.size(); index++) {
            OperationDeclaration operation = calls.test.operations.get(index);
            if (wanted.operations().contains(operation.name())
                    && !operation.once()
                    && operation.role().equals(call.operation.role())) {
                int[] picks = new int[operation.generators().size()];
                for (int i = 0; i < picks.length; i++) {
                    picks[i] = operation.generators().get(i) instanceof GeneratorKinds.Unique
                            ? Counts.MAX_CALLS + given.size()
                            : 0;
                }
                return calls.generate(index, picks, call.thread, call.lincheckThreadId);
            }
        }
        return null;
    }
}
