package dev.heddle.differential;

import dev.heddle.Correctness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Enumerates every interleaving of some threads' scripts, one access at a time, and tries every order of the calls on
 * each history. It shares no code with the machine or the search, and merges no states.
 */
final class BruteForce {
    private static final int ATOMIC = Instruction.VARIABLES;
    private static final int NODE = ATOMIC + 1;
    private static final int OWNERS = NODE + 1;
    private static final int DEPTHS = OWNERS + Instruction.LOCKS;
    private static final int NODE_VALUES = DEPTHS + Instruction.LOCKS;

    final Set<List<Object>> outcomes = new HashSet<>();
    boolean deadlocks;
    final Set<Correctness> violated = EnumSet.noneOf(Correctness.class);

    private final Instruction[][] scripts;
    private final int[][] threads;
    private final Set<String> histories = new HashSet<>();

    /** The shared memory, and by script, where its call stands. */
    private final class State {
        int[] memory = new int[NODE_VALUES + 32];
        int[] at = new int[scripts.length];
        int[] accumulators = new int[scripts.length];

        /** One more than the node that a call has read and is about to use, or 0. */
        int[] held = new int[scripts.length];

        /** As bits, the calls that had ended when this one began; -1 before it has. */
        int[] after = new int[scripts.length];

        /** As bits, the calls that had ended at the last moment before this one began at which none was under way. */
        int[] afterRest = new int[scripts.length];

        int nodes = 1;
        int begun;
        int endedAtRest;
        int ended;

        State copy() {
            State copy = new State();
            copy.memory = memory.clone();
            copy.at = at.clone();
            copy.accumulators = accumulators.clone();
            copy.held = held.clone();
            copy.after = after.clone();
            copy.afterRest = afterRest.clone();
            copy.nodes = nodes;
            copy.begun = begun;
            copy.endedAtRest = endedAtRest;
            copy.ended = ended;
            return copy;
        }
    }

    /** Each thread lists its scripts, and no script is listed twice. */
    BruteForce(Instruction[][] scripts, int[][] threads) {
        this.scripts = scripts;
        this.threads = threads;
        explore(initial());
    }

    private State initial() {
        State state = new State();
        Arrays.fill(state.after, -1);
        return state;
    }

    private void explore(State state) {
        boolean moved = false;
        for (int[] thread : threads) {
            for (int call : thread) {
                if ((state.ended >> call & 1) == 0) {
                    State next = state.copy();
                    if (step(next, call)) {
                        moved = true;
                        explore(next);
                    }
                    break;
                }
            }
        }
        if (!moved && Integer.bitCount(state.ended) < scripts.length) {
            deadlocks = true;
        } else if (!moved) {
            int[] memory = state.memory;
            List<Integer> results =
                    new ArrayList<>(Arrays.stream(state.accumulators).boxed().toList());
            outcomes.add(List.of(
                    memory[0], memory[1], memory[2], memory[ATOMIC], memory[NODE_VALUES + memory[NODE]], results));
            if (histories.add(results + Arrays.toString(state.after) + Arrays.toString(state.afterRest))) {
                judge(Correctness.LINEARIZABILITY, state, state.after);
                judge(Correctness.QUIESCENT_CONSISTENCY, state, state.afterRest);
                judge(Correctness.SEQUENTIAL_CONSISTENCY, state, programOrder());
                judge(Correctness.SERIALIZABILITY, state, new int[scripts.length]);
            }
        }
    }

    private int[] programOrder() {
        int[] earlier = new int[scripts.length];
        for (int[] thread : threads) {
            for (int i = 1; i < thread.length; i++) {
                earlier[thread[i]] = 1 << thread[i - 1];
            }
        }
        return earlier;
    }

    /** Takes, for each call as bits, those that must come before it. */
    private void judge(Correctness condition, State history, int[] earlier) {
        if (!canOrder(initial(), history, earlier)) {
            violated.add(condition);
        }
    }

    private boolean canOrder(State sequential, State history, int[] earlier) {
        for (int call = 0; call < scripts.length; call++) {
            if ((sequential.ended >> call & 1) == 0 && (earlier[call] & ~sequential.ended) == 0) {
                State next = sequential.copy();
                while ((next.ended >> call & 1) == 0) {
                    step(next, call);
                }
                if (next.accumulators[call] == history.accumulators[call] && canOrder(next, history, earlier)) {
                    return true;
                }
            }
        }
        return Integer.bitCount(sequential.ended) == scripts.length;
    }

    /** Returns false if the call is blocked. */
    private boolean step(State state, int call) {
        Instruction[] script = scripts[call];
        if (state.after[call] < 0) {
            state.endedAtRest = state.begun == state.ended ? state.ended : state.endedAtRest;
            state.after[call] = state.ended;
            state.afterRest[call] = state.endedAtRest;
            state.begun |= 1 << call;
        }
        Instruction instruction = script[state.at[call]];
        int[] memory = state.memory;
        int operand = instruction.operand();
        int accumulator = state.accumulators[call];
        switch (instruction.code()) {
            case READ -> accumulator = Instruction.fold(accumulator, memory[operand]);
            case WRITE -> memory[operand] = accumulator + 1;
            case COMPARE_AND_SET -> {
                accumulator = Instruction.fold(accumulator, memory[ATOMIC] == operand ? 1 : 0);
                memory[ATOMIC] += memory[ATOMIC] == operand ? 1 : 0;
            }
            case PUBLISH -> {
                memory[NODE_VALUES + state.nodes] = accumulator + 1;
                memory[NODE] = state.nodes++;
            }
            case READ_NODE, WRITE_NODE -> {
                int node = state.held[call] - 1;
                state.held[call] = node < 0 ? memory[NODE] + 1 : 0;
                if (node < 0) {
                    return true;
                } else if (instruction.code() == Instruction.Code.READ_NODE) {
                    accumulator = Instruction.fold(accumulator, memory[NODE_VALUES + node]);
                } else {
                    memory[NODE_VALUES + node] = accumulator + 2;
                }
            }
            case LEAVE_IF_ODD ->
                state.at[call] =
                        accumulator % 2 == 1 ? ScriptedObject.endOfBlock(script, state.at[call]) - 1 : state.at[call];
            case LOCK -> {
                if (memory[DEPTHS + operand] > 0 && memory[OWNERS + operand] != call) {
                    return false;
                }
                memory[OWNERS + operand] = call;
                memory[DEPTHS + operand]++;
            }
            case UNLOCK -> memory[DEPTHS + operand]--;
            case AWAIT -> throw new IllegalArgumentException("An enumeration of spins would not end");
        }
        state.accumulators[call] = accumulator;
        state.ended |= ++state.at[call] == script.length ? 1 << call : 0;
        return true;
    }
}
