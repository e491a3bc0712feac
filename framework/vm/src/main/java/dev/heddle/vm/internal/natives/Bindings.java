package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Policy;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.Exceptions;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.exec.ThreadObjects;
import dev.heddle.vm.internal.standins.ChecksumStandIns;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The table of contents of all that is modelled. A method that no topic claims is interpreted from its class file, and
 * a native one that no topic claims cannot be run.
 */
public final class Bindings implements Program.Binder {
    /** Does nothing, and returns null, false or zero. */
    static final NativeMethod NOTHING = new Constant(0);

    record Constant(long value) implements NativeMethod {
        @Override
        public long invoke(NativeCall call) {
            call.markPure();
            return value;
        }
    }

    @Override
    public @Nullable NativeMethod bind(VmMethod method) {
        Policy policy = method.owner.program.policy;
        List<BiPredicate<String, String>> ignored = Policy.matching(policy.ignored(), method.owner.name, method.name);
        if (!ignored.isEmpty()) {
            return new PatternHit(method, ignored, true, NOTHING);
        }
        List<BiPredicate<String, String>> atomic = Policy.matching(policy.atomic(), method.owner.name, method.name);
        return atomic.isEmpty() ? modelOf(method) : new PatternHit(method, atomic, false, modelOf(method));
    }

    private static @Nullable NativeMethod modelOf(VmMethod method) {
        String owner = method.owner.name;
        NativeMethod bound = switch (owner) {
            case "java.lang.Object" -> ObjectNatives.bind(method);
            case "java.lang.Class" -> ClassNatives.bind(method);
            case "java.lang.System", "java.lang.Runtime" -> SystemNatives.bind(method);
            case "java.lang.reflect.Array" -> ArrayNatives.bind(method);
            case "java.lang.String",
                    "java.lang.StringUTF16",
                    "java.lang.Throwable",
                    "java.lang.NullPointerException",
                    "java.lang.ref.Reference",
                    "java.lang.ref.PhantomReference",
                    "java.lang.ref.SoftReference",
                    "java.security.AccessController",
                    "jdk.internal.reflect.Reflection",
                    "java.lang.ClassValue",
                    "java.lang.ref.Cleaner",
                    "java.nio.Bits",
                    "java.nio.BufferCleaner",
                    "jdk.internal.ref.Cleaner",
                    "jdk.internal.vm.ThreadContainers",
                    "jdk.internal.misc.CDS" -> LangNatives.bind(method);
            case "java.lang.Float", "java.lang.Double", "java.lang.Math", "java.lang.StrictMath" ->
                MathNatives.bind(method);
            case "java.lang.Thread",
                    "java.lang.ThreadLocal",
                    "java.util.concurrent.locks.LockSupport",
                    "java.lang.ThreadGroup",
                    "java.lang.ThreadBuilders" -> ThreadNatives.bind(method);
            case Program.STAND_INS + "Intrinsics" -> IntrinsicNatives.bind(method);
            case "java.util.concurrent.CompletableFuture",
                    "java.util.concurrent.CompletableFuture$UniComposeExceptionally",
                    "java.util.concurrent.FutureTask",
                    "java.util.concurrent.ForkJoinTask" -> FutureNatives.bind(method);
            case "java.util.concurrent.ForkJoinPool" -> PoolNatives.bind(method);
            case "java.lang.reflect.Method",
                    "java.lang.reflect.Constructor",
                    "java.lang.reflect.Field",
                    "java.lang.reflect.Proxy",
                    "java.lang.reflect.InvocationHandler" -> ReflectionNatives.bind(method);
            case "java.lang.invoke.MethodHandle",
                    "java.lang.invoke.MethodHandles",
                    "java.lang.invoke.MethodHandleImpl" -> HandleNatives.bind(method);
            case "java.util.UUID", "jdk.internal.util.random.RandomSupport" -> RandomNatives.bindHelper(method);
            case "java.util.concurrent.locks.ReentrantLock" -> LockNatives.bind(method);
            case "jdk.internal.misc.Unsafe", "sun.misc.Unsafe" -> UnsafeNatives.bind(method);
            case "java.lang.invoke.VarHandle" -> VarHandleNatives.bind(method);
            case "java.util.Random",
                    "java.util.SplittableRandom",
                    "java.util.concurrent.ThreadLocalRandom",
                    "java.util.random.RandomGenerator",
                    "java.security.SecureRandom" -> RandomNatives.bind(method);
            case "java.lang.ScopedValue$Cache" -> method.name.equals("put") ? NOTHING : null;
            case "java.util.zip.CRC32" -> StandIn.find(ChecksumStandIns.class, method);
            case "jdk.internal.misc.VM", "dev.heddle.vm.internal.VirtualClock" -> ClockNatives.bind(method);
            default ->
                RandomNatives.isAlgorithm(owner) ? RandomNatives.bindAlgorithm(method) : OutputNatives.bind(method);
        };
        return bound != null ? bound : HostCalls.bind(method);
    }

    @Override
    public List<String> addedFields(String className) {
        return switch (className) {
            case "java.lang.Thread" -> ThreadObjects.addedFields();
            case "java.lang.invoke.MethodHandle" -> List.of(HandleNatives.BINDING_FIELD + " Ljava/lang/Object;");
            case "java.lang.Throwable" -> List.of(Exceptions.TRACE_FIELD + " I");
            case "java.util.Random", "java.util.SplittableRandom" -> List.of(RandomNatives.SEEDED_FIELD + " Z");
            default -> List.of();
        };
    }
}
