package dev.heddle;

import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.description.annotations.AnnotatedClass;
import dev.heddle.internal.description.jcstress.JcstressTests;
import dev.heddle.internal.util.RealTime;
import java.time.Duration;

/** Where every check starts. Nothing runs until {@link Check#verify()} or {@link Check#run()}. */
public final class Heddle {
    private Heddle() {}

    /** Starts a check of the object that a factory makes. Declare its operations next. */
    public static <T> ObjectCheck<T> test(Functions.Factory<T> factory) {
        return new ObjectCheck<>(new ObjectTest(Target.factory(factory)), new Settings());
    }

    /** Starts a check of a class whose methods carry Heddle's {@link Operation} annotation, or Lincheck's; or of a test
     * that is written for jcstress, which is checked under Java's memory model.
     */
    public static <T> ObjectCheck<T> test(Class<T> annotated) {
        Settings settings = new Settings();
        if (JcstressTests.isOne(annotated)) {
            settings.memory = Memory.JAVA;
            return new ObjectCheck<>(
                    new ObjectTest(Target.constructor(annotated)), JcstressTests.describe(annotated), settings, null);
        }
        return new ObjectCheck<>(AnnotatedClass.describe(annotated, settings), settings);
    }

    /**
     * Starts a check of an annotated class with the options of a Lincheck test: in place of {@code options.check(type)},
     * write {@code Heddle.test(type, options).verify()}.
     *
     * @param lincheckOptions a {@code ModelCheckingOptions} or {@code StressOptions} of Lincheck 2 or 3
     * @throws MisuseException naming the option, if one cannot be honoured
     */
    public static <T> ObjectCheck<T> test(Class<T> annotated, Object lincheckOptions) {
        Settings settings = new Settings();
        return new ObjectCheck<>(AnnotatedClass.describe(annotated, lincheckOptions, settings), settings);
    }

    /**
     * Starts a check of a lock with {@code lock()} and {@code unlock()}, or {@code lock(int)} and {@code unlock(int)}, or
     * whose {@code unlock} takes what {@code lock} returns; or of a read-write lock.
     */
    public static <L> LockCheck<L> lock(Functions.Factory<L> factory) {
        return new LockCheck<>(new LockTest(Target.factory(factory)), new Settings());
    }

    /** As {@link #lock(Functions.Factory)}, for a lock that is made for a number of processes. */
    public static <L> LockCheck<L> lock(Functions.SizedFactory<L> factory) {
        return new LockCheck<>(
                new LockTest(Target.lambda(factory, Functions.SizedFactory.class, "create")), new Settings());
    }

    /** As {@link #lock(Functions.Factory)}, for a class with a constructor {@code (int processes)} or {@code ()}. */
    public static <L> LockCheck<L> lock(Class<L> type) {
        return new LockCheck<>(new LockTest(Target.sizedConstructor(type)), new Settings());
    }

    /** Starts a check of every interleaving of a block and the threads that it starts. */
    public static BlockCheck explore(Functions.Block block) {
        return new BlockCheck(new BlockTest(Target.lambda(block, Functions.Block.class, "run")), new Settings(), null);
    }

    /**
     * Moves the clock on, from inside a block or an operation. Every clock of the JDK follows, and waits whose time has run out
     * can end. Strategies that use real threads sleep instead, for two seconds at most.
     */
    public static void passTime(Duration time) {
        RealTime.pass(RealTime.nanosOf(time));
    }
}
