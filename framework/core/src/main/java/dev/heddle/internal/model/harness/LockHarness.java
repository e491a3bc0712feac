package dev.heddle.internal.model.harness;

import static dev.heddle.internal.model.harness.LockTag.sectionOf;

import dev.heddle.Processes;
import dev.heddle.Processes.Section;
import dev.heddle.internal.description.Acquisition;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Cycles processes through a lock. Which call a process enters by is a choice of the search, and so is each interrupt,
 * which the main thread sends. Entering the critical section is a move of its own; leaving it is the first step of {@code
 * unlock}. A process that takes the lock again stays in the critical section until it begins its last {@code unlock}.
 */
public final class LockHarness extends Harness {
    public static final int FOREVER = -1;
    /** As a move's {@link #lastOperation()}: it wrote. */
    public static final int WRITE = 1;

    /** By section, the facts that hold of process 0 in it. */
    private static final long[] FACTS = {
        0, Fact.IN_DOORWAY.of(0), Fact.WAITING.of(0), Fact.WAITING.of(0), Fact.CRITICAL.of(0), Fact.EXITING.of(0), 0
    };
    /** A lock may tidy up after one call that gave up in each attempt, so it gets a few. */
    private static final int ATTEMPTS_ON_A_FREE_LOCK = 4;

    private final LockTest test;
    private final LockCalls calls;
    private final List<Acquisition> acquisitions;
    private final int constructed;
    /** As bits, the acquisitions that an interrupt should end. */
    private final int interruptibleCalls;

    private final BitSet succeeded = new BitSet();
    private final Map<View, List<Invocation>> conditions = new HashMap<>();
    private RegisterCount registers = new RegisterCount();
    private int rounds = FOREVER;
    private int warmUp;
    private boolean nests;
    private boolean judgesExclusion;
    private boolean passedDoorway;

    /** Takes a fixture whose subject is newly made. Processes enter by the blocking calls. */
    public LockHarness(Fixture fixture, LockTest test) {
        this(fixture, test, test.methodsOf(fixture.subjectClass()).blocking());
    }

    /** Takes a fixture whose subject is newly made, and the calls that processes enter by, the blocking ones first. */
    public LockHarness(Fixture fixture, LockTest test, List<Acquisition> acquisitions) {
        super(fixture);
        this.test = test;
        this.acquisitions = acquisitions;
        calls = new LockCalls(fixture, acquisitions);
        int bits = 0;
        for (int call = 0; call < acquisitions.size(); call++) {
            bits |= acquisitions.get(call).answersInterrupts() ? 1 << call : 0;
        }
        interruptibleCalls = bits;
        machine.watchMethod(test.doorway);
        constructed = machine.mark();
    }

    public void setRounds(int count) {
        rounds = count;
    }

    public int processes() {
        return fixture.workers;
    }

    public boolean hasReaders() {
        return acquisitions.size() > 1 && acquisitions.get(1).side().reads();
    }

    /** Lets a process that holds the lock take it again. */
    public void allowNesting() {
        nests = true;
    }

    /** Has the search start after so many rounds in which the processes take turns. */
    public void setWarmUp(int count) {
        warmUp = count;
    }

    /** Lets the process whose turn a round is lock and unlock with no search, and returns whether it could. */
    public boolean runUncontended(int round) {
        GuestThread thread = machine.thread(round % fixture.workers);
        int call = hasReaders() ? round / fixture.workers % 2 : 0;
        return calls.runToEnd(thread, call, false) == Ending.RETURNED
                && calls.runToEnd(thread, call, true) == Ending.RETURNED;
    }

    /** Makes two processes in the critical section a failure, for a search that keeps no graph. */
    public void judgeExclusion() {
        judgesExclusion = true;
    }

    /** Whether any process has ever come to the end of the doorway. */
    public boolean hasPassedDoorway() {
        return passedDoorway;
    }

    /** The calls that have not got the lock in any run. */
    public List<Acquisition> fruitless() {
        List<Acquisition> fruitless = new ArrayList<>();
        for (int call = 0; call < acquisitions.size(); call++) {
            // With no time, a lock may well not even try.
            if (!succeeded.get(call) && acquisitions.get(call).kind() != Acquisition.Kind.EXPIRED) {
                fruitless.add(acquisitions.get(call));
            }
        }
        return fruitless;
    }

    public RegisterCount registers() {
        return registers;
    }

    @Override
    public @Nullable Failure setUp() {
        machine.undoSearch(constructed);
        fixture.runner.seed(0);
        for (int round = 0; round < warmUp; round++) {
            if (!runUncontended(round)) {
                throw CannotRunException.limit(
                        "Round " + (round + 1) + " of the lock ends in one run and not in another");
            }
        }
        if (warmUp > 0) {
            record(
                    machine.thread(0),
                    Step.Type.REMARK,
                    "starts after " + warmUp + " rounds in which the processes took turns");
        }
        markReady();
        return null;
    }

    @Override
    public void restart() {
        super.restart();
        registers = new RegisterCount();
    }

    private void moveTo(GuestThread thread, Section section) {
        LockTag.moveTo(machine, thread, section);
    }

    @Override
    boolean hasWork(GuestThread thread) {
        if (thread == fixture.main) {
            return interruptibleCalls != 0 && interruptible() != 0;
        }
        Section section = sectionOf(thread);
        return section != Section.CRASHED
                && (section != Section.REMAINDER || rounds == FOREVER || LockTag.ROUNDS.of(thread) < rounds);
    }

    @Override
    int choices(GuestThread thread) {
        if (thread == fixture.main) {
            return Integer.bitCount(interruptible());
        }
        Section section = sectionOf(thread);
        if (section == Section.REMAINDER) {
            // The further choices are those calls again, with the interrupt there before them.
            return acquisitions.size() + Integer.bitCount(interruptibleCalls);
        }
        boolean mayNest = nests
                && section == Section.CRITICAL
                && !LockTag.FETCHING.isSetIn(thread)
                && !LockTag.UNWINDING.isSetIn(thread)
                && LockTag.DEPTH.of(thread) + 1 < LockCalls.MOST_HOLDS;
        return mayNest ? 1 + Integer.bitCount(callsOfSide(thread)) : 1;
    }

    /** As bits, the processes that wait in a call which an interrupt should end, and have had none. */
    private int interruptible() {
        int processes = 0;
        for (int process = 0; process < fixture.workers; process++) {
            GuestThread thread = machine.thread(process);
            Section section = sectionOf(thread);
            if ((section == Section.DOORWAY || section == Section.WAITING)
                    && acquisitionOf(thread).answersInterrupts()
                    && !LockTag.INTERRUPTED.isSetIn(thread)) {
                processes |= 1 << process;
            }
        }
        return processes;
    }

    /** As bits, the acquisitions of the side that a process is on. */
    private int callsOfSide(GuestThread thread) {
        int bits = 0;
        for (int call = 0; call < acquisitions.size(); call++) {
            bits |= acquisitions.get(call).side().reads() == LockTag.READING.isSetIn(thread) ? 1 << call : 0;
        }
        return bits;
    }

    private static int nthBit(int bits, int n) {
        return n == 0 ? Integer.numberOfTrailingZeros(bits) : nthBit(bits & (bits - 1), n - 1);
    }

    /** Outside an acquisition, the blocking call of the process's side. */
    private Acquisition acquisitionOf(GuestThread thread) {
        return acquisitions.get(LockTag.CALL.of(thread));
    }

    @Override
    boolean writesInSection(GuestThread thread) {
        return !LockTag.READING.isSetIn(thread);
    }

    @Override
    boolean mayRest(GuestThread thread) {
        return thread == fixture.main || sectionOf(thread) == Section.REMAINDER;
    }

    @NotInlined
    @Override
    @Nullable
    Failure move(GuestThread thread, int option) {
        if (thread == fixture.main) {
            interrupt(machine.thread(nthBit(interruptible(), option)));
            return null;
        }
        if (sectionOf(thread) == Section.ADMITTED) {
            clearInterrupt(thread);
            effects = ENTERED;
            moveTo(thread, Section.CRITICAL);
            machine.footprint().clear();
            record(thread, Step.Type.REMARK, "enters the critical section");
            return null;
        }
        if (thread.isRunning()) {
            return advance(thread, option);
        }
        if (LockTag.FETCHING.isSetIn(thread)) {
            LockTag.FETCHING.set(machine, thread, false);
            beginProper(thread);
        } else {
            begin(thread, option);
        }
        return advance(thread, 0);
    }

    private void interrupt(GuestThread thread) {
        calls.interrupt(thread.index());
        LockTag.INTERRUPTED.set(machine, thread, true);
        LockTag.ABORTING.set(machine, thread, true);
        machine.footprint().clear();
        record(thread, Step.Type.REMARK, "is interrupted");
    }

    /** An interrupt that came too late for one call is not meant for the next. */
    private void clearInterrupt(GuestThread thread) {
        if (LockTag.INTERRUPTED.isSetIn(thread)) {
            calls.clearInterrupt(thread);
            LockTag.INTERRUPTED.set(machine, thread, false);
        }
    }

    @NotInlined
    private void begin(GuestThread thread, int choice) {
        effects = BEGAN_CALL;
        boolean isInterrupted = sectionOf(thread) == Section.REMAINDER && choice >= acquisitions.size();
        if (sectionOf(thread) == Section.REMAINDER) {
            clearInterrupt(thread);
            LockTag.ROUNDS.set(machine, thread, rounds == FOREVER ? 0 : LockTag.ROUNDS.of(thread) + 1);
            LockTag.CALL.set(
                    machine, thread, isInterrupted ? nthBit(interruptibleCalls, choice - acquisitions.size()) : choice);
            LockTag.READING.set(machine, thread, acquisitionOf(thread).side().reads());
            LockTag.ABORTING.set(machine, thread, acquisitionOf(thread).mayRefuse());
            moveTo(thread, Section.DOORWAY);
        } else if (choice > 0) {
            LockTag.CALL.set(machine, thread, nthBit(callsOfSide(thread), choice - 1));
        } else {
            LockTag.UNWINDING.set(machine, thread, LockTag.DEPTH.isSetIn(thread));
            moveTo(thread, LockTag.DEPTH.isSetIn(thread) ? Section.CRITICAL : Section.EXIT);
        }
        if (isInterrupted) {
            interrupt(thread);
        }
        if (recorder != null) {
            record(
                    thread,
                    Step.Type.CALL,
                    isReleasing(thread)
                            ? callName(thread) + "()"
                            : acquisitionOf(thread).toString());
        }
        if (calls.beginFetch(thread, LockTag.CALL.of(thread))) {
            LockTag.FETCHING.set(machine, thread, true);
        } else {
            beginProper(thread);
        }
    }

    private void beginProper(GuestThread thread) {
        if (isReleasing(thread)) {
            calls.beginRelease(thread, LockTag.CALL.of(thread), LockTag.DEPTH.of(thread));
        } else {
            calls.beginAcquire(thread, LockTag.CALL.of(thread));
        }
    }

    private static boolean isReleasing(GuestThread thread) {
        return sectionOf(thread) == Section.EXIT || LockTag.UNWINDING.isSetIn(thread);
    }

    /** The method that a process is in. */
    public String callName(int process) {
        return callName(machine.thread(process));
    }

    private String callName(GuestThread thread) {
        Acquisition call = acquisitionOf(thread);
        return isReleasing(thread) ? call.side().nameOf(call.side().release()) : call.name();
    }

    @NotInlined
    private @Nullable Failure advance(GuestThread thread, int option) {
        boolean ended = step(thread, option);
        registers.note(machine, thread.index());
        if (sectionOf(thread) == Section.DOORWAY && machine.footprint().watchedMethodReturned()) {
            passedDoorway = true;
            moveTo(thread, Section.WAITING);
            record(thread, Step.Type.REMARK, "is through the doorway");
        }
        if (!ended) {
            return null;
        }
        if (machine.threw()) {
            return endByException(thread);
        }
        if (LockTag.FETCHING.isSetIn(thread)) {
            return endFetch(thread);
        }
        if (!isReleasing(thread)) {
            return endAcquisition(thread);
        }
        record(thread, Step.Type.RETURN, "void");
        if (sectionOf(thread) == Section.EXIT) {
            rest(thread);
        } else {
            LockTag.DEPTH.set(machine, thread, LockTag.DEPTH.of(thread) - 1);
        }
        return null;
    }

    private @Nullable Failure endByException(GuestThread thread) {
        if (LockTag.INTERRUPTED.isSetIn(thread)
                && InterruptedException.class.isAssignableFrom(inspector.classOf((int) machine.result()))) {
            record(thread, Step.Type.RETURN, "InterruptedException");
            rest(thread);
            return null;
        }
        record(thread, Step.Type.RETURN, "an exception");
        return crash(thread, fixture.exception(callName(thread) + " in " + nameOf(thread)));
    }

    private @Nullable Failure endFetch(GuestThread thread) {
        if (machine.result() == 0) {
            return crash(
                    thread,
                    new Failure(
                            FailureKind.EXCEPTION, callName(thread) + " in " + nameOf(thread) + " is a call on null."));
        }
        // Fetching is mostly the read of a constant, which is no step.
        boolean wasInvisible =
                machine.footprint().accesses() == 0 && machine.footprint().monitorCell() == 0;
        calls.keepView(thread);
        return wasInvisible ? move(thread, 0) : null;
    }

    @NotInlined
    private @Nullable Failure endAcquisition(GuestThread thread) {
        int call = LockTag.CALL.of(thread);
        boolean isNested = sectionOf(thread) == Section.CRITICAL;
        Acquisition acquisition = acquisitionOf(thread);
        if (calls.wasRefused(call)) {
            record(thread, Step.Type.RETURN, acquisition.side().passesNode() ? "without the lock" : "false");
            if (isNested) {
                return crash(
                        thread,
                        new Failure(
                                FailureKind.NOT_REENTRANT,
                                acquisition + " fails in " + nameOf(thread) + ", which holds the lock."));
            }
            rest(thread);
            return null;
        }
        record(
                thread,
                Step.Type.RETURN,
                acquisition.mayRefuse() && !acquisition.side().passesNode() ? "true" : "void");
        succeeded.set(call);
        LockTag.DEPTH.set(machine, thread, isNested ? LockTag.DEPTH.of(thread) + 1 : 0);
        calls.keepNode(thread, call, LockTag.DEPTH.of(thread));
        LockTag.CALL.set(machine, thread, LockTag.READING.of(thread));
        LockTag.ABORTING.set(machine, thread, false);
        moveTo(thread, isNested ? Section.CRITICAL : Section.ADMITTED);
        return null;
    }

    @NotInlined
    private void rest(GuestThread thread) {
        LockTag.CALL.set(machine, thread, 0);
        LockTag.READING.set(machine, thread, false);
        LockTag.ABORTING.set(machine, thread, false);
        moveTo(thread, Section.REMAINDER);
    }

    private Failure crash(GuestThread thread, Failure failure) {
        rest(thread);
        moveTo(thread, Section.CRASHED);
        return failure;
    }

    private void record(GuestThread thread, Step.Type type, String text) {
        if (recorder != null) {
            recorder.add(thread.index(), type, text);
        }
    }

    /**
     * In a state in which every process rests, finds one whose {@code tryLock} fails time after time. The state stays as it
     * is.
     */
    public @Nullable Failure refusalOfFreeLock() {
        for (int call = 0; call < acquisitions.size(); call++) {
            for (int process = 0;
                    acquisitions.get(call).kind() == Acquisition.Kind.IMMEDIATE && process < fixture.workers;
                    process++) {
                if (keepsFailing(machine.thread(process), call)) {
                    return new Failure(
                            FailureKind.LIVELOCK,
                            "After this run " + acquisitions.get(call) + " fails " + ATTEMPTS_ON_A_FREE_LOCK
                                    + " times in a row in " + nameOf(process)
                                    + ", though no process holds or wants the lock.");
                }
            }
        }
        return null;
    }

    private boolean keepsFailing(GuestThread thread, int call) {
        int mark = machine.mark();
        clearInterrupt(thread);
        fixture.runner.seed(0);
        boolean fails = true;
        for (int attempt = 0; fails && attempt < ATTEMPTS_ON_A_FREE_LOCK; attempt++) {
            fails = calls.runToEnd(thread, call, false) == Ending.RETURNED && calls.wasRefused(call);
        }
        machine.release(mark);
        return fails;
    }

    @Override
    public int lastOperation() {
        return machine.footprint().firstCell() != 0 && machine.footprint().firstAccessWrites() ? WRITE : 0;
    }

    @Override
    public long label() {
        long label = 0;
        for (int process = 0; process < fixture.workers; process++) {
            GuestThread thread = machine.thread(process);
            label |= FACTS[LockTag.SECTION.of(thread)] << process
                    | (LockTag.READING.isSetIn(thread) ? Fact.READING.of(process) : 0)
                    | (LockTag.ABORTING.isSetIn(thread) ? Fact.ABORTING.of(process) : 0);
        }
        return label;
    }

    /** The names of the processes of which a fact now holds, joined by "and". */
    public String namesOf(Fact fact) {
        List<String> names = new ArrayList<>();
        for (int process = 0; process < fixture.workers; process++) {
            if (fact.holdsOf(process, label())) {
                names.add(nameOf(process)
                        + (!hasReaders()
                                ? ""
                                : Fact.READING.holdsOf(process, label()) ? " (a reader)" : " (a writer)"));
            }
        }
        return String.join(" and ", names);
    }

    public Failure collision() {
        return new Failure(
                FailureKind.MUTUAL_EXCLUSION, namesOf(Fact.CRITICAL) + " are in the critical section together.");
    }

    @Override
    public @Nullable Failure inspect() {
        if (judgesExclusion && Fact.isCollision(label())) {
            return collision();
        }
        Failure failure = null;
        for (int i = 0; i < test.invariants.size() && failure == null; i++) {
            failure = fixture.check(test.invariants.get(i), conditions().get(i));
        }
        return failure;
    }

    private List<Invocation> conditions() {
        Section[] sections = new Section[fixture.workers];
        for (int process = 0; process < sections.length; process++) {
            sections[process] = sectionOf(machine.thread(process));
        }
        return conditions.computeIfAbsent(
                new View(List.of(sections), Fact.READING.processesIn(label())),
                view -> test.invariants.stream()
                        .map(invariant -> fixture.prepare(invariant.condition(), List.of(view)))
                        .toList());
    }

    @Override
    public @Nullable Failure atRest() {
        List<GuestThread> stuck = new ArrayList<>();
        for (int process = 0; process < fixture.workers; process++) {
            if (machine.thread(process).isRunning()) {
                stuck.add(machine.thread(process));
            }
        }
        return stuck.isEmpty() ? null : stuck(stuck, List.of(), "");
    }

    private record View(List<Section> sections, int readers) implements Processes {
        @Override
        public int count() {
            return sections.size();
        }

        @Override
        public Section sectionOf(int process) {
            return sections.get(process);
        }

        @Override
        public boolean isReader(int process) {
            return (readers >> process & 1) != 0;
        }

        @Override
        public int countIn(Section section) {
            int count = 0;
            for (int process = 0; process < sections.size(); process++) {
                count += sections.get(process) == section ? 1 : 0;
            }
            return count;
        }
    }
}
