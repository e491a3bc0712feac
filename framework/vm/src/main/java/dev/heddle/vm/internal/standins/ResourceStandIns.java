package dev.heddle.vm.internal.standins;

import dev.heddle.vm.internal.standins.HostResources.Content;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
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

    private static Content contentOf(Object connection) throws IOException {
        return HostResources.readAt(
                Objects.requireNonNullElse(Intrinsics.ownLoader(), ClassLoader.getSystemClassLoader()),
                ((URLConnection) connection).getURL().toExternalForm());
    }

    /** The buffered stream fails once it is closed, as the real ones do. */
    private static InputStream open(Content content) {
        return new BufferedInputStream(new ByteArrayInputStream(content.bytes), BUFFER);
    }
}
