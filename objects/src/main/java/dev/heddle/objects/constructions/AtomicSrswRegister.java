package dev.heddle.objects.constructions;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Stamped;
import dev.heddle.objects.registers.Register;
import dev.heddle.objects.registers.RegularRegister;

/**
 * The writer stamps each value, and the reader remembers the latest that it has returned. So a read never goes back to an
 * older value, which is all that a regular register lacks to be atomic for one reader.
 *
 * <p>Cost: one {@link RegularRegister}, used once a call. Stamps grow without bound.
 *
 * @param <T> the type of the value
 */
public final class AtomicSrswRegister<T> implements Register<T> {
    private final RegularRegister<Stamped<T>> register;
    private Stamped<T> lastWritten;
    private Stamped<T> lastRead;

    /** Creates a register that holds {@code initial}. Only one process may read it, and only one write it. */
    public AtomicSrswRegister(T initial) {
        lastWritten = Stamped.first(initial);
        lastRead = lastWritten;
        register = new RegularRegister<>(lastWritten);
    }

    @Override
    public T read() {
        lastRead = lastRead.orLater(register.read());
        return lastRead.value();
    }

    @Override
    public void write(T value) {
        lastWritten = lastWritten.next(Checks.value(value));
        register.write(lastWritten);
    }
}
