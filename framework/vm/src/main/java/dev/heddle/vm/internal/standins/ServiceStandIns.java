package dev.heddle.vm.internal.standins;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** The host finds the providers of a service. The rest of {@code ServiceLoader}, which makes and keeps them, is interpreted. */
public final class ServiceStandIns {
    /** Like the JDK's, it is not safe for several threads. */
    private static final class Lookup implements Iterator<Object> {
        private final Object[] found;
        private int next;

        Lookup(Object[] found) {
            this.found = found;
        }

        @Override
        public boolean hasNext() {
            return next < found.length;
        }

        @Override
        public Object next() {
            int index = next;
            if (index >= found.length) {
                throw new NoSuchElementException();
            }
            next = index + 1;
            if (found[index] instanceof String problem) {
                throw new ServiceConfigurationError(problem);
            }
            return found[index];
        }
    }

    private ServiceStandIns() {}

    static Iterator<Object> newLookupIterator(ServiceLoader<?> services) {
        return new Lookup(providersOf(services));
    }

    /** Each is a {@code ServiceLoader.Provider}, or the message of the error that takes its place. */
    private static native Object[] providersOf(ServiceLoader<?> services);
}
