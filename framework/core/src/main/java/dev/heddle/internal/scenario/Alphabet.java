package dev.heddle.internal.scenario;

import dev.heddle.Generator;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.StandardGenerators;
import dev.heddle.internal.util.GeneratorKinds;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.internal.util.ValueText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The calls that a thread may choose among when every small scenario is searched: each operation with two values of each argument. */
public final class Alphabet {
    /** A move has room for so many. */
    public static final int MOST_LETTERS = 64;

    private record Letter(int operation, int values) {}

    private final CallFactory calls;
    private final ObjectTest test;
    private final List<Letter> letters = new ArrayList<>();

    public Alphabet(CallFactory calls) {
        this.calls = calls;
        this.test = calls.test;
        for (int index = 0; index < test.operations.size(); index++) {
            Set<List<@Nullable Object>> seen = new HashSet<>();
            int arity = test.operations.get(index).generators().size();
            for (int values = 0; values < 1 << arity && letters.size() <= MOST_LETTERS; values++) {
                Letter letter = new Letter(index, values);
                if (seen.add(call(letter, 0, 0).arguments)) {
                    letters.add(letter);
                }
            }
        }
    }

    public int size() {
        return letters.size();
    }

    public int operationOf(int letter) {
        return letters.get(letter).operation();
    }

    /** Takes how many values that must all differ the scenario has used. */
    public PlannedCall call(int letter, int thread, int distinct) {
        return call(letters.get(letter), thread, distinct);
    }

    private PlannedCall call(Letter letter, int thread, int distinct) {
        List<Generator<?>> generators = test.operations.get(letter.operation()).generators();
        int[] picks = new int[generators.size()];
        for (int i = 0, next = distinct; i < picks.length; i++) {
            picks[i] = isDistinct(generators.get(i)) ? next++ : letter.values() >> i & 1;
        }
        return calls.generate(letter.operation(), picks, thread, thread + 1);
    }

    /** Values that always differ never repeat a state, so an exhaustive search lets them repeat where it may. */
    private boolean isDistinct(Generator<?> generator) {
        return generator instanceof GeneratorKinds.Unique
                && !(test.exhaustive && generator instanceof GeneratorKinds.Open);
    }

    /** How many values that must all differ a letter uses. */
    public int distinctIn(int letter) {
        int count = 0;
        for (Generator<?> generator : test.operations.get(operationOf(letter)).generators()) {
            count += isDistinct(generator) ? 1 : 0;
        }
        return count;
    }

    /** Such as ", with the arguments 1 and 2"; or "" if there are none. */
    @Override
    public String toString() {
        Set<String> values = new LinkedHashSet<>();
        boolean hasDistinct = false;
        for (Letter letter : letters) {
            List<Generator<?>> generators =
                    test.operations.get(letter.operation()).generators();
            for (int i = 0; i < generators.size(); i++) {
                hasDistinct |= isDistinct(generators.get(i));
                if (!isDistinct(generators.get(i))
                        && generators.get(i).getClass()
                                != StandardGenerators.threadIndex().getClass()) {
                    values.add(ValueText.describe(call(letter, 0, 0).arguments.get(i)));
                }
            }
        }
        String listed = values.isEmpty()
                ? ""
                : (values.size() == 1 ? "the argument " : "the arguments ") + TextFormat.list(values);
        String all = hasDistinct ? (listed.isEmpty() ? "" : listed + ", and ") + "values that all differ" : listed;
        return all.isEmpty() ? "" : ", with " + all;
    }
}
