package dev.heddle.vm.internal.heap;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Policy;
import dev.heddle.vm.internal.host.HostAccess;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Mockito makes a mock of a class by changing the loaded class, while the machine reads the class file. It would run the
 * real methods on an object that no constructor has set up, so it refuses such objects.
 */
final class Mocks {
    private static final String MOCK_UTIL = "org.mockito.internal.util.MockUtil";

    private final Policy policy;
    private final @Nullable Method isMock;

    Mocks(Policy policy) {
        this.policy = policy;
        this.isMock = findTest(policy.ownLoader());
    }

    /** If Mockito has yet to be loaded then there are no mocks, and it stays unloaded. */
    private static @Nullable Method findTest(@Nullable ClassLoader own) {
        HostAccess host = HostAccess.get();
        Method findLoaded = host.method(ClassLoader.class, "findLoadedClass", String.class);
        for (ClassLoader loader = own; loader != null; loader = loader.getParent()) {
            if (HostAccess.call(findLoaded, loader, MOCK_UTIL) instanceof Class<?> util) {
                return host.method(util, "isMock", Object.class);
            }
        }
        return null;
    }

    void refuse(Object host) {
        if (isMock == null || host instanceof Class<?> || HostExports.isPlainValue(host.getClass())) {
            return;
        }
        String name = host.getClass().getName();
        // A mock that is of a generated class is refused only if it is called.
        if (!name.contains("$MockitoMock$")
                && !policy.ignores(name, "")
                && Boolean.TRUE.equals(HostAccess.call(isMock, null, host))) {
            throw CannotRunException.mock("uses", host.getClass(), name);
        }
    }
}
