package dev.heddle.vm.internal.heap;

import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.standins.Pristine;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.TimeZone;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Static fields whose host values depend on the computer or on JVM flags, and which the guest sees the same anywhere. */
public final class VirtualStatics {
    public static final int PROCESSORS = 2;

    private static final long FIXED_SEED = 0x9E3779B97F4A7C15L;

    /** A test runner's own streams override methods, which would get past the swallowing of output. */
    private static final class Output {
        static final PrintStream OUT = nowhere();
        static final PrintStream ERR = nowhere();

        private static PrintStream nowhere() {
            return new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        }
    }

    private VirtualStatics() {}

    static @Nullable Object valueOf(VmField field, @Nullable Object hostValue) {
        Origin origin = field.owner.origin;
        if (field.name.equals("$assertionsDisabled") && origin != Origin.LIBRARY) {
            return origin == Origin.JDK;
        }
        return origin == Origin.JDK ? jdkValueOf(field, hostValue) : hostValue;
    }

    private static @Nullable Object jdkValueOf(VmField field, @Nullable Object hostValue) {
        if (field.name.equals("NCPU")) {
            return PROCESSORS;
        }
        if (field.name.equals("defaultGen") && hostValue instanceof AtomicLong) {
            // Where the random generators that have no seed get one.
            return new AtomicLong(FIXED_SEED);
        }
        String owner = field.owner.name;
        return switch (owner.substring(owner.lastIndexOf('.') + 1) + "." + field.name) {
            case "System.out" -> Output.OUT;
            case "System.err" -> Output.ERR;
            case "Thread.defaultUncaughtExceptionHandler", "Formatter.DFS", "Collections.r" -> null;
            case "CompletableFuture.ASYNC_POOL", "SubmissionPublisher.ASYNC_POOL" -> Pristine.CommonPool.POOL;
            case "CompletableFuture.USE_COMMON_POOL" -> true;
            case "CompletableFuture$Delayer.delayer" -> Pristine.Delayer.EXECUTOR;
            case "ForkJoinPool.COMMON_PARALLELISM" -> Pristine.CommonPool.PARALLELISM;
            case "AbstractTask.LEAF_TARGET" -> Pristine.CommonPool.PARALLELISM << 2;
            case "ForkJoinPool.poolIds" -> 0;
            case "Executors$DefaultThreadFactory.poolNumber" -> new AtomicInteger(1);
            case "Exchanger.FULL" -> PROCESSORS / 2;
            case "LinkedTransferQueue$DualNode.isUniprocessor", "ImmutableCollections.REVERSE" -> false;
            // It decides the order in which Set.of and Map.of iterate, and not where they keep their elements.
            case "ImmutableCollections.SALT32L" -> FIXED_SEED >>> 32;
            // The JDK fills these in when they are first used, which on the host may or may not have happened.
            case "Locale.defaultFormatLocale" -> Locale.getDefault(Locale.Category.FORMAT);
            case "Locale.defaultDisplayLocale" -> Locale.getDefault(Locale.Category.DISPLAY);
            case "TimeZone.defaultTimeZone" -> TimeZone.getDefault();
            default -> hostValue;
        };
    }

    /** What the guest gets in place of a host object, by whichever way it reaches it. */
    static Object substitute(Object host) {
        return host instanceof ForkJoinPool && host == ForkJoinPool.commonPool() ? Pristine.CommonPool.POOL : host;
    }
}
