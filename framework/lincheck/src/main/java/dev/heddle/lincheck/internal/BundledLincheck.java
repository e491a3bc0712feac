package dev.heddle.lincheck.internal;

import dev.heddle.MisuseException;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads Lincheck from the jars that the command line's jar holds. There they cost a cold start nothing, and the user's
 * classes never see them.
 *
 * <p>Lincheck looks the classes under test up in its own loader, so this one is a child of the user's. For the same reason
 * it shares the user's Kotlin library, if there is one. Everything else of Lincheck's hides a namesake of the user's.
 */
public final class BundledLincheck extends URLClassLoader {
    private static final String FOLDER = "META-INF/lincheck/";

    private static final String GENERATING_LOADER = "org.jetbrains.kotlinx.lincheck.ExecutionClassLoader";
    private static final String REFLECT = "kotlin-reflect.jar";

    private static @Nullable BundledLincheck latest;
    private static @Nullable List<Path> unpacked;

    static {
        // Lincheck's transformer needs classes that it is being shown, which the JVM allows only of such a loader.
        registerAsParallelCapable();
    }

    private BundledLincheck(URL[] jars, ClassLoader users) {
        super(jars, users);
    }

    /** A loader that has Lincheck and the driver. */
    static synchronized ClassLoader loaderFor(Class<?> users) throws MalformedURLException {
        ClassLoader own = BundledLincheck.class.getClassLoader();
        if (jars().isEmpty()) {
            return own;
        }
        ClassLoader parent = users.getClassLoader() == null ? own : users.getClassLoader();
        if (latest == null || latest.getParent() != parent) {
            if (!kotlinUpgradeFor(parent).isEmpty()) {
                throw new MisuseException("Lincheck needs Kotlin 2.2 or later, with kotlin-reflect, and the class path"
                        + " has less. Pass --strategy lincheck, which supplies them");
            }
            List<URL> urls = new ArrayList<>();
            for (Path jar : jars()) {
                urls.add(jar.toUri().toURL());
            }
            latest = new BundledLincheck(urls.toArray(new URL[0]), parent);
        }
        return latest;
    }

    /** The jars to put first on a class path so that Lincheck can share its Kotlin, if it has any. */
    public static List<Path> kotlinUpgradeFor(ClassLoader users) {
        // The library looks for kotlin-reflect in its own loader only.
        boolean lacksReflection = users.getResource("kotlin/KotlinVersion.class") != null
                && users.getResource("kotlin/reflect/jvm/ReflectJvmMapping.class") == null;
        List<String> wanted = hasOlderKotlin(users)
                ? List.of("kotlin-stdlib.jar", REFLECT)
                : lacksReflection ? List.of(REFLECT) : List.of();
        return jars().stream()
                .filter(jar -> wanted.contains(jar.getFileName().toString()))
                .toList();
    }

    private static boolean hasOlderKotlin(ClassLoader loader) {
        try {
            Class<?> version = loader.loadClass("kotlin.KotlinVersion");
            return !(Boolean) version.getMethod("isAtLeast", int.class, int.class)
                    .invoke(version.getField("CURRENT").get(null), 2, 2);
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }

    /** Empty outside the command line's jar. */
    private static synchronized List<Path> jars() {
        if (unpacked == null) {
            URL bundle = BundledLincheck.class.getClassLoader().getResource(FOLDER);
            try {
                unpacked = bundle == null || !bundle.getProtocol().equals("jar") ? List.of() : unpack(bundle);
            } catch (IOException e) {
                throw new MisuseException(
                        "Lincheck cannot be unpacked (" + e + "). Set java.io.tmpdir to a folder with room");
            }
        }
        return unpacked;
    }

    private static List<Path> unpack(URL bundle) throws IOException {
        Path folder = Files.createTempDirectory("heddle-lincheck-");
        folder.toFile().deleteOnExit();
        List<Path> files = new ArrayList<>();
        JarURLConnection connection = (JarURLConnection) bundle.openConnection();
        connection.setUseCaches(false);
        try (JarFile own = connection.getJarFile()) {
            for (JarEntry entry : Collections.list(own.entries())) {
                if (entry.getName().startsWith(FOLDER) && entry.getName().endsWith(".jar")) {
                    Path file = folder.resolve(Path.of(entry.getName()).getFileName());
                    file.toFile().deleteOnExit();
                    try (InputStream in = own.getInputStream(entry)) {
                        Files.copy(in, file);
                    }
                    files.add(file);
                }
            }
        }
        return files;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        boolean shared = name.startsWith("kotlin.")
                || name.startsWith("kotlinx.")
                || (name.startsWith("dev.heddle.") && !name.startsWith(LincheckEngine.DRIVER_PACKAGE));
        if (shared || findResource(name.replace('.', '/') + ".class") == null) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> known = findLoadedClass(name);
            return known != null ? known : name.equals(GENERATING_LOADER) ? reparented(name) : findClass(name);
        }
    }

    /** Lincheck expects to be on the system class path, and makes that the parent of the classes that it generates. */
    private Class<?> reparented(String name) throws ClassNotFoundException {
        try (InputStream in = findResource(name.replace('.', '/') + ".class").openStream()) {
            byte[] bytes = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
                    .replace(
                            constant("java.lang.ClassLoader"),
                            constant(LincheckEngine.DRIVER_PACKAGE + "SiblingLoader"))
                    .getBytes(StandardCharsets.ISO_8859_1);
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    /** A short class name as a class file's constant pool holds it: a tag, two bytes of length, and the text. */
    private static String constant(String className) {
        return "\1\0" + (char) className.length() + className.replace('.', '/');
    }

    @Override
    public @Nullable URL getResource(String name) {
        URL own = name.startsWith("kotlin") ? null : findResource(name);
        return own != null ? own : super.getResource(name);
    }
}
