package dev.heddle.vm.internal.standins;

import dev.heddle.vm.internal.CannotRunException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleReader;
import java.lang.module.ResolvedModule;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads the class path. The host runs these methods, once for each list of arguments, and the guest gets the answers. A
 * source is a class, a module or a loader.
 */
public final class HostResources {
    private static final int MAX_MEGABYTES = 4;

    /** The URLs that loaders have given, by their decoded text. No other is ever opened. */
    private static final Map<String, URL> KNOWN = new ConcurrentHashMap<>();

    /** Not a bare array, which the machine would copy for each question. */
    static final class Content {
        final byte[] bytes;
        final long modified;

        Content(byte[] bytes, long modified) {
            this.bytes = bytes;
            this.modified = modified;
        }
    }

    private HostResources() {}

    static @Nullable URL find(Object source, String name) throws IOException {
        URL url = source instanceof Class<?> type
                ? type.getResource(name)
                : source instanceof ClassLoader loader ? loader.getResource(name) : null;
        url = url != null ? url : findInModule(source, name);
        if (url != null) {
            KNOWN.put(decode(url.toExternalForm()), url);
        }
        return url;
    }

    static URL[] findAll(ClassLoader loader, String name) throws IOException {
        URL[] urls = Collections.list(loader.getResources(name)).toArray(new URL[0]);
        for (URL url : urls) {
            KNOWN.put(decode(url.toExternalForm()), url);
        }
        return urls;
    }

    static @Nullable Content read(Object source, String name) throws IOException {
        try (InputStream in = source instanceof Class<?> type
                ? type.getResourceAsStream(name)
                : source instanceof Module module
                        ? module.getResourceAsStream(name)
                        : ((ClassLoader) source).getResourceAsStream(name)) {
            if (in != null) {
                return new Content(bytesOf(in, name), 0);
            }
        }
        URL url = findInModule(source, name);
        return url == null ? null : contentOf(url);
    }

    static Content readAt(ClassLoader loader, String address) throws IOException {
        URL url = resourceAt(loader, decode(address));
        if (url == null) {
            throw CannotRunException.unsupported(
                    "The code opens " + address + ", which is not a resource of the class path");
        }
        return contentOf(url);
    }

    /** Null unless the file is a resource. */
    static @Nullable Content readFile(ClassLoader loader, String path) throws IOException {
        Path file = Path.of(path);
        URL url = resourceAt(loader, decode(file.toUri().toString()));
        return url == null || !Files.isRegularFile(file) ? null : contentOf(url);
    }

    private static @Nullable URL resourceAt(ClassLoader loader, String text) throws IOException {
        // A static initialiser may have got the URL on the host, under a name that is some tail of it.
        for (int slash = text.lastIndexOf('/');
                slash >= 0 && !KNOWN.containsKey(text);
                slash = text.lastIndexOf('/', slash - 1)) {
            findAll(loader, text.substring(slash + 1));
        }
        return KNOWN.get(text);
    }

    /** A named module shows its resources to its own code, and not to Heddle's. The machine checks no access. */
    private static @Nullable URL findInModule(Object source, String name) throws IOException {
        Module module = source instanceof Class<?> type ? type.getModule() : source instanceof Module own ? own : null;
        if (module == null || module.getLayer() == null) {
            return null;
        }
        String path = name.startsWith("/")
                ? name.substring(1)
                : source instanceof Class<?> type ? type.getPackageName().replace('.', '/') + "/" + name : name;
        Optional<ResolvedModule> resolved = module.getLayer().configuration().findModule(module.getName());
        try (ModuleReader reader = resolved.orElseThrow().reference().open()) {
            Optional<URI> found = reader.find(path);
            return found.isEmpty() ? null : found.get().toURL();
        }
    }

    private static Content contentOf(URL url) throws IOException {
        URLConnection connection = url.openConnection();
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
            return new Content(bytesOf(in, url.toString()), connection.getLastModified());
        }
    }

    private static String decode(String address) {
        try {
            // A URL and a URI write the same path with one slash and with three.
            return URLDecoder.decode(address.replace("+", "%2B").replace(":///", ":/"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            // A URL need not escape its percent signs.
            return address;
        }
    }

    private static byte[] bytesOf(InputStream in, String name) throws IOException {
        byte[] bytes = in.readNBytes(MAX_MEGABYTES << 20);
        if (in.read() >= 0) {
            throw CannotRunException.unsupported(
                    "The resource " + name + " is larger than the " + MAX_MEGABYTES + " MB that the machine reads");
        }
        return bytes;
    }
}
