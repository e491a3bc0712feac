package dev.heddle.internal.model;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.judge.Automaton;
import dev.heddle.internal.judge.DualAutomaton;
import dev.heddle.internal.judge.DualOperations;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.judge.Rendezvous;
import dev.heddle.internal.model.harness.CooperativeAutomaton;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.model.harness.GuestThreadSetUp;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.MemoryModel;
import dev.heddle.vm.internal.PolicyChangeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Learns on the machine which operations of a check are dual, and runs them as a specification. Nothing is looked for until a
 * scenario fails, so an object whose calls never meet pays nothing, and is held to its sequential behaviour.
 */
public final class MachineRendezvous implements Rendezvous {
    private final ObjectChecker check;
    private final ObjectTest test;
    private final List<String> declared;

    MachineRendezvous(ObjectChecker check) {
        this.check = check;
        this.test = check.test;
        declared = test.dual;
    }

    /** For a check whose own runs are on this JVM. */
    public static Rendezvous beside(ObjectTest test, Settings settings) {
        Settings plain = new Settings();
        plain.seed = settings.seed;
        plain.ignored = settings.ignored;
        plain.threadSetUp = settings.threadSetUp;
        return new MachineRendezvous(new ObjectChecker(test, plain));
    }

    /** Whether a failure may be none after all, since more operations are now known to be dual. */
    boolean excuses(@Nullable ScenarioOutcome failure, boolean threadSensitive) {
        return failure != null
                && (Judge.isWrongResult(failure.kind)
                        || failure.kind == FailureKind.DEADLOCK
                        || failure.kind == FailureKind.LIVELOCK)
                && look(failure.plan, threadSensitive) == Discovery.MORE;
    }

    @Override
    public Discovery discover(Plan failed, boolean threadSensitive) {
        try {
            return look(failed, threadSensitive);
        } catch (PolicyChangeException e) {
            return Discovery.UNKNOWN;
        }
    }

    private Discovery look(Plan failed, boolean threadSensitive) {
        if (test.specification != null || failed.allCalls().isEmpty()) {
            return Discovery.NOTHING;
        }
        CallFactory calls = check.calls.widened(failed.threads().size());
        int known = test.dual.size();
        try {
            test.markDual(DualOperations.in(
                    failed, automaton(calls, IdentityLayout.USUAL, threadSensitive, name -> true, 1), calls));
        } catch (CannotRunException | MisuseException e) {
            // The calls that were tried beside the scenario's own may be ones that cannot run.
            return Discovery.UNKNOWN;
        }
        return test.dual.size() > known ? Discovery.MORE : Discovery.NOTHING;
    }

    @Override
    public @Nullable Automaton newAutomaton(boolean threadSensitive) {
        return test.dual.isEmpty() ? null : newAutomaton(check.calls, IdentityLayout.USUAL, threadSensitive);
    }

    Automaton newAutomaton(CallFactory calls, IdentityLayout layout, boolean threadSensitive) {
        return automaton(calls, layout, threadSensitive, test.dual::contains, CooperativeAutomaton.MOST_ORDERS);
    }

    private CooperativeAutomaton automaton(
            CallFactory calls,
            IdentityLayout layout,
            boolean threadSensitive,
            Predicate<String> isDual,
            int mostOrders) {
        Fixture fixture = new Fixture(
                check.newMachine(CooperativeAutomaton.REDUCTIONS, Duration.ZERO, layout, MemoryModel.SEQUENTIAL),
                calls.threads() + DualAutomaton.SPARE_SEATS,
                Plan.THREAD_PREFIX);
        check.construct(fixture, Objects.requireNonNullElse(test.sequentialFactory, test.factory));
        GuestThreadSetUp.run(fixture, check.settings.threadSetUp, calls.threads());
        boolean isOwn = test.isOwnSpecification();
        return new CooperativeAutomaton(
                fixture,
                isOwn,
                !isOwn || threadSensitive || calls.takesThreadIndex() || check.settings.threadSetUp != null,
                isDual,
                mostOrders);
    }

    @Override
    public void describe(FindingsBuilder findings) {
        List<String> learned = new ArrayList<>(test.dual);
        learned.removeAll(declared);
        if (!learned.isEmpty() && test.isOwnSpecification()) {
            findings.addNote(
                    "Calls of " + TextFormat.list(learned)
                            + " meet others, and take effect together with them. With no specification, what they do when no call is preempted is taken as right.");
        }
    }
}
