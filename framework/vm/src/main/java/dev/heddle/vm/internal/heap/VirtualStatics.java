package dev.heddle.vm.internal.heap;

import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.VmField;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Static fields whose host values depend on the computer or on JVM flags, and which the guest sees the same anywhere. */
public final class VirtualStatics {
    public static final int PROCESSORS = 2;

    /** A test runner's own streams override methods, which would get past the swallowing of output. */
    private static final class Output {
        static final PrintStream NOWHERE =
                new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    }

    private VirtualStatics() {}

    static @Nullable Object valueOf(VmField field, @Nullable Object hostValue) {
        Origin origin = field.owner.origin;
        if (field.name.equals("$assertionsDisabled") && origin != Origin.LIBRARY) {
            return origin == Origin.JDK;
        }
        if (origin == Origin.JDK && field.name.equals("NCPU")) {
            return PROCESSORS;
        }
        if (field.owner.name.equals("java.lang.System") && hostValue instanceof PrintStream) {
            return Output.NOWHERE;
        }
        return hostValue;
    }
}
