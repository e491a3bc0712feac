package dev.heddle.internal.scenario;

import dev.heddle.Generator;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.StandardGenerators;
import dev.heddle.internal.util.GeneratorKinds;
import java.util.List;
import java.util.Random;

/**
 * Chooses the arguments of one scenario. Keys must collide to show a defect, and values must differ, and nothing says
 * which a parameter is. So each kind of parameter draws, scenario by scenario, from a tiny pool or from a counter.
 */
final class ArgumentPicker {
    /** Bounded and unbounded parameters, each in the first position or a later one, and the unique ones. */
    private static final int KINDS = 5;

    private static final int UNIQUE = 4;

    /** Indexes that meet 0 in the same bucket of a small hash table, and those of 0 and -1 among unbounded numbers. */
    private static final int[] SPECIAL = {
        0,
        16,
        32,
        StandardGenerators.INDEX_OF_ZERO,
        StandardGenerators.INDEX_OF_ZERO,
        StandardGenerators.INDEX_OF_ZERO + 1
    };

    private final Random random;
    private final int[] next = new int[KINDS];

    /** An empty pool means counting. */
    private final int[][] pools = new int[KINDS][0];

    /** Counts, so that all arguments differ. */
    ArgumentPicker(Random random) {
        this.random = random;
    }

    /** Goes on from calls that have built a state up: pools then hold both old values and the next new ones. */
    static ArgumentPicker after(List<PlannedCall> prefix, Random random, boolean plain) {
        ArgumentPicker picks = new ArgumentPicker(random);
        for (PlannedCall call : prefix) {
            for (int i = 0; i < call.picks.length; i++) {
                int kind = kindOf(call.operation.generators().get(i), i);
                picks.next[kind] = Math.max(picks.next[kind], call.picks[i] + 1);
            }
        }
        for (int kind = 0; kind < UNIQUE; kind++) {
            boolean bounded = kind < 2;
            int counting = bounded ? (kind == 0 ? 15 : 50) : (kind == 2 ? 60 : 85);
            if (random.nextInt(100) >= counting) {
                picks.pools[kind] = picks.pool(picks.next[kind], plain);
            }
        }
        return picks;
    }

    private int[] pool(int used, boolean plain) {
        int[] pool = new int[random.nextInt(100) < 50 ? 1 : random.nextInt(100) < 70 ? 2 : 3];
        boolean wild = !plain && random.nextInt(100) < 25;
        for (int i = 0; i < pool.length; i++) {
            if (wild) {
                pool[i] = random.nextBoolean() ? SPECIAL[random.nextInt(SPECIAL.length)] : random.nextInt(40);
            } else if (used == 0) {
                pool[i] = i;
            } else {
                int[] near = {0, used - 1, used, used + 1, random.nextInt(used)};
                pool[i] = near[random.nextInt(near.length)];
            }
        }
        return pool;
    }

    int[] draw(OperationDeclaration operation) {
        int[] picks = new int[operation.generators().size()];
        for (int i = 0; i < picks.length; i++) {
            int kind = kindOf(operation.generators().get(i), i);
            picks[i] = pools[kind].length == 0 ? next[kind]++ : pools[kind][random.nextInt(pools[kind].length)];
        }
        return picks;
    }

    private static int kindOf(Generator<?> generator, int position) {
        if (generator instanceof GeneratorKinds.Unique) {
            return UNIQUE;
        }
        return (generator instanceof GeneratorKinds.Bounded ? 0 : 2) + Math.min(position, 1);
    }
}
