package dev.heddle.internal.model.search;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.util.LongMap;
import dev.heddle.internal.util.StateTable;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the loops that calls can go round without end and without repeating a state, and bounds their rounds. A put and a take
 * of a fetch-and-add queue are such a pair, each spoiling the other's ticket; a spin that counts its tries is one alone.
 *
 * <p>Where the threads of a path stand as they stood before, the moves between are repeated. Only if that goes on for
 * {@link #LONG_CALL} steps, which no complete search would follow, is the loop bounded.
 */
final class Chases {
    /** A call that takes more steps than this beside other threads is probably counting its own retries. */
    static final int LONG_CALL = 4_000;

    static final int FEWEST_ROUNDS = 2;
    static final int MOST_ROUNDS = 6;

    /** In place of a count of rounds: the move is not followed. */
    static final long TOO_MANY = -1;

    private static final int FIRST_PROBE = 1_000;
    private static final int STATES_BETWEEN_PROBES = 16;

    /** A probe that fails is paid for by a pause in proportion to its steps. Most fail at once, and a chase that is missed costs far more. */
    private static final int STATES_FOR_A_STEP = 8;

    private static final int STEPS_TO_WATCH = 8;
    private static final int STEPS_TO_PROBE = 24;
    private static final int LONGEST_PERIOD = 200;
    private static final int LONGEST_ALONE = 30_000;
    private static final int MOST_LOOPS = 8;

    /** Each of the first threads has so many bits of a count of rounds. */
    private static final int BITS = 3;

    /** Where the first loop is, such as " (Queue.java:12)". */
    String place = "";

    /** Whether each loop found needs other threads to keep it going. */
    boolean areMutual;

    /** Whether some loop is only long, and ends if its call runs alone. */
    boolean hasLongLoop;

    /** How often a call may go round. */
    int rounds;

    private final Harness harness;
    private final Machine machine;
    private LongMap loops = new LongMap();
    private long nextProbe;

    Chases(Harness harness) {
        this.harness = harness;
        this.machine = harness.machine;
    }

    void forget() {
        rounds = FEWEST_ROUNDS;
        loops = loops.size() == 0 ? loops : new LongMap();
        areMutual = true;
        hasLongLoop = false;
        place = "";
    }

    void beginSearch() {
        nextProbe = FIRST_PROBE;
    }

    boolean areBounded() {
        return loops.size() > 0;
    }

    /** The counts of rounds after a thread has moved from a state. */
    long roundsAfter(PathNode from, GuestThread moved) {
        int shift = BITS * moved.index();
        if (shift >= Long.SIZE - BITS) {
            return from.rounds;
        }
        long own = from.rounds >>> shift & ((1 << BITS) - 1);
        if (!moved.isRunning()) {
            return from.rounds - (own << shift);
        }
        return loops.get(moved.site()) == LongMap.ABSENT
                ? from.rounds
                : own == rounds ? TOO_MANY : from.rounds + (1L << shift);
    }

    /** Hears of a new state, which the machine is in, and says whether it shows a loop that has yet to be bounded. */
    boolean findAt(PathNode node, GuestThread moved, int number, WorkCounter work) {
        node.site = moved.steps() > STEPS_TO_WATCH ? moved.site() : 0;
        if (moved.steps() < STEPS_TO_PROBE || number < nextProbe || loops.size() >= MOST_LOOPS) {
            return false;
        }
        List<PathNode> period = periodBefore(node);
        long before = work.steps;
        boolean found = !period.isEmpty() && repeat(period, work);
        nextProbe = number + STATES_BETWEEN_PROBES + Math.min(number / 8, STATES_FOR_A_STEP * (work.steps - before));
        return found;
    }

    /** The last states of a path, oldest first, after which each thread that moved stands where it stood before. */
    @NotInlined
    private static List<PathNode> periodBefore(PathNode end) {
        List<PathNode> recent = new ArrayList<>();
        for (PathNode at = end; at.parent != null && recent.size() < 3 * LONGEST_PERIOD; at = at.parent) {
            recent.add(at);
        }
        Map<Integer, Long> now = new HashMap<>();
        List<PathNode> single = List.of();
        for (int length = 1;
                length <= Math.min(recent.size(), LONGEST_PERIOD) && recent.get(length - 1).site != 0;
                length++) {
            now.putIfAbsent(recent.get(length - 1).lastThread(), recent.get(length - 1).site);
            if (stoodThere(recent.subList(length, recent.size()), now) && (now.size() > 1 || single.isEmpty())) {
                single = new ArrayList<>(recent.subList(0, length));
                Collections.reverse(single);
                if (now.size() > 1) {
                    break;
                }
            }
        }
        return single;
    }

    @NotInlined
    private static boolean stoodThere(List<PathNode> earlier, Map<Integer, Long> sites) {
        for (Map.Entry<Integer, Long> entry : sites.entrySet()) {
            int at = 0;
            while (at < earlier.size() && earlier.get(at).lastThread() != entry.getKey()) {
                at++;
            }
            if (at == earlier.size() || earlier.get(at).site != entry.getValue()) {
                return false;
            }
        }
        return true;
    }

    private boolean repeat(List<PathNode> period, WorkCounter work) {
        int start = machine.mark();
        boolean endless = goesOn(period, work);
        machine.undo(start);
        boolean isNews = false;
        Set<Integer> threads = new TreeSet<>();
        for (int i = 0; endless && i < period.size(); i++) {
            int thread = period.get(i).lastThread();
            if (threads.add(thread)) {
                long site = rarestSite(period, thread);
                isNews |= loops.get(site) == LongMap.ABSENT;
                loops.put(site, 0);
                place = place.isEmpty() ? Frame.placeIn(machine.stackOf(machine.thread(thread))) : place;
                int steps = stepsAlone(machine.thread(thread), work);
                areMutual &= steps <= LONGEST_PERIOD;
                hasLongLoop |= steps > LONGEST_PERIOD && steps < LONGEST_ALONE;
                machine.undo(start);
            }
        }
        machine.release(start);
        return isNews;
    }

    /** How many steps a call takes to end, or soon block, if it runs alone; {@link #LONGEST_ALONE} if it may never. */
    private int stepsAlone(GuestThread thread, WorkCounter work) {
        int depth = thread.depth();
        for (int steps = 0; steps < LONGEST_ALONE && thread.depth() < depth + LONGEST_PERIOD; steps++) {
            if (!thread.isRunning() || machine.options(thread) == 0) {
                return thread.isRunning() && steps > LONGEST_PERIOD ? LONGEST_ALONE : steps;
            }
            work.step();
            harness.apply(Move.of(thread.index(), 0));
            CallLimits.check(machine, thread);
        }
        return LONGEST_ALONE;
    }

    private boolean goesOn(List<PathNode> period, WorkCounter work) {
        StateTable seen = new StateTable();
        GuestThread last = machine.thread(period.get(period.size() - 1).lastThread());
        for (int round = 1; last.steps() <= LONG_CALL; round++) {
            for (PathNode node : period) {
                if (!runTo(node.lastThread(), node.site, work)) {
                    return false;
                }
            }
            // A cycle of any small length shows between two rounds whose numbers are multiples of this.
            if ((round < 16 || round % 240 == 0) && seen.size() > seen.numberOf(machine.fingerprint())) {
                return false;
            }
        }
        return true;
    }

    /** Runs a thread alone until it stands at a site, unless it blocks, fails, ends its call or takes long. */
    private boolean runTo(int index, long site, WorkCounter work) {
        GuestThread thread = machine.thread(index);
        for (int steps = 0; steps < LONGEST_PERIOD && thread.isRunning() && machine.options(thread) > 0; steps++) {
            work.step();
            if (harness.apply(Move.of(index, 0)) != null || !thread.isRunning() || thread.wasCutShort()) {
                return false;
            }
            if (thread.site() == site) {
                return true;
            }
        }
        return false;
    }

    /** Of the sites that a thread passes least often, the last: one of the outer loop. */
    private static long rarestSite(List<PathNode> period, int thread) {
        Map<Long, Integer> counts = new LinkedHashMap<>();
        for (PathNode node : period) {
            if (node.lastThread() == thread) {
                counts.merge(node.site, 1, Integer::sum);
            }
        }
        int least = Collections.min(counts.values());
        long rarest = 0;
        for (Map.Entry<Long, Integer> entry : counts.entrySet()) {
            rarest = entry.getValue() == least ? entry.getKey() : rarest;
        }
        return rarest;
    }
}
