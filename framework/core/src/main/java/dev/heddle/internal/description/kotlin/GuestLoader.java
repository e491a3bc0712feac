package dev.heddle.internal.description.kotlin;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Defines Heddle's guest package anew beside a Kotlin library, which Heddle's own loader may not see. */
final class GuestLoader extends ClassLoader {
    static final String PACKAGE = "dev.heddle.internal.description.kotlin.guest.";

    private static final ClassValue<GuestLoader> LOADERS = new ClassValue<>() {
        @Override
        protected GuestLoader computeValue(Class<?> kotlin) {
            return new GuestLoader(kotlin.getClassLoader());
        }
    };

    private GuestLoader(ClassLoader kotlin) {
        super(kotlin);
    }

    static ClassLoader beside(Class<?> kotlinClass) {
        return LOADERS.get(kotlinClass);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> known = name.startsWith(PACKAGE) ? findLoadedClass(name) : super.loadClass(name, resolve);
        if (known != null) {
            return known;
        }
        try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (in == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] bytes = in.readAllBytes();
            return defineClass(name, bytes, 0, bytes.length, GuestLoader.class.getProtectionDomain());
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String path) {
        return GuestLoader.class.getResourceAsStream("/" + path);
    }
}
