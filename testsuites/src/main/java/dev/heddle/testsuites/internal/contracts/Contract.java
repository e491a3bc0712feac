package dev.heddle.testsuites.internal.contracts;

import dev.heddle.Check;
import dev.heddle.LockCheck;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.PropertyResult;
import dev.heddle.Result;
import dev.heddle.Violation;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.vm.internal.CannotRunException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The checks of one suite. */
public enum Contract {
    LOCK,
    REGISTER,
    SNAPSHOT,
    QUEUE,
    STACK,
    SET,
    MAP,
    PRIORITY_QUEUE,
    CONSENSUS,
    READ_WRITE_LOCK,
    SEMAPHORE,
    BARRIER,
    EXCHANGER,
    SYNCHRONOUS_QUEUE;

    private static final Set<String> FAULTS =
            Set.of(FailureKind.EXCEPTION.toString(), FailureKind.INVARIANT.toString());

    public static Contract named(String name) {
        for (Contract contract : values()) {
            if (contract.toString().equals(name)) {
                return contract;
            }
        }
        throw new MisuseException("There is no suite \"" + name + "\". Choose from " + Arrays.toString(values()));
    }

    public boolean isLock() {
        return this == LOCK || this == READ_WRITE_LOCK;
    }

    /** The properties that the suite has a test of. */
    public Set<Property> properties() {
        Set<Property> properties = isLock()
                ? EnumSet.range(Property.MUTUAL_EXCLUSION, Property.LOCAL_SPINNING)
                : EnumSet.of(
                        Property.LINEARIZABILITY,
                        Property.OBSTRUCTION_FREEDOM,
                        Property.LOCK_FREEDOM,
                        Property.WAIT_FREEDOM);
        properties.addAll(EnumSet.of(Property.RACE_FREEDOM, Property.JAVA_MEMORY_MODEL));
        if (isLock()) {
            properties.addAll(EnumSet.of(Property.ABORTABILITY, Property.REENTRANCY));
        }
        if (this == READ_WRITE_LOCK) {
            properties.removeAll(EnumSet.of(Property.FCFS, Property.BOUNDED_WAITING));
            properties.addAll(EnumSet.range(Property.CONCURRENT_READING, Property.WRITER_STARVATION_FREEDOM));
        }
        if (this == CONSENSUS) {
            properties.addAll(EnumSet.of(Property.AGREEMENT, Property.VALIDITY));
        }
        return properties;
    }

    /** The check whose verdict is that of one property. */
    public Check<?> check(Candidate candidate, Property property) {
        boolean isDerived = property == Property.AGREEMENT || property == Property.VALIDITY;
        return isLock()
                ? locking(candidate).require(property)
                : object(candidate).require(isDerived ? Property.LINEARIZABILITY : property);
    }

    /** Adds the properties that the suite derives from what a check found. */
    public Result interpret(Result result) {
        if (this == EXCHANGER) {
            return new ReportedResult(SynchronizerContracts.requireAnExchange(ReportedResult.findingsOf(result)));
        }
        return this == CONSENSUS
                ? new ReportedResult(ConsensusContract.interpret(ReportedResult.findingsOf(result)))
                : result;
    }

    /** One run of it decides every property of a lock. */
    public static LockCheck<Object> lock(Candidate candidate) {
        return LOCK.locking(candidate);
    }

    /** As {@link #lock}, for either kind of lock. */
    public LockCheck<Object> locking(Candidate candidate) {
        LockTest test = new LockTest(candidate.factory());
        test.needsReaders = this == READ_WRITE_LOCK;
        return Checks.of(test).ignore(candidate.ignored().toArray(new String[0]));
    }

    /** The check of linearizability, of which progress properties can be required too. */
    public ObjectCheck<Object> object(Candidate candidate) {
        try {
            return switch (this) {
                case LOCK, READ_WRITE_LOCK -> throw new IllegalStateException("A lock is not checked as an object");
                case REGISTER -> ObjectContracts.register(new Binding(this, candidate));
                case SNAPSHOT -> ObjectContracts.snapshot(new Binding(this, candidate));
                case QUEUE -> ObjectContracts.queue(new Binding(this, candidate));
                case STACK -> ObjectContracts.stack(new Binding(this, candidate));
                case SET -> ObjectContracts.set(new Binding(this, candidate));
                case MAP -> ObjectContracts.map(new Binding(this, candidate));
                case PRIORITY_QUEUE -> PriorityQueueContract.check(new Binding(this, candidate));
                case CONSENSUS -> ConsensusContract.check(new Binding(this, candidate));
                case SEMAPHORE -> SynchronizerContracts.semaphore(candidate);
                case BARRIER -> SynchronizerContracts.barrier(candidate);
                case EXCHANGER -> SynchronizerContracts.exchanger(candidate);
                case SYNCHRONOUS_QUEUE -> SynchronizerContracts.synchronousQueue(candidate);
            };
        } catch (CannotRunException e) {
            throw new MisuseException("The " + this + " cannot be run. " + e.getMessage()
                    + (e.guestStack().isEmpty() ? "" : ", in " + e.guestStack())
                    + ". If that call does not matter to the check, name it in the suite's ignored()");
        }
    }

    /** Why a result does not show that a property holds, with the report. Empty if it does show that. */
    public static Optional<String> objection(Result result, Property property) {
        PropertyResult found = result.properties().get(property);
        if (found == null) {
            String reason = result.properties().isEmpty()
                    ? null
                    : switch (property) {
                        case FCFS, BOUNDED_WAITING -> "it needs a doorway. Name one with .doorway(...).";
                        case ABORTABILITY -> "the check used no call that can give up, such as tryLock.";
                        case REENTRANCY -> "it takes a search of its own, which is made only if it is claimed.";
                        default -> null;
                    };
            return Optional.of(
                    property + " was not checked" + (reason != null ? ": " + reason : ".\n" + result.report()));
        }
        return found.verdict().holds()
                ? Optional.empty()
                : Optional.of(property + " is " + found.verdict() + ".\n"
                        + found.violation().map(Violation::report).orElseGet(result::report));
    }

    /** The report, if the code threw, broke an invariant, or could not be run at all. */
    public static Optional<String> fault(Result result) {
        boolean faulty = result.properties().isEmpty()
                || FAULTS.contains(result.violation().map(Violation::kind).orElse(""));
        return faulty ? Optional.of(result.report()) : Optional.empty();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
