package dev.heddle;

import org.jspecify.annotations.Nullable;

/**
 * The lambda types of the DSL. Each function extends the action with the same parameters, so that Java picks the function
 * where a lambda could be either. Declare a lambda or method reference that calls a void method with
 * {@code voidOperation}, or write the lambda with braces.
 */
public final class Functions {
    private Functions() {}

    /** Makes an object for a number of processes. */
    @FunctionalInterface
    public interface SizedFactory<T> {
        T create(int processes) throws Exception;
    }

    /** Makes a fresh object. */
    @FunctionalInterface
    public interface Factory<T> extends SizedFactory<T> {
        T create() throws Exception;

        @Override
        default T create(int processes) throws Exception {
            return create();
        }
    }

    /** Concurrent code to explore. */
    @FunctionalInterface
    public interface Block {
        void run() throws Exception;
    }

    /** An operation with no argument and no result. */
    @FunctionalInterface
    public interface Action0<T> {
        void run(T object) throws Exception;
    }

    /** An operation with no argument and a result. */
    @FunctionalInterface
    public interface Function0<T> extends Action0<T> {
        @Nullable
        Object call(T object) throws Exception;

        @Override
        default void run(T object) throws Exception {
            call(object);
        }
    }

    /** An operation with one argument and no result. */
    @FunctionalInterface
    public interface Action1<T, A extends @Nullable Object> {
        void run(T object, A first) throws Exception;
    }

    /** An operation with one argument and a result. */
    @FunctionalInterface
    public interface Function1<T, A extends @Nullable Object> extends Action1<T, A> {
        @Nullable
        Object call(T object, A first) throws Exception;

        @Override
        default void run(T object, A first) throws Exception {
            call(object, first);
        }
    }

    /** An operation with two arguments and no result. */
    @FunctionalInterface
    public interface Action2<T, A extends @Nullable Object, B extends @Nullable Object> {
        void run(T object, A first, B second) throws Exception;
    }

    /** An operation with two arguments and a result. */
    @FunctionalInterface
    public interface Function2<T, A extends @Nullable Object, B extends @Nullable Object> extends Action2<T, A, B> {
        @Nullable
        Object call(T object, A first, B second) throws Exception;

        @Override
        default void run(T object, A first, B second) throws Exception {
            call(object, first, second);
        }
    }

    /** An operation with three arguments and no result. */
    @FunctionalInterface
    public interface Action3<T, A extends @Nullable Object, B extends @Nullable Object, C extends @Nullable Object> {
        void run(T object, A first, B second, C third) throws Exception;
    }

    /** An operation with three arguments and a result. */
    @FunctionalInterface
    public interface Function3<T, A extends @Nullable Object, B extends @Nullable Object, C extends @Nullable Object>
            extends Action3<T, A, B, C> {
        @Nullable
        Object call(T object, A first, B second, C third) throws Exception;

        @Override
        default void run(T object, A first, B second, C third) throws Exception {
            call(object, first, second, third);
        }
    }
}
