package dev.heddle.vm.internal.standins;

import org.jspecify.annotations.Nullable;

/**
 * {@code ThreadLocal}, as a list that only its thread can reach. The JDK's table depends on a counter in the host, and
 * hangs off the {@code Thread} object, which would make every value shared.
 */
public final class ThreadLocalStandIns {
    static final class LocalValue {
        final ThreadLocal<?> variable;

        @Nullable
        Object value;

        @Nullable
        LocalValue next;

        LocalValue(ThreadLocal<?> variable, @Nullable LocalValue next) {
            this.variable = variable;
            this.next = next;
        }
    }

    private ThreadLocalStandIns() {}

    static int nextHashCode() {
        return 0;
    }

    static @Nullable Object get(ThreadLocal<?> variable) {
        LocalValue binding = find(variable);
        if (binding != null) {
            return binding.value;
        }
        Object initial = Intrinsics.initialValue(variable);
        set(variable, initial);
        return initial;
    }

    static void set(ThreadLocal<?> variable, @Nullable Object value) {
        LocalValue binding = find(variable);
        if (binding == null) {
            binding = new LocalValue(variable, Intrinsics.threadLocals());
            Intrinsics.setThreadLocals(binding);
        }
        binding.value = value;
    }

    static void remove(ThreadLocal<?> variable) {
        LocalValue previous = null;
        for (LocalValue binding = Intrinsics.threadLocals(); binding != null; binding = binding.next) {
            if (binding.variable != variable) {
                previous = binding;
            } else if (previous == null) {
                Intrinsics.setThreadLocals(binding.next);
            } else {
                previous.next = binding.next;
            }
        }
    }

    static @Nullable Object getCarrierThreadLocal(ThreadLocal<?> variable) {
        return get(variable);
    }

    static void setCarrierThreadLocal(ThreadLocal<?> variable, @Nullable Object value) {
        set(variable, value);
    }

    /** The values with which a thread that the current one makes begins. */
    static @Nullable LocalValue bequeath() {
        LocalValue first = null;
        for (LocalValue binding = Intrinsics.threadLocals(); binding != null; binding = binding.next) {
            if (binding.variable instanceof InheritableThreadLocal<?>) {
                first = new LocalValue(binding.variable, first);
                first.value = Intrinsics.childValue(binding.variable, binding.value);
            }
        }
        return first;
    }

    /** The current thread's values, in a list that may be shared. */
    static @Nullable LocalValue copy() {
        LocalValue first = null;
        for (LocalValue binding = Intrinsics.threadLocals(); binding != null; binding = binding.next) {
            first = new LocalValue(binding.variable, first);
            first.value = binding.value;
        }
        return first;
    }

    /** Copies the list, which the parent has seen, so that the thread's own stays unshared. */
    static void inherit(@Nullable LocalValue first) {
        for (LocalValue binding = first; binding != null; binding = binding.next) {
            set(binding.variable, binding.value);
        }
    }

    private static @Nullable LocalValue find(ThreadLocal<?> variable) {
        LocalValue binding = Intrinsics.threadLocals();
        while (binding != null && binding.variable != variable) {
            binding = binding.next;
        }
        return binding;
    }
}
