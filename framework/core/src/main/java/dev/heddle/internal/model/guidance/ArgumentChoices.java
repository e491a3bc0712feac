package dev.heddle.internal.model.guidance;

import dev.heddle.Generator;
import dev.heddle.internal.description.StandardGenerators;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.GeneratorKinds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Chooses the arguments of the calls that may follow a sequence: new values, and those that it has used or returned. */
final class ArgumentChoices {
    /** A multiple of the sizes of most small hash tables. */
    private static final long USUAL_STRIDE = 64;

    private static final int MOST_STRIDES = 3;
    private static final int FEW_KEYS = 4;
    private static final int MOST_LISTED = 8;

    /** Only up to this length is every special value tried. */
    private static final int SHALLOW = 2;

    final Domains domains;

    private final SequenceRunner runner;
    private final CallFactory calls;
    private final Observers observers;

    /** The moduli that arguments have been taken to. Keys that far apart collide. */
    private final List<Long> strides = new ArrayList<>();

    ArgumentChoices(SequenceRunner runner) {
        this.runner = runner;
        this.calls = runner.calls;
        domains = new Domains(runner);
        observers = new Observers(runner, this);
    }

    Observers observers() {
        return observers;
    }

    void noteStride(long stride) {
        if (strides.size() < MOST_STRIDES && !strides.contains(stride)) {
            strides.add(stride);
        }
    }

    long stride() {
        return strides.isEmpty() ? USUAL_STRIDE : strides.get(0);
    }

    private Generator<?> generator(int operation, int parameter) {
        return runner.test.operations.get(operation).generators().get(parameter);
    }

    private int arity(int operation) {
        return runner.test.operations.get(operation).generators().size();
    }

    /** Whether a parameter may get a value that another has had. */
    boolean mayRepeat(int operation, int parameter) {
        Generator<?> generator = generator(operation, parameter);
        return !(generator instanceof GeneratorKinds.Unique) || generator instanceof GeneratorKinds.Open;
    }

    private @Nullable Integer pickOf(Generator<?> generator, long number) {
        Integer pick = calls.pickFor(generator, number);
        return pick != null && (pick >= 0 || domains.allows(number)) ? pick : null;
    }

    /** Picks that no call before a place in a sequence has had, as far as the generators have that many values. */
    int[] fresh(int operation, int place) {
        int[] picks = new int[arity(operation)];
        for (int i = 0; i < picks.length; i++) {
            Integer pick = pickOf(generator(operation, i), place + 1L);
            picks[i] = !mayRepeat(operation, i) ? place * picks.length + i : pick != null ? pick : place;
        }
        return picks;
    }

    ReadyCall freshCall(int operation, int place, int thread) {
        return runner.call(operation, fresh(operation, place), thread);
    }

    /** A call with one number given, whatever the object's domain; null if its generator cannot give that. */
    @Nullable
    ReadyCall with(CallSequence after, int operation, int parameter, long number) {
        Integer pick = calls.pickFor(generator(operation, parameter), number);
        return pick == null
                ? null
                : replace(freshCall(operation, after.length, runner.usualThread(operation)), parameter, pick);
    }

    /** Null if the number is outside the domain. */
    @Nullable
    ReadyCall withNumber(ReadyCall call, int parameter, long number) {
        Integer pick = pickOf(generator(call.operation(), parameter), number);
        return pick == null ? null : replace(call, parameter, pick);
    }

    private ReadyCall replace(ReadyCall call, int parameter, int pick) {
        int[] picks = call.picks();
        picks[parameter] = pick;
        return runner.call(call.operation(), picks, call.thread());
    }

    /** A call whose first argument is another's, if it may be. */
    ReadyCall withKeyOf(ReadyCall call, PlannedCall other) {
        return call.arity() == 0 || other.arguments.isEmpty() || !mayRepeat(call.operation(), 0)
                ? call
                : replace(call, 0, calls.adapt(other, 0, generator(call.operation(), 0)));
    }

    /** One call for each first argument that some calls have had, oldest first. Of many, only the first and the last few. */
    static List<PlannedCall> keysOf(List<PlannedCall> earlier, int most) {
        Map<@Nullable Object, PlannedCall> byKey = new LinkedHashMap<>();
        for (PlannedCall call : earlier) {
            if (!call.arguments.isEmpty()) {
                byKey.remove(call.arguments.get(0));
                byKey.put(call.arguments.get(0), call);
            }
        }
        List<PlannedCall> keys = new ArrayList<>(byKey.values());
        if (keys.size() > most) {
            keys.subList(1, keys.size() - most + 1).clear();
        }
        return keys;
    }

    /** The calls of one operation that use a new key, or one that is in use. Takes the place that they would have. */
    List<ReadyCall> usual(List<PlannedCall> keys, int operation, int place, int thread) {
        ReadyCall fresh = freshCall(operation, place, thread);
        List<ReadyCall> found = new ArrayList<>(List.of(fresh));
        for (PlannedCall key : keys) {
            addIfNew(withKeyOf(fresh, key), found);
        }
        Object last =
                keys.isEmpty() ? null : keys.get(keys.size() - 1).arguments.get(0);
        if (fresh.arity() > 0
                && last instanceof Number number
                && !(generator(operation, 0) instanceof GeneratorKinds.Unique)) {
            addIfNew(withNumber(fresh, 0, number.longValue() + stride()), found);
        }
        return found;
    }

    /** As {@link #usual}, and those that vary any one argument in the other ways that are worth a try. */
    List<ReadyCall> varied(CallSequence after, List<PlannedCall> earlier, int operation, int thread) {
        List<PlannedCall> keys = keysOf(earlier, FEW_KEYS);
        List<ReadyCall> found = usual(keys, operation, after.length, thread);
        ReadyCall base = keys.isEmpty() ? found.get(0) : withKeyOf(found.get(0), keys.get(keys.size() - 1));
        for (int i = 0; i < base.arity(); i++) {
            for (int pick : mayRepeat(operation, i) ? picksFor(after, generator(operation, i)) : List.<Integer>of()) {
                addIfNew(replace(base, i, pick), found);
            }
        }
        return found;
    }

    private List<Integer> picksFor(CallSequence after, Generator<?> generator) {
        List<Integer> picks = new ArrayList<>();
        List<Long> numbers = new ArrayList<>();
        for (CallSequence at = after; at.length > Math.max(0, after.length - 2); at = at.before()) {
            for (int i = 0; i < at.last().arity(); i++) {
                picks.add(calls.adapt(at.last().call(), i, generator));
            }
            if (at.value instanceof Number result) {
                numbers.add(result.longValue());
            }
        }
        if (after.length <= SHALLOW) {
            numbers.addAll(List.of(0L, -1L));
            if (generator instanceof StandardGenerators.Interval<?> range) {
                numbers.addAll(List.of(range.from(), range.to(), range.to() / 2 + 1));
            }
            for (int pick = 0; !(generator instanceof GeneratorKinds.Open) && pick < MOST_LISTED; pick++) {
                picks.add(pick);
            }
        }
        for (long number : numbers) {
            addIfAny(pickOf(generator, number), picks);
        }
        for (String text : runner.feedback.texts()) {
            addIfAny(calls.pickFor(generator, text), picks);
        }
        return picks;
    }

    private static void addIfAny(@Nullable Integer pick, List<Integer> picks) {
        if (pick != null) {
            picks.add(pick);
        }
    }

    private static void addIfNew(@Nullable ReadyCall call, List<ReadyCall> found) {
        for (ReadyCall known : found) {
            if (call == null || known.call().arguments.equals(call.call().arguments)) {
                return;
            }
        }
        found.add(Objects.requireNonNull(call));
    }
}
