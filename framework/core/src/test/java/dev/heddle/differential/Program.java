package dev.heddle.differential;

import static dev.heddle.Generators.ints;

import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Reduced;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Reductions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Random scripts, and for each thread those that it runs. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Program(Instruction[][] scripts, List<int[]> threads) {
    private static final int[][][] SHAPES = {{{0}, {1}}, {{0, 1}, {2}}, {{0}, {1}, {2}}, {{0, 1}, {2, 3}}};

    static Program of(int seed, boolean spins) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int[][] shape = SHAPES[seed % SHAPES.length];
        int calls = Arrays.stream(shape).mapToInt(thread -> thread.length).sum();
        return new Program(
                Instruction.scripts(random, calls, calls == 2 ? 5 : shape.length == 2 && calls == 3 ? 3 : 2, spins),
                List.of(shape));
    }

    /** Three threads of two calls, which is past brute force. */
    static Program large(int seed, boolean spins) {
        Instruction[][] scripts = Instruction.scripts(new Random(seed * 0x9E3779B97F4A7C15L), 6, 2, spins);
        return new Program(scripts, List.of(new int[][] {{0, 1}, {2, 3}, {4, 5}}));
    }

    BruteForce truth() {
        return new BruteForce(scripts, threads.toArray(new int[0][]));
    }

    /** The inside of a {@code ReentrantLock} has too many states for a quick test of more than two calls. */
    List<Reductions> choices() {
        boolean large = scripts.length > 2
                && Arrays.stream(scripts)
                        .flatMap(Arrays::stream)
                        .toList()
                        .contains(new Instruction(Instruction.Code.LOCK, 2));
        return Reduced.CHOICES.stream()
                .filter(choice -> choice.has(Reduction.TRUSTED_LOCKS) || !large)
                .toList();
    }

    Scenario scenario() {
        Scenario scenario = new Scenario();
        for (int[] thread : threads) {
            scenario = scenario.thread(Arrays.stream(thread)
                    .mapToObj(script -> Call.of("run", script))
                    .toArray(Call[]::new));
        }
        return scenario;
    }

    ObjectCheck<ScriptedObject> blank(Reductions reductions) {
        Instruction[][] captured = scripts;
        return Reduced.by(reductions, Heddle.test(() -> new ScriptedObject(captured)));
    }

    ObjectCheck<ScriptedObject> check(Reductions reductions) {
        return blank(reductions).operation("run", ScriptedObject::run, ints()).scenario(scenario());
    }
}
