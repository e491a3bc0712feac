package dev.heddle.testsuites.internal.catalogue;

import static dev.heddle.Correctness.LINEARIZABILITY;
import static dev.heddle.Correctness.REGULAR_REGISTER;
import static dev.heddle.Correctness.SAFE_REGISTER;

import dev.heddle.Correctness;
import dev.heddle.Functions;
import dev.heddle.ObjectCheck;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.objects.broken.UpwardClearingRegister;
import dev.heddle.objects.constructions.AtomicMrmwRegister;
import dev.heddle.objects.constructions.AtomicMrswRegister;
import dev.heddle.objects.constructions.AtomicSrswRegister;
import dev.heddle.objects.constructions.RegularMrswBit;
import dev.heddle.objects.constructions.RegularMrswRegister;
import dev.heddle.objects.constructions.SafeMrswRegister;
import dev.heddle.objects.registers.RegularRegister;
import dev.heddle.objects.registers.SafeRegister;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The safe and regular registers, and what is built from them. Each has its own condition, and lacks the next. */
final class ConstructionSamples {
    private static final int SCENARIOS = 40;
    private static final String NAME = "constructions";

    private final List<Sample> samples = new ArrayList<>();

    private ConstructionSamples() {}

    static List<Sample> all() {
        ConstructionSamples all = new ConstructionSamples();
        all.between("safe, as a base object", SAFE_REGISTER, REGULAR_REGISTER, oneWriter(() -> new SafeRegister(3), 3));
        all.between(
                "regular, as a base object",
                REGULAR_REGISTER,
                LINEARIZABILITY,
                oneWriter(() -> new RegularRegister<>(0), 3));
        all.between("safe MRSW", SAFE_REGISTER, REGULAR_REGISTER, oneWriter(() -> new SafeMrswRegister(2, 3), 3));
        all.between("regular MRSW bit", REGULAR_REGISTER, LINEARIZABILITY, oneWriter(() -> new RegularMrswBit(2), 2));
        all.between(
                "regular MRSW", REGULAR_REGISTER, LINEARIZABILITY, oneWriter(() -> new RegularMrswRegister(2, 3), 3));
        all.add(
                "regular MRSW, clearing upwards",
                REGULAR_REGISTER,
                false,
                () -> check(oneWriter(() -> new UpwardClearingRegister(2, 3), 3))
                        .scenario(new Scenario()
                                .before(Call.of("write", 1), Call.of("write", 0))
                                .thread(Call.of("write", 2))
                                .thread(Call.of("read", 1))));
        all.add(
                "atomic SRSW",
                LINEARIZABILITY,
                true,
                () -> check(oneWriter(() -> new AtomicSrswRegister<>(0), 3).withOneReader(true))
                        .threads(2)
                        .calls(3)
                        .scenarios(SCENARIOS));
        all.add(
                "atomic MRSW",
                LINEARIZABILITY,
                true,
                () -> check(oneWriter(() -> new AtomicMrswRegister<>(2, 0), 3))
                        .scenario(new Scenario()
                                .thread(Call.of("read", 0), Call.of("read", 0))
                                .thread(Call.of("read", 1))
                                .thread(Call.of("write", 1))));
        all.add(
                "atomic MRMW",
                LINEARIZABILITY,
                true,
                () -> check(Candidate.of(() -> new AtomicMrmwRegister<>(2, 0)))
                        .scenario(new Scenario()
                                .thread(Call.of("write", 0, 1), Call.of("read", 0))
                                .thread(Call.of("write", 1, 2), Call.of("read", 1))));
        all.add(
                "atomic MRMW on trusted MRSW, n = 3",
                LINEARIZABILITY,
                true,
                () -> check(Candidate.of(() -> new AtomicMrmwRegister<>(3, 0)))
                        .atomic(AtomicMrswRegister.class.getName())
                        .threads(3)
                        .calls(1)
                        .scenarios(SCENARIOS / 4));
        return all.samples;
    }

    private static Candidate oneWriter(Functions.Factory<?> factory, int values) {
        return Candidate.of(factory).withCapacity(values).withOneWriter(true);
    }

    private static ObjectCheck<?> check(Candidate register) {
        return Contract.REGISTER.object(register);
    }

    private void between(String kind, Correctness has, Correctness lacks, Candidate register) {
        add(kind, has, true, () -> check(register).threads(2).calls(2).scenarios(SCENARIOS));
        add(kind, lacks, false, () -> check(register));
    }

    private void add(String kind, Correctness condition, boolean holds, Supplier<ObjectCheck<?>> check) {
        FailureKind failure = condition == SAFE_REGISTER
                ? FailureKind.NOT_SAFE
                : condition == REGULAR_REGISTER ? FailureKind.NOT_REGULAR : FailureKind.NOT_LINEARIZABLE;
        samples.add(new CheckSample<ObjectCheck<?>>(
                NAME,
                kind,
                () -> check.get().correctness(condition),
                List.of(Claim.without(failure, condition.toString(), holds))));
    }
}
