package dev.heddle.vm.internal.standins;

import java.lang.StackWalker.StackFrame;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code StackWalker}, over the frames that a stack trace of the machine shows. */
public final class StackStandIns {
    /** What the machine tells of a frame. */
    public record Place(Class<?> type, StackTraceElement element, String descriptor) {}

    private record WalkedFrame(Place place, boolean retainsClass) implements StackFrame {
        @Override
        public String getClassName() {
            return place.element().getClassName();
        }

        @Override
        public String getMethodName() {
            return place.element().getMethodName();
        }

        @Override
        public Class<?> getDeclaringClass() {
            requireClasses(retainsClass);
            return place.type();
        }

        @Override
        public MethodType getMethodType() {
            return MethodType.fromMethodDescriptorString(
                    place.descriptor(), getDeclaringClass().getClassLoader());
        }

        @Override
        public String getDescriptor() {
            return place.descriptor();
        }

        @Override
        public int getByteCodeIndex() {
            Intrinsics.refuse("The bytecode index of a stack frame is not modelled");
            return -1;
        }

        @Override
        public @Nullable String getFileName() {
            return place.element().getFileName();
        }

        @Override
        public int getLineNumber() {
            return place.element().getLineNumber();
        }

        @Override
        public boolean isNativeMethod() {
            return false;
        }

        @Override
        public StackTraceElement toStackTraceElement() {
            return place.element();
        }

        @Override
        public String toString() {
            return place.element().toString();
        }
    }

    private StackStandIns() {}

    static @Nullable Object walk(StackWalker walker, Function<? super Stream<StackFrame>, ?> function) {
        return function.apply(framesOf(walker).stream());
    }

    static void forEach(StackWalker walker, Consumer<? super StackFrame> action) {
        framesOf(walker).forEach(Objects.requireNonNull(action));
    }

    static Class<?> getCallerClass(StackWalker walker) {
        requireClasses(retainsClasses(walker));
        Place[] places = places();
        return places[Math.min(1, places.length - 1)].type();
    }

    private static List<StackFrame> framesOf(StackWalker walker) {
        List<StackFrame> frames = new ArrayList<>();
        for (Place place : places()) {
            frames.add(new WalkedFrame(place, retainsClasses(walker)));
        }
        return frames;
    }

    private static void requireClasses(boolean retained) {
        if (!retained) {
            throw new UnsupportedOperationException("No access to RETAIN_CLASS_REFERENCE");
        }
    }

    /** Innermost first. The last is always {@code Thread.run}. */
    private static native Place[] places();

    private static native boolean retainsClasses(StackWalker walker);
}
