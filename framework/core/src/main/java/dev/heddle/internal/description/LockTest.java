package dev.heddle.internal.description;

import dev.heddle.MisuseException;
import dev.heddle.internal.util.Lists;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A lock, and the processes that use it. */
public final class LockTest implements Cloneable {
    /** Takes the number of processes, or nothing. */
    public final Target factory;

    public int processes = 2;
    /** Whether the user gave the number of processes. */
    public boolean isCounted;
    /** Whether to leave out the calls that can give up. */
    public boolean isBlockingOnly;
    /** Whether a mutex will not do. */
    public boolean needsReaders;

    public int rounds = Settings.UNSET;
    public @Nullable String doorway;
    public List<InvariantDeclaration> invariants = List.of();

    public LockTest(Target factory) {
        this.factory = factory;
    }

    public LockTest copy() {
        try {
            return (LockTest) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    public void addInvariant(String name, Target condition) {
        invariants = Lists.plus(invariants, new InvariantDeclaration(name, condition, true));
    }

    public List<Object> factoryArguments() {
        return factory.code().getParameterCount() == 0 ? List.of() : List.of(processes);
    }

    public LockMethods methodsOf(Class<?> type) {
        LockMethods methods = LockMethods.of(type);
        if (needsReaders && (methods == null || !methods.isReadWrite())) {
            throw new MisuseException(
                    type.getName() + " is no read-write lock. Give it readLock() and writeLock(), which"
                            + " return locks, or lockRead(), unlockRead(), lockWrite() and unlockWrite()");
        }
        if (methods == null) {
            throw new MisuseException(type.getName()
                    + " is no lock. Give it the instance methods lock() and unlock(), or lock(int) and unlock(int), or let"
                    + " unlock take what lock returns, or implement ReadWriteLock");
        }
        if (methods.isReadWrite() && doorway != null) {
            throw new MisuseException(
                    "Readers do not wait for each other, so a read-write lock has no one order of entry."
                            + " Leave the doorway out");
        }
        return methods;
    }

    /**
     * Raises the default number of processes for a read-write lock, which needs a writer and two readers. The kind of lock
     * shows only once one has been made, so each run has a copy of the test for its strategy to change.
     *
     * @return whether the number changed, so that the check must start again
     */
    public boolean makeRoomForReaders(LockMethods methods, Settings settings) {
        boolean grows = methods.isReadWrite() && !isCounted && settings.replay == null;
        if (grows) {
            processes = 3;
            isCounted = true;
        }
        return grows;
    }
}
