package dev.heddle.testsuites.internal.catalogue;

import static dev.heddle.Generators.ints;
import static dev.heddle.Generators.threadIndex;

import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.objects.registers.BoundedMultiWriterRegister;
import dev.heddle.objects.registers.BoundedSingleWriterRegister;
import dev.heddle.objects.registers.CompareAndSwapRegister;
import dev.heddle.objects.registers.LoadLinkedRegister;
import dev.heddle.objects.registers.MultiWriterRegister;
import dev.heddle.objects.registers.ReadModifyWriteRegister;
import dev.heddle.objects.registers.SingleWriterRegister;
import dev.heddle.objects.registers.SwapRegister;
import dev.heddle.objects.registers.TestAndSetRegister;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.List;

/** The registers. */
final class RegisterSamples {
    private static final int SCENARIOS = 60;

    private RegisterSamples() {}

    static List<CheckSample<ObjectCheck<?>>> all() {
        Call load = Call.of("loadLinked", 0);
        return List.of(
                sample("multi-writer", Contract.REGISTER.object(Candidate.of(() -> new MultiWriterRegister<>(0)))),
                sample(
                        "bounded multi-writer",
                        Contract.REGISTER.object(Candidate.of(() -> new BoundedMultiWriterRegister(2))
                                .withCapacity(2))),
                sample(
                        "single-writer, refusing others",
                        Heddle.test(() -> new SingleWriterRegister<>(0, 0))
                                .operation("read", SingleWriterRegister::read)
                                .operation("write", SingleWriterRegister<Integer>::write, threadIndex(), ints(0, 2))
                                .against(SequentialRegister.class)),
                sample(
                        "bounded single-writer, refusing others",
                        Heddle.test(() -> new BoundedSingleWriterRegister(0, 2))
                                .operation("read", BoundedSingleWriterRegister::read)
                                .operation("write", BoundedSingleWriterRegister::write, threadIndex(), ints(0, 1))
                                .against(SequentialRegister.class)),
                sample(
                        "test-and-set",
                        Heddle.test(TestAndSetRegister::new)
                                .operation("testAndSet", TestAndSetRegister::testAndSet)
                                .operation("reset", TestAndSetRegister::reset)
                                .operation("isSet", TestAndSetRegister::read)
                                .against(SequentialRegister.class)),
                unbounded(
                        "read-modify-write",
                        Heddle.test(() -> new ReadModifyWriteRegister<>(0))
                                .operation("read", ReadModifyWriteRegister::read)
                                .operation("write", ReadModifyWriteRegister<Integer>::write, ints(0, 2))
                                .operation(
                                        "doubleAndAdd",
                                        (register, term) -> register.readModifyWrite(old -> 2 * old + term),
                                        ints(1, 2))
                                .against(SequentialRegister.class)),
                sample("swap", Contract.REGISTER.object(Candidate.of(() -> new SwapRegister<>(0)))),
                sample(
                        "compare-and-swap",
                        Contract.REGISTER.object(Candidate.of(() -> new CompareAndSwapRegister<>(0)))),
                sample(
                        "LL/SC, failing after any write",
                        Heddle.test(() -> new LoadLinkedRegister<>(2, 0))
                                .operation("read", LoadLinkedRegister::read)
                                .operation("write", LoadLinkedRegister<Integer>::write, ints(0, 1))
                                .operation("loadLinked", LoadLinkedRegister::loadLinked, threadIndex())
                                .operation(
                                        "storeConditional",
                                        LoadLinkedRegister::storeConditional,
                                        threadIndex(),
                                        ints(0, 1))
                                .scenario(new Scenario()
                                        .thread(load, Call.of("storeConditional", 0, 1))
                                        .thread(Call.of("write", 0)))
                                .against(SequentialRegister.class)));
    }

    private static CheckSample<ObjectCheck<?>> sample(String kind, ObjectCheck<?> check) {
        return new CheckSample<>(
                "registers",
                kind,
                check.scenarios(SCENARIOS).exhaustive(),
                Claim.that(Property.LINEARIZABILITY, true),
                Claim.anyLength());
    }

    /** For a register whose values never repeat. */
    private static CheckSample<ObjectCheck<?>> unbounded(String kind, ObjectCheck<?> check) {
        return new CheckSample<>(
                "registers", kind, check.scenarios(SCENARIOS), Claim.that(Property.LINEARIZABILITY, true));
    }
}
