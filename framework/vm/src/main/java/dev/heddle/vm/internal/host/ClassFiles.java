package dev.heddle.vm.internal.host;

import dev.heddle.vm.internal.CannotRunException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Finds the class file of a loaded class. It is the file as compiled, whatever an agent has done to the class. */
public final class ClassFiles {
    private ClassFiles() {}

    /** Returns null for a class that was generated at run time. */
    public static byte @Nullable [] of(Class<?> type) {
        if (type.isHidden() || type.isArray() || type.isPrimitive()) {
            return null;
        }
        try (InputStream in = open(type, type.getName().replace('.', '/') + ".class")) {
            return in == null ? null : in.readAllBytes();
        } catch (IOException e) {
            throw CannotRunException.because("Cannot read the class file of " + type.getName(), e);
        }
    }

    private static @Nullable InputStream open(Class<?> type, String path) throws IOException {
        // The module asks the defining loader alone, which is quick, and right where a parent has a namesake.
        InputStream own = type.getModule().getResourceAsStream(path);
        ClassLoader loader = type.getClassLoader();
        return own != null || loader == null ? own : loader.getResourceAsStream(path);
    }
}
