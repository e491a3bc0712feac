package dev.heddle.internal.judge;

import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.LongMap;
import dev.heddle.internal.util.Tuples;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * All the ways in which a history so far can be linearized, as one number that is part of the searched state.
 *
 * <p>A <i>way</i> is a state of the specification and, for each thread, the result of its pending call if that call has
 * already taken effect. A <i>node</i> is each thread's pending call, and the set of ways, closed under letting a further
 * pending call take effect.
 */
public final class Linearizations {
    /** The node of a history that has no linearization. */
    public static final int NONE = -1;

    private static final int MOST_WAYS = 2_000_000;
    private static final int FEW_REPEATS = 100;
    private static final int MOST_REPEATS = 20_000;

    public final Automaton automaton;
    public final int initial;

    private final int threads;
    private final Tuples ways = new Tuples();
    private final Tuples nodes = new Tuples();
    private final LongMap moves = new LongMap();

    /** The way after a thread's call takes effect, or after it returns. */
    private final LongMap wayMoves = new LongMap();

    // The node and the way that are being made.
    private final IntList draft = new IntList();
    private final IntList wayDraft = new IntList();

    /** By way, the last draft that included it. */
    private final IntList includedIn = new IntList();

    private int drafts;

    /** Set if calls can meet or give up. A way is then one of those that it describes. */
    private final @Nullable DualWays dual;

    public Linearizations(Automaton automaton, ObjectTest test, int threads) {
        this.automaton = automaton;
        this.threads = threads;
        dual = DualWays.areNeeded(automaton, test) ? new DualWays(automaton) : null;
        ways.numberOf(new int[threads + 1]);
        includedIn.add(0);
        initial = nodes.numberOf(new int[threads + 1]);
    }

    /** Roughly how many words of memory this holds, without the automaton. */
    public long weight() {
        return ways.weight()
                + nodes.weight()
                + 4L * (moves.size() + wayMoves.size())
                + (dual == null ? 0 : dual.weight());
    }

    /** The node after a thread starts a call. */
    public int start(int node, int thread, int call) {
        long key = key(node, thread, 2 * call);
        long known = moves.get(key);
        if (known == LongMap.ABSENT) {
            known = close(node, thread, call);
            moves.put(key, known);
        }
        return (int) known;
    }

    /** The node after a thread's call returns, or {@link #NONE}. */
    public int finish(int node, int thread, int result) {
        long key = key(node, thread, 2 * result + 1);
        long known = moves.get(key);
        if (known == LongMap.ABSENT) {
            known = filter(node, thread, result);
            moves.put(key, known);
        }
        return (int) known;
    }

    private static long key(int node, int thread, int event) {
        return (long) node << 36 | (long) thread << 32 | event;
    }

    @NotInlined
    private int close(int node, int thread, int call) {
        beginDraft(node, thread, call);
        for (int at = nodes.start(node) + threads; at < nodes.end(node); at++) {
            include(nodes.at(at));
        }
        if (dual != null) {
            return closeDual(dual, thread);
        }
        int old = draft.size();
        for (int i = threads; i < draft.size(); i++) {
            int way = draft.get(i);
            for (int other = 0; other < threads; other++) {
                // The old ways are closed under the calls that were pending before.
                if ((i >= old || other == thread) && draft.get(other) != 0 && resultIn(way, other) == 0) {
                    include(next(way, other, draft.get(other)));
                }
            }
        }
        return endDraft();
    }

    private int closeDual(DualWays steps, int thread) {
        int old = draft.size();
        for (int i = threads; i < draft.size(); i++) {
            int[] way = ways.copyOf(draft.get(i));
            for (int other = 0; other < threads; other++) {
                int call = draft.get(other);
                if ((i >= old || other == thread) && call != 0 && way[other] <= 0) {
                    for (int[] next : steps.successors(
                            way, other, call, automaton.call(call).operation.mayGiveUp())) {
                        include(noted(ways.numberOf(next)));
                    }
                }
            }
            if (draft.size() > MOST_WAYS) {
                throw CannotRunException.limit("The calls that overlap can meet in too many orders to judge");
            }
        }
        return endDraft();
    }

    private int noted(int way) {
        if (way == includedIn.size()) {
            includedIn.add(0);
        }
        return way;
    }

    @NotInlined
    private int filter(int node, int thread, int result) {
        int call = nodes.at(nodes.start(node) + thread);
        boolean gaveUp = dual != null && automaton.results.get(result) instanceof GaveUp;
        beginDraft(node, thread, 0);
        for (int at = nodes.start(node) + threads; at < nodes.end(node); at++) {
            int expected = resultIn(nodes.at(at), thread);
            if (gaveUp ? expected == 0 || expected == result : expected > 0 && isMatch(call, expected, result)) {
                include(next(nodes.at(at), thread, 0));
            }
        }
        return draft.size() == threads ? NONE : endDraft();
    }

    private boolean isMatch(int call, int expected, int observed) {
        return automaton.matches(call, expected, observed)
                && (dual == null || !(automaton.results.get(expected) instanceof GaveUp));
    }

    private int resultIn(int way, int thread) {
        return ways.at(way * (threads + 1) + thread);
    }

    private int stateIn(int way) {
        return resultIn(way, threads);
    }

    /** The way after a thread's call takes effect, or {@link #NONE} if it blocks. With no call, after it returns. */
    private int next(int way, int thread, int call) {
        long known = wayMoves.get(key(way, thread, call + 1));
        return known != LongMap.ABSENT ? (int) known : derive(way, thread, call);
    }

    @NotInlined
    private int derive(int way, int thread, int call) {
        long step = call == 0 ? Automaton.transition(0, stateIn(way)) : automaton.step(stateIn(way), call);
        int further = NONE;
        if (step != Automaton.BLOCKED) {
            for (int other = 0; other < threads; other++) {
                wayDraft.add(other == thread ? Automaton.resultOf(step) : resultIn(way, other));
            }
            wayDraft.add(Automaton.stateOf(step));
            further = noted(ways.numberOfTail(wayDraft, 0));
        }
        wayMoves.put(key(way, thread, call + 1), further);
        return further;
    }

    /** Starts a node with another's pending calls, but for one thread's. */
    private void beginDraft(int node, int thread, int call) {
        drafts++;
        draft.truncate(0);
        for (int other = 0; other < threads; other++) {
            draft.add(other == thread ? call : nodes.at(nodes.start(node) + other));
        }
    }

    private void include(int way) {
        if (way != NONE && includedIn.get(way) != drafts) {
            includedIn.set(way, drafts);
            draft.add(way);
        }
    }

    @NotInlined
    private int endDraft() {
        draft.sortFrom(threads);
        return nodes.numberOfTail(draft, 0);
    }

    /** Whether a node has the pending calls of another and all of its ways, and so allows whatever that one does. */
    public boolean includes(int node, int other) {
        int at = nodes.start(node);
        int end = nodes.end(node);
        int otherAt = nodes.start(other);
        int otherEnd = nodes.end(other);
        for (int thread = 0; thread < threads; thread++) {
            if (nodes.at(at++) != nodes.at(otherAt++)) {
                return false;
            }
        }
        while (otherAt < otherEnd && otherEnd - otherAt <= end - at && nodes.at(at) <= nodes.at(otherAt)) {
            otherAt += nodes.at(at++) == nodes.at(otherAt) ? 1 : 0;
        }
        return otherAt == otherEnd;
    }

    /** Whether every way of a node is in one of some states of the specification. States with waiting calls have no size. */
    public boolean staysWithin(int node, BitSet states) {
        for (int at = nodes.start(node) + threads; at < nodes.end(node); at++) {
            int state = dual == null ? stateIn(nodes.at(at)) : dual.stateIn(ways.copyOf(nodes.at(at)));
            if (!(automaton instanceof DualAutomaton) && !states.get(state)) {
                return false;
            }
        }
        return true;
    }

    /** The results that a thread's pending call could return. */
    public BitSet possibleResults(int node, int thread) {
        BitSet results = new BitSet();
        for (int at = nodes.start(node) + threads; at < nodes.end(node); at++) {
            int result = resultIn(nodes.at(at), thread);
            if (result > 0 && !(automaton.results.get(result) instanceof GaveUp)) {
                results.set(result);
            }
        }

        return results;
    }

    /** The states of the specification in which every pending call is still to take effect, and blocks. */
    public IntList blockingStates(int node) {
        int[] tuple = nodes.copyOf(node);
        IntList states = new IntList();
        for (int i = threads; i < tuple.length; i++) {
            int way = tuple[i];
            if (dual != null) {
                int[] slots = ways.copyOf(way);
                if (dual.mayStayBlocked(slots, tuple)) {
                    states.add(dual.stateIn(slots));
                }
                continue;
            }
            boolean blocks = true;
            for (int thread = 0; blocks && thread < threads; thread++) {
                blocks = tuple[thread] == 0
                        || (resultIn(way, thread) == 0
                                && automaton.step(stateIn(way), tuple[thread]) == Automaton.BLOCKED);
            }
            if (blocks) {
                states.add(stateIn(way));
            }
        }
        return states;
    }

    /** Whether some sequence of the given calls leads from a state to one in which a blocked call can go on. */
    public boolean canRelease(int state, int blocked, int[] calls) {
        // It may take as many calls to undo a state as to reach it, and no state needs more than its number.
        return canRelease(state, blocked, calls, FEW_REPEATS)
                || (state > 0 && canRelease(state, blocked, calls, FEW_REPEATS + state));
    }

    private boolean canRelease(int state, int blocked, int[] calls, int longest) {
        int mostStates = 300;
        BitSet seen = new BitSet();
        IntList reached = new IntList();
        reached.add(state);
        for (int next = 0; next < reached.size(); next++) {
            for (int call : calls) {
                // A latch or a threshold needs one call many times over, which breadth alone would not reach.
                int at = reached.get(next);
                for (int repeats = next == 0 ? Math.min(longest, MOST_REPEATS) : 1; repeats > 0; repeats--) {
                    long step = automaton.step(at, call);
                    if (step == Automaton.BLOCKED || Automaton.stateOf(step) == at) {
                        break;
                    }
                    at = Automaton.stateOf(step);
                    if (automaton.step(at, blocked) != Automaton.BLOCKED) {
                        return true;
                    }
                    if (!seen.get(at) && reached.size() < mostStates) {
                        seen.set(at);
                        reached.add(at);
                    }
                }
            }
        }
        return false;
    }
}
