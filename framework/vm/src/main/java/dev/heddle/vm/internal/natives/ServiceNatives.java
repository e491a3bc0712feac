package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.host.HostAccess;
import dev.heddle.vm.internal.standins.ServiceStandIns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Has the host list the providers of a service, once. That loads their classes, and runs none of their code. */
final class ServiceNatives implements NativeMethod {
    private final Map<List<@Nullable Object>, Object[]> answers = new HashMap<>();

    static @Nullable NativeMethod bind(VmMethod method) {
        if (method.name.equals("providersOf") && method.owner.is(ServiceStandIns.class)) {
            return new ServiceNatives();
        }
        if (!method.name.equals("newLookupIterator") || !method.owner.is(ServiceLoader.class)) {
            return null;
        }
        VmMethod standIn = StandIn.named(method, ServiceStandIns.class, method.name);
        return call -> call.interpret(field(call, "loader") > 0 ? method : standIn);
    }

    @Override
    public long invoke(NativeCall call) {
        Class<?> service = call.machine.values.host(field(call, "service"), Class.class);
        Object layer =
                field(call, "layer") == 0 ? null : call.machine.values.host(field(call, "layer"), ModuleLayer.class);
        return call.machine.values.copy(answer(service, layer, call.heap.imports.hostOf(field(call, "loader"))));
    }

    /** One of the final fields of the {@code ServiceLoader}. */
    private static int field(NativeCall call, String name) {
        int services = call.reference(0);
        return call.heap.readReference(services, call.heap.classOf(services).field(name).slot);
    }

    private synchronized Object[] answer(Class<?> service, @Nullable Object layer, @Nullable Object loader) {
        return answers.computeIfAbsent(Arrays.asList(service, layer, loader), key -> list(service, layer, loader));
    }

    private static Object[] list(Class<?> service, @Nullable Object layer, @Nullable Object loader) {
        Iterator<?> lookup = lookUp(service, layer, loader);
        List<Object> found = new ArrayList<>();
        while (true) {
            try {
                if (!lookup.hasNext()) {
                    return found.toArray();
                }
                found.add(lookup.next());
            } catch (ServiceConfigurationError e) {
                String problem = String.valueOf(e.getMessage());
                if (found.contains(problem)) {
                    // The JDK cannot get past this one.
                    return found.toArray();
                }
                found.add(problem);
            } catch (LinkageError e) {
                throw CannotRunException.because("A provider of " + service.getName() + " cannot be loaded", e);
            }
        }
    }

    /** A constructor would judge access to the service by Heddle's class, and not by the caller's. */
    private static Iterator<?> lookUp(Class<?> service, @Nullable Object layer, @Nullable Object loader) {
        HostAccess host = HostAccess.get();
        Object services = host.allocate(ServiceLoader.class);
        host.write(services, host.offset(ServiceLoader.class, "service"), 'L', service);
        host.write(services, host.offset(ServiceLoader.class, "serviceName"), 'L', service.getName());
        host.write(services, host.offset(ServiceLoader.class, "layer"), 'L', layer);
        host.write(services, host.offset(ServiceLoader.class, "loader"), 'L', loader);
        try {
            return (Iterator<?>) HostAccess.required(
                    HostAccess.call(host.open(ServiceLoader.class.getDeclaredMethod("newLookupIterator")), services));
        } catch (NoSuchMethodException e) {
            throw CannotRunException.because("This JDK's ServiceLoader is not modelled", e);
        }
    }
}
