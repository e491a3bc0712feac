package dev.heddle.vm.internal.standins;

import java.net.InetAddress;
import java.net.UnknownHostException;

/** What libraries ask of their surroundings while they start. */
public final class EnvironmentStandIns {
    private EnvironmentStandIns() {}

    /** The same on every computer, and no name server is asked. */
    static InetAddress getLocalHost() throws UnknownHostException {
        return InetAddress.getByAddress("localhost", new byte[] {127, 0, 0, 1});
    }

    /** For a loader that the guest made. It can define no class, so the class is one of a loader of the host's. */
    static Class<?> forName(String name, boolean initialise, ClassLoader loader) throws ClassNotFoundException {
        if (name.startsWith("[")) {
            Intrinsics.refuse("Finding an array class through a loader that the check made is not modelled");
        }
        Class<?> type = loader.loadClass(name);
        return Class.forName(type.getName(), initialise, type.getClassLoader());
    }
}
