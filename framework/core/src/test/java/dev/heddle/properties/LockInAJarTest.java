package dev.heddle.properties;

import static dev.heddle.assertj.HeddleAssertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.Property;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LockInAJarTest {
    /** Makes more of its kind, since a test cannot name the constructor of a class from another loader. */
    public static final class PlainFlag implements Supplier<Object> {
        private boolean taken;

        void lock() {
            taken = !taken;
        }

        void unlock() {
            taken = false;
        }

        @Override
        public Object get() {
            return new PlainFlag();
        }
    }

    @Test
    void itsRacesAreFound(@TempDir Path folder) throws Exception {
        Path jar = folder.resolve("lock.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Class<?> type : List.of(PlainFlag.class, LockInAJarTest.class)) {
                String name = type.getName().replace('.', '/') + ".class";
                out.putNextEntry(new JarEntry(name));
                try (InputStream in = type.getResourceAsStream("/" + name)) {
                    in.transferTo(out);
                }
            }
        }
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
            Supplier<?> maker = (Supplier<?>)
                    loader.loadClass(PlainFlag.class.getName()).getConstructor().newInstance();
            assertThat(Heddle.lock(() -> maker.get()).run()).violatesProperty(Property.RACE_FREEDOM);
        }
    }
}
