package dev.heddle.internal.model.guidance;

import dev.heddle.Correctness;
import dev.heddle.MisuseException;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.model.harness.GuestResults;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Feedback;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Scope;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs one operation on more and more threads in lockstep, for what needs a crowd: a pool that runs dry, or a new branch. */
public final class CrowdScan {
    private static final int FIRST_CROWD = 4;
    private static final int MOST_ROUNDS = 100;

    /** The judge's work grows with the factorial of the calls that overlap. */
    private static final int MOST_JUDGED = 5;

    /** A crowd that only reaches a new branch is searched if it seems to have no more states than this. */
    private static final double MOST_STATES = 60_000;

    /** Crowds that reached a new branch. */
    final List<Plan> scenarios = new ArrayList<>();

    private final Fixture fixture;
    private final Machine machine;
    private final CallFactory calls;
    private final Judge judge;
    private final Feedback feedback = new Feedback();
    private final Set<Integer> features = new HashSet<>();
    private final int constructed;
    private int rounds;

    /** All three are for the most threads that a scenario can have, and the fixture's subject is newly made. */
    public CrowdScan(Fixture fixture, CallFactory calls, Judge judge) {
        this.fixture = fixture;
        this.machine = fixture.machine;
        this.calls = calls;
        this.judge = judge;
        constructed = machine.mark();
        machine.meter().setFeedback(feedback);
    }

    /** Takes the operations to try, and returns a crowd that looks wrong if there is one. */
    @Nullable
    Plan find(List<Integer> operations) {
        for (int operation : operations) {
            try {
                Plan suspect = grow(operation);
                if (suspect != null) {
                    return suspect;
                }
            } catch (CannotRunException | MisuseException unusable) {
                // The object may well be meant for fewer threads.
            }
        }
        return null;
    }

    private @Nullable Plan grow(int operation) {
        List<PlannedCall> crowd = new ArrayList<>();
        List<List<PlannedCall>> threads = new ArrayList<>();
        while (crowd.size() < calls.threads()) {
            int[] picks =
                    new int[calls.test.operations.get(operation).generators().size()];
            Arrays.fill(picks, crowd.size());
            crowd.add(calls.generate(operation, picks, crowd.size(), crowd.size() + 1));
            threads.add(List.of(crowd.get(crowd.size() - 1)));
            if (!returnInTurn(crowd)) {
                return null;
            }
            // Whatever the calls reach one at a time needs no crowd.
            isAnyFeatureNew();
            Ending ending = runInLockstep(crowd);
            boolean isNew = isAnyFeatureNew();
            Plan plan = new Plan(List.of(), List.copyOf(threads), List.of(), 0, Plan.GENERATED);
            if (ending == Ending.THREW || (ending == Ending.BLOCKED && crowd.size() < FIRST_CROWD)) {
                return null;
            }
            if (ending == Ending.BLOCKED) {
                return plan;
            }
            if (isNew && crowd.size() >= FIRST_CROWD && Math.pow(rounds + 1, crowd.size()) <= MOST_STATES) {
                scenarios.add(plan);
            }
        }
        return null;
    }

    private Invocation invocationOf(PlannedCall call) {
        return fixture.prepare(call.operation.body(), call);
    }

    private boolean returnInTurn(List<PlannedCall> crowd) {
        machine.undo(constructed);
        for (PlannedCall call : crowd) {
            GuestThread thread = machine.thread(call.thread);
            machine.begin(thread, invocationOf(call));
            // Such a step learns what is written, which a sequential one does not.
            if (!machine.step(thread, 0, Scope.LAST_THREAD) || machine.threw() || fixture.hasStartedThreads()) {
                return false;
            }
        }
        return true;
    }

    /** Ends as blocked if the threads are stuck, or a result is impossible. */
    private Ending runInLockstep(List<PlannedCall> crowd) {
        machine.undo(constructed);
        boolean judges = crowd.size() <= MOST_JUDGED && calls.test.correctness == Correctness.LINEARIZABILITY;
        int node = judges ? judge.initial() : 0;
        for (PlannedCall call : crowd) {
            machine.begin(machine.thread(call.thread), invocationOf(call));
            node = judges ? judge.start(node, call.thread, judge.numberOf(call)) : 0;
        }
        int left = crowd.size();
        Set<Long> seen = new HashSet<>();
        for (rounds = 0; left > 0 && rounds < MOST_ROUNDS; rounds++) {
            for (PlannedCall call : crowd) {
                GuestThread thread = machine.thread(call.thread);
                if (thread.isRunning() && machine.options(thread) > 0 && machine.step(thread, 0, Scope.CONCURRENT)) {
                    if (machine.threw()) {
                        return Ending.THREW;
                    }
                    left--;
                    node = judges
                            ? judge.finish(
                                    node,
                                    call.thread,
                                    GuestResults.numberOf(fixture, judge.results(), call, invocationOf(call)))
                            : 0;
                    if (node < 0) {
                        return Ending.BLOCKED;
                    }
                }
            }
            // Threads that spin in lockstep may get out by another schedule, and only a search can tell.
            if (left > 0 && !seen.add(machine.fingerprint().high())) {
                return Ending.BLOCKED;
            }
        }
        return Ending.RETURNED;
    }

    private boolean isAnyFeatureNew() {
        boolean isNew = false;
        for (int i = 0; i < feedback.featureCount(); i++) {
            isNew |= Feedback.isOwn(feedback.feature(i)) && features.add(feedback.feature(i));
        }
        feedback.clear();
        return isNew;
    }
}
