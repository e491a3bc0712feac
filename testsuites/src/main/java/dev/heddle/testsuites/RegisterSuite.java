package dev.heddle.testsuites;

import dev.heddle.Correctness;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.internal.report.Notices;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * Checks an atomic, regular or safe register. It needs {@code read} or {@code get}, and {@code write} or {@code set}. It uses {@code swap}
 * or {@code getAndSet}, and {@code compareAndSet} or {@code cas}, where there are any. Its {@code read} and {@code write} may take the
 * caller's process id first.
 */
public abstract class RegisterSuite extends ObjectSuite {
    protected RegisterSuite() {
        super(Contract.REGISTER);
    }

    /** Makes a register, with any initial value. */
    protected abstract Object create() throws Exception;

    /** How many values a bounded register has, counted from 0. By default there is no bound. */
    protected int capacity() {
        return Candidate.UNBOUNDED;
    }

    /** Whether only one thread may write. By default all may. */
    protected boolean hasOneWriter() {
        return false;
    }

    /** Whether only one thread may read. By default all may. */
    protected boolean hasOneReader() {
        return false;
    }

    /** What the register promises: by default linearizability, or else that it is a regular or a safe register. */
    protected Correctness correctness() {
        return Correctness.LINEARIZABILITY;
    }

    @Test
    public final void meetsItsCondition() {
        if (!safety().verdict().holds()) {
            Grades.fail(safety(), safety().report());
        }
        Notices.print(ReportedResult.findingsOf(safety()));
    }

    @Override
    final Set<Property> standardClaims() {
        return correctness() == Correctness.LINEARIZABILITY ? super.standardClaims() : Set.of();
    }

    @Override
    final ObjectCheck<Object> unconfigured() {
        return super.unconfigured().correctness(correctness());
    }

    @Override
    final Candidate candidate() {
        return Candidate.of(this::create)
                .withCapacity(capacity())
                .withOneWriter(hasOneWriter())
                .withOneReader(hasOneReader());
    }
}
