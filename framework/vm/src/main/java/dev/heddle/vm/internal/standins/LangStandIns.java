package dev.heddle.vm.internal.standins;

import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** {@code ClassValue} and {@code Cleaner}, whose real code rests on the host's tables and its collector. */
public final class LangStandIns {
    private static final class Computed {
        final ClassValue<?> variable;
        final Class<?> type;
        final @Nullable Object value;

        Computed(ClassValue<?> variable, Class<?> type, @Nullable Object value) {
            this.variable = variable;
            this.type = type;
            this.value = value;
        }
    }

    /** Nothing is ever collected, so an action runs only when the guest asks for it. */
    private record CleanUp(AtomicReference<@Nullable Runnable> pending) implements Cleaner.Cleanable {
        @Override
        public void clean() {
            Runnable action = pending.getAndSet(null);
            if (action != null) {
                action.run();
            }
        }
    }

    private static final List<Computed> COMPUTED = new ArrayList<>();

    private LangStandIns() {}

    static @Nullable Object get(ClassValue<?> variable, Class<?> type) {
        Computed known = find(variable, type, null);
        if (known == null) {
            known = find(variable, type, new Computed(variable, type, Intrinsics.computeValue(variable, type)));
        }
        return Objects.requireNonNull(known).value;
    }

    static synchronized void remove(ClassValue<?> variable, Class<?> type) {
        COMPUTED.remove(find(variable, type, null));
    }

    private static synchronized @Nullable Computed find(
            ClassValue<?> variable, Class<?> type, @Nullable Computed ifAbsent) {
        for (Computed computed : COMPUTED) {
            if (computed.variable == variable && computed.type == type) {
                return computed;
            }
        }
        if (ifAbsent != null) {
            COMPUTED.add(ifAbsent);
        }
        return ifAbsent;
    }

    static Cleaner create() {
        return Intrinsics.blank(Cleaner.class);
    }

    static Cleaner create(ThreadFactory factory) {
        return create();
    }

    static Cleaner.Cleanable register(Cleaner cleaner, Object watched, Runnable action) {
        return new CleanUp(new AtomicReference<>(Objects.requireNonNull(action)));
    }
}
