package dev.heddle.internal.model.harness;

import dev.heddle.Processes;
import dev.heddle.Processes.Section;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Cycles processes through a lock. A tag holds a process's section and, if rounds are bounded, how many it has begun.
 * Entering the critical section is a move of its own; leaving it is the first step of {@code unlock}.
 */
@SuppressWarnings("EnumOrdinal") // Sections and facts are packed into tags and labels.
public final class LockHarness extends Harness {
    public static final int FOREVER = -1;

    /** As a move's {@link #lastOperation()}: it wrote. */
    public static final int WRITE = 1;

    /** What a label says of each process. */
    public enum Fact {
        RESTING,
        TRYING,
        /** Trying, and not yet past the doorway. */
        IN_DOORWAY,
        /** Trying, and past the doorway. */
        WAITING,
        CRITICAL,
        EXITING;

        private static final int WIDTH = 10;

        public long of(int process) {
            return 1L << (ordinal() * WIDTH + process);
        }

        public long ofAnyone() {
            return ((1L << WIDTH) - 1) << (ordinal() * WIDTH);
        }
    }

    private static final Section[] SECTIONS = Section.values();
    private static final int SECTION_BITS = 3;

    /** By section, the facts that hold of process 0 in it. */
    private static final long[] FACTS = {
        Fact.RESTING.of(0),
        Fact.TRYING.of(0) | Fact.IN_DOORWAY.of(0),
        Fact.TRYING.of(0) | Fact.WAITING.of(0),
        Fact.TRYING.of(0) | Fact.WAITING.of(0),
        Fact.CRITICAL.of(0),
        Fact.EXITING.of(0),
        0
    };

    private final LockTest test;
    private final Invocation[] locks;
    private final Invocation[] unlocks;
    private final int constructed;
    private final Map<List<Section>, List<Invocation>> conditions = new HashMap<>();
    private RegisterCount registers = new RegisterCount();
    private int rounds = FOREVER;
    private int warmUp;
    private boolean judgesExclusion;
    private boolean passedDoorway;

    /** Takes a fixture whose subject is newly made. */
    public LockHarness(Fixture fixture, LockTest test) {
        super(fixture);
        this.test = test;
        LockTest.Methods methods = LockTest.methodsOf(fixture.subjectClass());
        locks = new Invocation[test.processes];
        unlocks = new Invocation[test.processes];
        for (int process = 0; process < test.processes; process++) {
            List<Object> arguments = methods.lock().getParameterCount() == 0
                    ? List.of(Invocation.SUBJECT)
                    : List.of(Invocation.SUBJECT, process);
            locks[process] = machine.prepare(methods.lock(), arguments);
            unlocks[process] = machine.prepare(methods.unlock(), arguments);
        }
        machine.watchMethod(test.doorway);
        constructed = machine.mark();
    }

    public void setRounds(int count) {
        rounds = count;
    }

    public int processes() {
        return fixture.workers;
    }

    /** Has the search start after so many rounds in which the processes take turns. */
    public void setWarmUp(int count) {
        warmUp = count;
    }

    /** Lets the process whose turn a round is lock and unlock with no search, and returns whether it could. */
    public boolean runUncontended(int round) {
        int process = round % fixture.workers;
        GuestThread thread = machine.thread(process);
        return fixture.runner.run(thread, locks[process]) == Ending.RETURNED
                && fixture.runner.run(thread, unlocks[process]) == Ending.RETURNED;
    }

    /** Makes two processes in the critical section a failure, for a search that keeps no graph. */
    public void judgeExclusion() {
        judgesExclusion = true;
    }

    /** Whether any process has ever come to the end of the doorway. */
    public boolean hasPassedDoorway() {
        return passedDoorway;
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

    private static Section sectionOf(GuestThread thread) {
        return SECTIONS[(int) thread.tag() & ((1 << SECTION_BITS) - 1)];
    }

    private void moveTo(GuestThread thread, Section section) {
        machine.setTag(thread, thread.tag() >> SECTION_BITS << SECTION_BITS | section.ordinal());
    }

    @Override
    boolean hasWork(GuestThread thread) {
        Section section = sectionOf(thread);
        return thread != fixture.main
                && section != Section.CRASHED
                && (section != Section.REMAINDER || rounds == FOREVER || thread.tag() >> SECTION_BITS < rounds);
    }

    @Override
    boolean mayRest(GuestThread thread) {
        return sectionOf(thread) == Section.REMAINDER;
    }

    @Override
    @Nullable
    Failure move(GuestThread thread, int option) {
        Section section = sectionOf(thread);
        if (section == Section.ADMITTED) {
            effects = ENTERED;
            moveTo(thread, Section.CRITICAL);
            machine.footprint().clear();
            record(thread, Step.Type.REMARK, "enters the critical section");
            return null;
        }
        if (!thread.isRunning()) {
            section = begin(thread, section);
        }
        boolean ended = step(thread, option);
        registers.note(machine, thread.index());
        if (section == Section.DOORWAY && machine.footprint().watchedMethodReturned()) {
            passedDoorway = true;
            moveTo(thread, Section.WAITING);
            record(thread, Step.Type.REMARK, "is through the doorway");
        }
        if (ended && machine.threw()) {
            moveTo(thread, Section.CRASHED);
            record(thread, Step.Type.RETURN, "an exception");
            return fixture.exception((section == Section.EXIT ? "unlock in " : "lock in ") + nameOf(thread));
        }
        if (ended) {
            moveTo(thread, section == Section.EXIT ? Section.REMAINDER : Section.ADMITTED);
            record(thread, Step.Type.RETURN, "void");
        }
        return null;
    }

    private Section begin(GuestThread thread, Section from) {
        boolean enters = from == Section.REMAINDER;
        if (enters && rounds != FOREVER) {
            machine.setTag(thread, thread.tag() + (1 << SECTION_BITS));
        }
        effects = BEGAN_CALL;
        moveTo(thread, enters ? Section.DOORWAY : Section.EXIT);
        machine.begin(thread, (enters ? locks : unlocks)[thread.index()]);
        record(thread, Step.Type.CALL, enters ? "lock()" : "unlock()");
        return sectionOf(thread);
    }

    private void record(GuestThread thread, Step.Type type, String text) {
        if (recorder != null) {
            recorder.add(thread.index(), type, text);
        }
    }

    @Override
    public int lastOperation() {
        return machine.footprint().firstCell() != 0 && machine.footprint().firstAccessWrites() ? WRITE : 0;
    }

    @Override
    public long label() {
        long label = 0;
        for (int process = 0; process < fixture.workers; process++) {
            label |= FACTS[sectionOf(machine.thread(process)).ordinal()] << process;
        }
        return label;
    }

    /** The names of the processes of which a fact now holds, joined by "and". */
    public String namesOf(Fact fact) {
        List<String> names = new ArrayList<>();
        for (int process = 0; process < fixture.workers; process++) {
            if ((label() & fact.of(process)) != 0) {
                names.add(nameOf(process));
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
        if (judgesExclusion && Long.bitCount(label() & Fact.CRITICAL.ofAnyone()) > 1) {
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
        return conditions.computeIfAbsent(List.of(sections), key -> {
            List<Processes> view = List.of(new View(key));
            return test.invariants.stream()
                    .map(invariant -> fixture.prepare(invariant.condition(), view))
                    .toList();
        });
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

    private record View(List<Section> sections) implements Processes {
        @Override
        public int count() {
            return sections.size();
        }

        @Override
        public Section sectionOf(int process) {
            return sections.get(process);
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
