package dev.heddle.internal.host.calls;

import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns this JVM's stack traces into those of reports. */
public final class Stacks {

    private Stacks() {}

    /** The frames above the harness and the reflection through which it calls. */
    public static List<Frame> of(StackTraceElement[] trace) {
        int end = 0;
        while (end < trace.length && !isHarness(trace[end].getClassName())) {
            end++;
        }
        while (end > 0 && isReflection(trace[end - 1].getClassName())) {
            end--;
        }
        List<Frame> frames = new ArrayList<>();
        for (int i = 0; i < end; i++) {
            StackTraceElement element = trace[i];
            if (!element.getClassName().contains("$$Lambda")) {
                frames.add(new Frame(
                        element.getClassName(),
                        element.getMethodName(),
                        element.getFileName(),
                        Math.max(0, element.getLineNumber()),
                        isJdk(element.getModuleName()) ? Origin.JDK : Origin.USER));
            }
        }
        return frames;
    }

    public static String simpleName(Class<?> type) {
        return ClassNames.simple(type.getName());
    }

    public static boolean isJdk(@Nullable String module) {
        return module != null && (module.startsWith("java.") || module.startsWith("jdk."));
    }

    private static boolean isHarness(String className) {
        return className.startsWith("dev.heddle.internal.host.") || className.startsWith("dev.heddle.internal.stress.");
    }

    private static boolean isReflection(String className) {
        return className.startsWith("jdk.internal.reflect.")
                || className.startsWith("java.lang.reflect.")
                || className.startsWith("java.lang.invoke.");
    }
}
