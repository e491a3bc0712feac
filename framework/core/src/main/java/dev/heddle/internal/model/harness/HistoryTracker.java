package dev.heddle.internal.model.harness;

import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.judge.GaveUp;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.judge.Observations;
import dev.heddle.internal.judge.ResultTable;
import dev.heddle.internal.result.CallRecord.Part;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.ValueText;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows the starts and ends of a scenario's calls, for the judge, the recorder and the record of futures. */
final class HistoryTracker {
    /** A call that is ready to run, and the number that the judge knows it by. */
    record Prepared(PlannedCall call, Part part, Invocation invocation, int number) {}

    final Observations observations;
    /** Null when only progress is checked. */
    final @Nullable Judge judge;

    @Nullable
    Futures futures;
    /** The events since the threads came to rest. */
    final IntList restEvents = new IntList();

    private final Harness harness;
    private final GivingUpMoves givingUp;
    private final Fixture fixture;
    private final Machine machine;
    private final ObjectTest test;
    private final ResultTable results;
    /** The number of the result that was last judged. */
    private int returnedResult;

    HistoryTracker(Harness harness, GivingUpMoves givingUp, ObjectTest test, @Nullable Judge judge) {
        this.harness = harness;
        this.givingUp = givingUp;
        this.fixture = harness.fixture;
        this.machine = harness.machine;
        this.test = test;
        this.judge = judge;
        results = judge == null ? new ResultTable() : judge.results();
        observations = new Observations(test);
    }

    Prepared[] prepare(List<PlannedCall> calls, Part part) {
        Prepared[] prepared = new Prepared[calls.size()];
        for (int i = 0; i < prepared.length; i++) {
            PlannedCall call = calls.get(i);
            prepared[i] = new Prepared(
                    call, part, fixture.prepare(call.operation.body(), call), judge == null ? 0 : judge.numberOf(call));
        }
        return prepared;
    }

    @NotInlined
    void start(GuestThread thread, Prepared call) {
        observations.noteStart(call.call());
        if (judge != null) {
            machine.setNote(judge.start((int) machine.note(), thread.index(), call.number()));
        }
        Recorder recorder = harness.recorder;
        if (recorder != null) {
            recorder.call(thread.index(), call.part(), call.call().toString());
            recorder.number(thread.index(), judge, call.number(), 0);
        }
    }

    @Nullable
    Failure finish(GuestThread thread, Prepared prepared) {
        Failure failure = judgeEnd(thread, prepared);
        givingUp.finish(thread);
        return failure;
    }

    @NotInlined
    private @Nullable Failure judgeEnd(GuestThread thread, Prepared prepared) {
        PlannedCall call = prepared.call();
        boolean gaveUp = givingUp.gaveUp(thread, call);
        GuestResults.keep(machine, call, prepared.invocation());
        Recorder recorder = harness.recorder;
        if (judge != null || recorder != null) {
            returnedResult = gaveUp
                    ? results.numberOf(call, GaveUp.of(call))
                    : GuestResults.numberOf(fixture, results, call, prepared.invocation());
        }
        if (recorder != null) {
            recorder.returned(thread.index(), ValueText.describe(results.get(returnedResult)));
            recorder.number(thread.index(), judge, prepared.number(), returnedResult);
        }
        if (judge != null) {
            observations.noteOutcome(call, Observations.kindOf(results.get(returnedResult)));
        }
        if (machine.threw() && !gaveUp) {
            Class<?> exception = fixture.inspector.classOf((int) machine.result());
            observations.noteThrow(call, exception);
            if (test.isProgrammingError(call.operation, exception)) {
                Failure thrown = fixture.exception(call + " in " + harness.nameOf(thread));
                return new Failure(
                        thrown.kind(),
                        thrown.message() + " If that is a result that the object should give, declare it as expected.",
                        thrown.stack(),
                        List.of());
            }
        } else if (judge != null) {
            observations.noteReturn(call, results.get(returnedResult));
        }
        return judge == null ? null : judgeResult(judge, thread, call);
    }

    private @Nullable Failure judgeResult(Judge by, GuestThread thread, PlannedCall call) {
        int before = (int) machine.note();
        machine.setNote(by.finish(before, thread.index(), returnedResult));
        if (machine.note() >= 0) {
            return null;
        }
        Failure impossible =
                by.impossible(before, thread.index(), call + " in " + harness.nameOf(thread), returnedResult);
        return machine.threw()
                ? new Failure(
                        impossible.kind(),
                        impossible.message(),
                        fixture.exception("").stack(),
                        impossible.possible())
                : impossible;
    }

    /** The event in which a thread started the call of some number, or none for 0, and may have returned. */
    @NotInlined
    int eventOf(GuestThread thread, int started, boolean returned) {
        if (judge == null || (started == 0 && !returned)) {
            return Futures.NOTHING;
        }
        return futures == null
                ? Futures.UNRECORDED
                : futures.event(thread.index(), started, returned ? returnedResult : 0);
    }

    @Nullable
    Failure judgeBlocked(List<GuestThread> threads, List<PlannedCall> pending) {
        String objection = judge == null ? null : judge.objectionToBlocking((int) machine.note(), pending);
        for (int i = 0; judge != null && objection == null && i < threads.size(); i++) {
            if (GivingUpMoves.wasTold(threads.get(i)) && GaveUp.of(pending.get(i)) == GaveUp.INTERRUPTED) {
                objection = GaveUp.ignoredBy(pending.get(i));
            }
        }
        if (objection == null) {
            if (judge != null) {
                observations.noteDemands(judge);
            }
            for (PlannedCall call : pending) {
                observations.noteBlocked(call);
                observations.noteOutcome(call, "blocked");
            }
            if (futures != null) {
                restEvents.add(futures.blocked(pending));
            }
            return null;
        }
        List<String> activities = new ArrayList<>();
        for (PlannedCall call : pending) {
            activities.add(call.toString());
        }
        return harness.stuck(threads, activities, objection);
    }

    int restFuture() {
        int future = Futures.NOTHING;
        for (int i = restEvents.size() - 1; futures != null && i >= 0; i--) {
            future = futures.trees.prefix(restEvents.get(i), future);
        }
        return future;
    }
}
