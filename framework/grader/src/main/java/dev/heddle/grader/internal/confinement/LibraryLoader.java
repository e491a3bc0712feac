package dev.heddle.grader.internal.confinement;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads an assignment's libraries. They come before the grader's own, since code was compiled against their versions. */
public final class LibraryLoader extends URLClassLoader {
    public LibraryLoader(List<String> jars) throws MalformedURLException {
        super(new URL[0], LibraryLoader.class.getClassLoader());
        for (String jar : jars) {
            addURL(Path.of(jar).toUri().toURL());
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (own(name.replace('.', '/') + ".class") == null) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> known = findLoadedClass(name);
            return known != null ? known : findClass(name);
        }
    }

    @Override
    public @Nullable URL getResource(String path) {
        URL own = own(path);
        return own != null ? own : super.getResource(path);
    }

    private @Nullable URL own(String path) {
        URL found = path.startsWith("dev/heddle/") ? null : findResource(path);
        return found == null || getPlatformClassLoader().getResource(path) != null ? null : found;
    }
}
