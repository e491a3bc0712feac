package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.InterpretedThread;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.exec.Waits;
import dev.heddle.vm.internal.standins.RandomStandIns;
import java.security.SecureRandom;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Random sources. One that the guest seeded runs as it is; any other draws through {@link RandomStandIns}. */
final class RandomNatives {
    static final String SEEDED_FIELD = "seeded";

    private RandomNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        if (method.name.equals("<init>") || method.name.equals("setSeed")) {
            return call -> seed(call, method);
        }
        if (method.name.equals("seedUniquifier") || method.name.equals("localInit")) {
            return Bindings.NOTHING;
        }
        if (method.isStatic()) {
            return StandIn.find(RandomStandIns.Factories.class, method);
        }
        StandIn standIn = StandIn.find(RandomStandIns.class, method);
        return standIn == null ? null : call -> isModelled(call) ? standIn.invoke(call) : call.interpret(method);
    }

    /** {@code UUID}, and the methods through which a source's streams draw from a range. */
    static @Nullable NativeMethod bindHelper(VmMethod method) {
        StandIn standIn = StandIn.find(RandomStandIns.Factories.class, method);
        return standIn == null || method.argumentSlots == 0
                ? standIn
                : call -> isModelled(call) ? standIn.invoke(call) : call.interpret(method);
    }

    static boolean isAlgorithm(String className) {
        return className.startsWith("jdk.random.") || className.startsWith("jdk.internal.random.");
    }

    /** A named algorithm runs as it is. Without a seed it gets a fixed one, so the search is not complete. */
    static @Nullable NativeMethod bindAlgorithm(VmMethod method) {
        return method.name.equals("<init>") && method.argumentSlots == 1
                ? call -> {
                    noteWideDraw(call);
                    return call.interpret(method);
                }
                : null;
    }

    static long uniqueBits(NativeCall call) {
        noteWideDraw(call);
        return Hasher.scramble(Hasher.scramble(call.machine.salt()) + World.DRAWS.next(call.heap) + 1);
    }

    private static void noteWideDraw(NativeCall call) {
        call.machine.assumptions.caveats().noteDraw();
        call.machine.assumptions.noteGapHere("draws", "random draws from wide ranges took a few values only");
    }

    private static long seed(NativeCall call, VmMethod method) {
        int source = call.reference(0);
        VmClass type = call.heap.classOf(source);
        boolean unseeded = method.parameterKinds.length() == 1 && type.origin == Origin.JDK;
        if (unseeded || type.isSubtypeOf(SecureRandom.class)) {
            return 0;
        }
        if (!type.is(ThreadLocalRandom.class)) {
            if (isModelled(call) && method.name.equals("setSeed") && source > 0) {
                // The constructor that would have made the seed's holder was skipped.
                return call.interpret(StandIn.named(method, RandomStandIns.class, "seedLate"));
            }
            call.heap.write(source, type.field(VmClass.ADDED_PREFIX + SEEDED_FIELD).slot, 1);
        }
        return call.interpret(method);
    }

    private static boolean isModelled(NativeCall call) {
        VmClass type = call.heap.classOf(call.reference(0));
        VmField seeded = type.findField(VmClass.ADDED_PREFIX + SEEDED_FIELD);
        return seeded != null && type.origin == Origin.JDK && call.heap.read(call.reference(0), seeded.slot) == 0;
    }

    /** Gives an unseeded {@code Random} the holder for a seed. */
    static long adoptSeed(NativeCall call) {
        int source = call.reference(0);
        VmClass type = call.heap.classOf(source);
        call.heap.write(source, type.field(VmClass.ADDED_PREFIX + SEEDED_FIELD).slot, 1);
        call.heap.writeReference(source, type.field("seed").slot, call.slot(1));
        return 0;
    }

    static long choose(NativeCall call) {
        int outcome = call.machine.waits.choose(call.integer(0));
        if (outcome == Waits.STOP) {
            return call.stop();
        }
        call.machine.traceChoice("a random draw takes option " + (outcome + 1) + " of " + call.integer(0));
        return outcome;
    }

    /** Bits that differ between threads, calls and scenarios; and if asked to, between the draws of one call. */
    static long arbitraryBits(NativeCall call) {
        if (call.integer(0) != 0 && call.machine.visibility.isSequential()) {
            // Calls that run one after another have no tags to tell them apart.
            return uniqueBits(call);
        }
        InterpretedThread thread = call.machine.current();
        noteWideDraw(call);
        long draw = call.integer(0) != 0 ? thread.increment(InterpretedThread.Counter.DRAWS) + 1L : 0;
        return Hasher.scramble(Hasher.scramble(call.machine.salt() + thread.tag()) + (draw << 8) + thread.index + 1);
    }
}
