package dev.heddle.internal.model.harness;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.InvariantDeclaration;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.judge.Observations;
import dev.heddle.internal.model.harness.HistoryTracker.Prepared;
import dev.heddle.internal.result.CallRecord.Part;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.scenario.Alphabet;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.IntList;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.ThreadUse;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The most general client: each idle thread may start any call of an {@link Alphabet}. Those <i>starts</i> are listed apart
 * from the other moves. A worker's tag names its call, and the main thread's says what the calls so far have used up.
 */
public final class ClientHarness extends Harness {
    private static final int ONCE_SHIFT = 32;

    private final CallFactory calls;
    private final ObjectTest test;
    private final Alphabet alphabet;
    private final Judge judge;
    private final HistoryTracker history;
    private final GivingUpMoves givingUp;
    private final long mostJudgeWords;
    private final boolean areThreadsAlike;
    private final List<Invocation> conditions = new ArrayList<>();
    private final int constructed;

    /** By thread, and then by tag. */
    private final List<List<@Nullable Prepared>> prepared = new ArrayList<>();

    /** The states that the specification must stay in, if its size is bounded. */
    private @Nullable BitSet allowed;

    /** Takes a fixture whose subject is newly made, and whose last thread takes steps as short as any. */
    public ClientHarness(
            Fixture fixture,
            CallFactory calls,
            Alphabet alphabet,
            Judge judge,
            boolean threadSensitive,
            long mostJudgeWords) {
        super(fixture);
        this.calls = calls;
        this.test = calls.test;
        this.alphabet = alphabet;
        this.judge = judge;
        this.mostJudgeWords = mostJudgeWords;
        givingUp = new GivingUpMoves(this, test);
        givingUp.setUp();
        history = new HistoryTracker(this, givingUp, test, judge);
        areThreadsAlike = !threadSensitive && !calls.hasRoles() && !calls.takesThreadIndex();
        for (InvariantDeclaration invariant : test.invariants) {
            conditions.add(fixture.prepare(invariant.condition(), List.of()));
        }
        while (prepared.size() < fixture.workers) {
            prepared.add(new ArrayList<>());
        }
        machine.meter().recordHits();
        constructed = machine.mark();
    }

    /** Lets no call start that could take the object to a state that more than so many calls are needed to build. */
    public void boundSize(int size) {
        IntList numbers = new IntList();
        for (int thread = 0; thread < fixture.workers; thread++) {
            for (int letter = 0; letter < alphabet.size(); letter++) {
                if (alphabet.distinctIn(letter) > 0) {
                    throw new MisuseException(
                            "A size cannot make the states finite while every value differs from all before. Give "
                                    + test.operations
                                            .get(alphabet.operationOf(letter))
                                            .name() + " a small range of values");
                }
                numbers.add(callOf(thread, letter + 1).number());
            }
        }
        allowed = judge.statesWithin(size, numbers);
    }

    @Override
    public @Nullable Failure setUp() {
        machine.undoSearch(constructed);
        machine.setNote(judge.initial());
        markReady();
        return null;
    }

    public Observations observations() {
        return history.observations;
    }

    /** Whether one node of the judge's allows whatever another does. */
    public boolean includes(int node, int other) {
        return node == other || judge.includes(node, other);
    }

    /** Whether the object has started threads, whose work this harness does not follow. */
    public boolean hasStartedThreads() {
        return fixture.hasStartedThreads();
    }

    /** What the starts that are left out rest on. If it changes, a search must start again. */
    public ThreadUse threadUse() {
        return areThreadsAlike ? machine.assumptions().caveats().threadUse() : ThreadUse.IDENTITY;
    }

    public boolean hasIdleThread() {
        boolean found = false;
        for (int index = 0; index < fixture.workers; index++) {
            found |= !machine.thread(index).isRunning();
        }
        return found;
    }

    /**
     * Adds the starts that can be made now. Of threads that are interchangeable, only the first gets any.
     *
     * @param used how many of the first threads have run on the way here
     */
    public void addStarts(IntList moves, int used) {
        ThreadUse use = threadUse();
        for (int index = 0; index < fixture.workers; index++) {
            if (!machine.thread(index).isRunning()) {
                for (int letter = 0; letter < alphabet.size(); letter++) {
                    if (mayStart(index, letter)) {
                        moves.add(Move.of(index, letter));
                    }
                }
                if (use == ThreadUse.NONE || (use == ThreadUse.STATE && index >= used)) {
                    return;
                }
            }
        }
    }

    private boolean mayStart(int thread, int letter) {
        int operation = alphabet.operationOf(letter);
        int owner = calls.threadFor(operation, fixture.workers);
        return (owner < 0 || owner == thread)
                && (fixture.main.tag() & onceBit(operation)) == 0
                && (allowed == null
                        || judge.staysWithin(
                                judge.start(
                                        (int) machine.note(),
                                        thread,
                                        callOf(thread, tagOf(letter)).number()),
                                allowed));
    }

    private long onceBit(int operation) {
        return test.operations.get(operation).once() ? 1L << (ONCE_SHIFT + operation) : 0;
    }

    private int tagOf(int letter) {
        return 1 + letter + (alphabet.distinctIn(letter) == 0 ? 0 : alphabet.size() * (int) fixture.main.tag());
    }

    private Prepared callOf(int thread, int tag) {
        List<@Nullable Prepared> own = prepared.get(thread);
        while (own.size() <= tag) {
            own.add(null);
        }
        Prepared call = own.get(tag);
        if (call == null) {
            call = history.prepare(
                            List.of(alphabet.call((tag - 1) % alphabet.size(), thread, (tag - 1) / alphabet.size())),
                            Part.PARALLEL)[0];
            own.set(tag, call);
        }
        return call;
    }

    @Override
    boolean hasWork(GuestThread thread) {
        return false;
    }

    @Override
    @NotInlined
    @Nullable
    Failure move(GuestThread thread, int option) {
        boolean starts = !thread.isRunning();
        if (starts) {
            machine.setTag(thread, tagOf(option));
            long used = alphabet.distinctIn(option) + onceBit(alphabet.operationOf(option));
            if (used != 0) {
                machine.setTag(fixture.main, fixture.main.tag() + used);
            }
        }
        Prepared call = callOf(thread.index(), (int) thread.tag());
        if (starts) {
            history.start(thread, call);
            machine.begin(thread, call.invocation());
        }
        if (givingUp.make(thread, call.call(), starts, option) || !step(thread, starts ? 0 : option)) {
            return null;
        }
        Failure failure = history.finish(thread, call);
        machine.setTag(thread, 0);
        return failure;
    }

    @Override
    boolean mayGiveUp(GuestThread thread) {
        return givingUp.areWanted()
                && thread.index() < fixture.workers
                && givingUp.isPossible(
                        thread, callOf(thread.index(), (int) thread.tag()).call());
    }

    @Override
    boolean isSuspended(GuestThread thread) {
        return givingUp.isSuspended(thread);
    }

    @Override
    public @Nullable Failure atRest() {
        List<GuestThread> stuck = new ArrayList<>();
        List<PlannedCall> pending = new ArrayList<>();
        for (int index = 0; index < fixture.workers; index++) {
            if (machine.thread(index).isRunning()) {
                stuck.add(machine.thread(index));
                pending.add(callOf(index, (int) machine.thread(index).tag()).call());
            }
        }
        return stuck.isEmpty()
                ? fixture.checkAll(test.invariants, conditions, false)
                : history.judgeBlocked(stuck, pending);
    }

    @Override
    public @Nullable Failure inspect() {
        return fixture.checkAll(test.invariants, conditions, true);
    }

    @Override
    public boolean isOverfull() {
        return judge.weight() > mostJudgeWords;
    }

    /** A scenario that has a schedule. The calls that come before any overlap need no search, and so go before. */
    public Plan scenarioOf(int[] schedule) {
        restart();
        List<PlannedCall> all = new ArrayList<>();
        int alone = -1;
        for (int move : schedule) {
            GuestThread thread = machine.thread(Move.thread(move));
            if (!thread.isRunning()) {
                for (int other = 0; alone < 0 && other < fixture.workers; other++) {
                    alone = machine.thread(other).isRunning() ? all.size() - 1 : -1;
                }
                all.add(callOf(thread.index(), tagOf(Move.option(move))).call());
            }
            apply(move);
        }
        // A call may have needed one of its choices, which only a search tries.
        alone = hadChoice(schedule) ? 0 : alone < 0 ? Math.max(0, all.size() - 1) : alone;
        return Plan.spread(
                all.subList(0, alone), all.subList(alone, all.size()), List.of(), fixture.workers, machine.salt());
    }

    private boolean hadChoice(int[] schedule) {
        restart();
        for (int move : schedule) {
            if (machine.thread(Move.thread(move)).isRunning() && (Move.option(move) > 0 || Move.isOptional(move))) {
                return true;
            }
            apply(move);
        }
        return false;
    }
}
