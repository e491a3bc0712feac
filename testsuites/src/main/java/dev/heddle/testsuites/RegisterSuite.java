package dev.heddle.testsuites;

import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;

/**
 * Checks an atomic register. It needs {@code read} or {@code get}, and {@code write} or {@code set}. It uses {@code swap}
 * or {@code getAndSet}, and {@code compareAndSet} or {@code cas}, where there are any.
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

    @Override
    final Candidate candidate() {
        return Candidate.of(this::create).withCapacity(capacity()).withOneWriter(hasOneWriter());
    }
}
