package dev.heddle.vm.internal.standins;

import dev.heddle.vm.internal.standins.HostResources.Content;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Resources of the class path. Their bytes are constants, and each stream or enumeration is a new object of the guest's. */
public final class ResourceStandIns {
    private static final int BUFFER = 64;

    private ResourceStandIns() {}

    static @Nullable InputStream getResourceAsStream(Object source, String name) throws IOException {
        Content content = HostResources.read(source, Objects.requireNonNull(name));
        return content == null ? null : open(content);
    }

    static @Nullable URL getResource(Object source, String name) throws IOException {
        return HostResources.find(source, Objects.requireNonNull(name));
    }

    static Enumeration<URL> getResources(Object loader, String name) throws IOException {
        return Collections.enumeration(Arrays.asList(HostResources.findAll((ClassLoader) loader, name)));
    }

    static void connect(Object connection) throws IOException {
        contentOf(connection);
    }

    static InputStream getInputStream(Object connection) throws IOException {
        return open(contentOf(connection));
    }

    static int getContentLength(Object connection) throws IOException {
        return contentOf(connection).bytes.length;
    }

    static long getContentLengthLong(Object connection) throws IOException {
        return contentOf(connection).bytes.length;
    }

    static long getLastModified(Object connection) throws IOException {
        return contentOf(connection).modified;
    }

    // The machine runs the real methods of Files for a call from here.
    static byte[] readAllBytes(Path file) throws IOException {
        Content content = contentIfResource(file);
        return content == null ? Files.readAllBytes(file) : content.bytes.clone();
    }

    static InputStream newInputStream(Path file, OpenOption[] options) throws IOException {
        Content content = options.length == 0 ? contentIfResource(file) : null;
        return content == null ? Files.newInputStream(file, options) : open(content);
    }

    private static @Nullable Content contentIfResource(Path file) throws IOException {
        return file.getFileSystem().equals(FileSystems.getDefault())
                ? HostResources.readFile(ownLoader(), file.toString())
                : null;
    }

    private static Content contentOf(Object connection) throws IOException {
        return HostResources.readAt(
                ownLoader(), ((URLConnection) connection).getURL().toExternalForm());
    }

    private static ClassLoader ownLoader() {
        return Objects.requireNonNullElse(Intrinsics.ownLoader(), ClassLoader.getSystemClassLoader());
    }

    /** The buffered stream fails once it is closed, as the real ones do. */
    private static InputStream open(Content content) {
        return new BufferedInputStream(new ByteArrayInputStream(content.bytes), BUFFER);
    }
}
