package dev.heddle.internal.model.guidance;

import dev.heddle.internal.judge.Observations;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Feedback;
import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Finds the lengths of time that matter to an object: those after which its calls take other branches, or give another kind of
 * result. It makes some calls, lets time pass, and calls each operation; and it narrows each change down to where it happens.
 */
public final class TimeSpans {
    private static final long MILLI = 1_000_000;

    /** In milliseconds: a few of each magnitude, up to a year. */
    private static final long[] LADDER = {
        0, 1, 10, 100, 1_000, 10_000, 60_000, 600_000, 3_600_000, 86_400_000, 31_622_400_000L / 2
    };

    private static final int[] REPEATS = {1, 3, 12, 101};
    private static final int MOST_OPERATIONS = 6;
    private static final int MOST_CHANGES = 4;
    private static final int MOST_CALLS = 20_000;
    private static final long MOST_LOOPS = 200_000;

    private final Fixture fixture;
    private final Machine machine;
    private final CallFactory calls;
    private final Feedback feedback = new Feedback();
    private final List<PlannedCall> each = new ArrayList<>();
    private final SortedSet<Long> changes = new TreeSet<>();
    private final int constructed;
    private int made;

    /** Takes a fixture whose subject is newly made, and the calls of a test that can let time pass. */
    public TimeSpans(Fixture fixture, CallFactory calls) {
        this.fixture = fixture;
        this.machine = fixture.machine;
        this.calls = calls;
        for (int index = 0; index < calls.test.operations.size(); index++) {
            each.add(calls.simplest(index, 0));
        }
        constructed = machine.mark();
    }

    /** Whether making an object, or calling its operations, reads the clock. The fixture is left as it was. */
    public static boolean readsClock(Fixture fixture, List<Invocation> invocations) {
        int mark = fixture.machine.mark();
        try {
            for (int round = 0; round < 2; round++) {
                for (Invocation invocation : invocations) {
                    if (fixture.runner.run(fixture.machine.thread(0), invocation) == Ending.BLOCKED) {
                        fixture.machine.undo(mark);
                    }
                }
            }
        } catch (CannotRunException e) {
            // The search meets that too, in a scenario that the report can name.
        }
        fixture.machine.release(mark);
        return fixture.machine.assumptions().caveats().readClock();
    }

    /** In nanoseconds: where each change happens, and some that are half and twice as long. None if time seems to change nothing. */
    public List<Long> find() {
        machine.meter().setFeedback(feedback);
        fixture.runner.limitLoops(MOST_LOOPS);
        try {
            search(List.of());
            search(each);
            for (int repeats : REPEATS) {
                for (PlannedCall call : each.subList(0, Math.min(each.size(), MOST_OPERATIONS))) {
                    search(Collections.nCopies(call.operation.once() ? 1 : repeats, call));
                }
            }
        } catch (CannotRunException e) {
            // What has been found so far still helps.
        }
        SortedSet<Long> spans = new TreeSet<>();
        for (long millis : changes) {
            spans.add(millis * MILLI);
        }
        if (!spans.isEmpty()) {
            spans.add(Math.max(MILLI, changes.first() / 2 * MILLI));
            // Two halves of a span add up to it, and a double one passes it well.
            long longest = changes.last() < 2 * changes.first() ? changes.first() : changes.last();
            spans.add(Math.max(MILLI, (longest + 1) / 2 * MILLI));
            spans.add(2 * longest * MILLI);
        }
        return List.copyOf(spans);
    }

    private void search(List<PlannedCall> first) {
        machine.undo(constructed);
        for (PlannedCall call : first) {
            if (made > MOST_CALLS || changes.size() >= MOST_CHANGES || run(call) == Ending.BLOCKED) {
                return;
            }
        }
        int ready = machine.mark();
        long before = signature(ready, 0);
        for (int rung = 1; rung < LADDER.length && changes.size() < MOST_CHANGES; rung++) {
            long after = signature(ready, LADDER[rung]);
            if (after != before
                    && changes.subSet(LADDER[rung - 1] + 1, LADDER[rung] + 1).isEmpty()) {
                changes.add(narrow(ready, LADDER[rung - 1], LADDER[rung], before));
            }
            before = after;
        }
    }

    /** The fewest milliseconds that change a signature, given too few and enough. */
    private long narrow(int ready, long tooFew, long enough, long unchanged) {
        long low = tooFew;
        long high = enough;
        while (high - low > 1) {
            long middle = (low + high) / 2;
            if (signature(ready, middle) == unchanged) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** Stands for what each operation does, twice over, after so many milliseconds. */
    private long signature(int ready, long millis) {
        long signature = 0;
        for (PlannedCall call : each) {
            machine.undo(ready);
            run(calls.timePasses(Math.max(1, millis * MILLI)));
            Ending ending = Ending.RETURNED;
            for (int round = 0; round < 2 && ending != Ending.BLOCKED; round++) {
                feedback.clear();
                ending = run(call);
                for (int index = 0; index < feedback.featureCount(); index++) {
                    // The JDK's arithmetic on dates has many branches, none of which is the object's concern.
                    signature += Feedback.isOwn(feedback.feature(index)) ? Hasher.scramble(feedback.feature(index)) : 0;
                }
                signature = Hasher.scramble(
                        signature + ending.name().hashCode() + (ending == Ending.RETURNED ? kindOfResult(call) : 0));
            }
        }
        return signature;
    }

    private int kindOfResult(PlannedCall call) {
        char kind = invocationOf(call).resultKind();
        long result = machine.result();
        boolean isPlain = kind != 'L'
                || result == 0
                || fixture.inspector.classOf((int) result) == Boolean.class
                || fixture.inspector.classOf((int) result) == Optional.class;
        return isPlain
                ? Observations.kindOf(fixture.inspector.export(result, kind)).hashCode()
                : 1;
    }

    private Invocation invocationOf(PlannedCall call) {
        return fixture.prepare(call.operation.body(), call);
    }

    private Ending run(PlannedCall call) {
        made++;
        return fixture.runner.run(machine.thread(0), invocationOf(call));
    }
}
