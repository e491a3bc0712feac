package dev.heddle.vm.internal.standins;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.WrongMethodTypeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Method handles that hold the guest's objects, and that the host therefore cannot make. */
public final class BoundHandles {
    /** A target, and the values to put among the arguments at a position. */
    static final class Binding {
        final MethodHandle target;
        final int position;
        final @Nullable Object[] values;

        Binding(MethodHandle target, int position, @Nullable Object[] values) {
            this.target = target;
            this.position = position;
            this.values = values;
        }
    }

    private BoundHandles() {}

    static MethodHandle bindTo(MethodHandle target, @Nullable Object value) {
        if (target.type().parameterCount() == 0
                || target.type().parameterType(0).isPrimitive()) {
            throw new IllegalArgumentException("no leading reference parameter");
        }
        return insertArguments(target, 0, new Object[] {value});
    }

    static MethodHandle constant(Class<?> type, Object value) {
        return insertArguments(MethodHandles.identity(type), 0, new Object[] {value});
    }

    static MethodHandle insertArguments(MethodHandle target, int position, @Nullable Object[] values) {
        MethodType type = target.type();
        if (position < 0 || position + values.length > type.parameterCount()) {
            throw new IllegalArgumentException("too many values to insert");
        }
        for (int i = 0; i < values.length; i++) {
            if (!Unboxing.fits(values[i], type.parameterType(position + i))) {
                throw new ClassCastException("A value does not fit the parameter " + (position + i) + " of " + type);
            }
        }
        return Intrinsics.newHandle(
                type.dropParameterTypes(position, position + values.length),
                new Binding(target.asFixedArity(), position, values.clone()));
    }

    static MethodHandle asType(MethodHandle handle, MethodType type) {
        Binding binding = Intrinsics.bindingOf(handle);
        MethodType whole = type;
        for (int i = 0; i < binding.values.length; i++) {
            int at = binding.position + i;
            if (at > whole.parameterCount()) {
                throw new WrongMethodTypeException("cannot convert " + handle.type() + " to " + type);
            }
            whole = whole.insertParameterTypes(at, binding.target.type().parameterType(at));
        }
        return Intrinsics.newHandle(type, new Binding(binding.target.asType(whole), binding.position, binding.values));
    }

    static @Nullable Object call(MethodHandle handle, MethodType type, boolean exact, Object[] arguments)
            throws Throwable {
        if (exact && !handle.type().equals(type)) {
            throw new WrongMethodTypeException("expected " + handle.type() + " but found " + type);
        }
        return invokeWithArguments(exact ? handle : asType(handle, type), arguments);
    }

    static @Nullable Object invokeWithArguments(MethodHandle handle, Object @Nullable [] arguments) throws Throwable {
        Binding binding = Intrinsics.bindingOf(handle);
        List<@Nullable Object> all = new ArrayList<>(arguments == null ? List.of() : Arrays.asList(arguments));
        if (all.size() != handle.type().parameterCount()) {
            throw new WrongMethodTypeException("cannot call " + handle.type() + " with " + all.size() + " arguments");
        }
        all.addAll(binding.position, Arrays.asList(binding.values));
        return binding.target.invokeWithArguments(all.toArray());
    }
}
