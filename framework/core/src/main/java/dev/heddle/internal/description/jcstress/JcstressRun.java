package dev.heddle.internal.description.jcstress;

import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** One run of a jcstress test, on the machine or on real threads: each actor on a thread of its own, and then the arbiter. */
final class JcstressRun implements Callable<String> {
    /** The test's class, and then those of its states and its result. */
    private final Class<?>[] parts;

    private final Method[] actors;

    /** The arbiter; or in a termination test, the signal. */
    private final @Nullable Method last;

    /** Which part is the result; -1 in a termination test. */
    private final int result;

    JcstressRun(List<Class<?>> parts, List<Method> actors, @Nullable Method last, int result) {
        this.parts = parts.toArray(new Class<?>[0]);
        this.actors = actors.toArray(new Method[0]);
        this.last = last;
        this.result = result;
    }

    @Override
    public String call() throws ReflectiveOperationException, InterruptedException {
        Object[] objects = new Object[parts.length];
        for (int i = 0; i < objects.length; i++) {
            objects[i] = parts[i].getConstructor().newInstance();
        }
        Actor[] threads = new Actor[actors.length];
        for (int i = 0; i < threads.length; i++) {
            threads[i] = new Actor(actors[i], objects[0], argumentsOf(actors[i], objects), result < 0);
            threads[i].start();
        }
        if (result < 0 && last != null) {
            invoke(last, objects[0], argumentsOf(last, objects));
        }
        for (Actor thread : threads) {
            thread.join();
        }
        if (result < 0) {
            return threads[0].failed ? "ERROR" : "TERMINATED";
        }
        if (last != null) {
            invoke(last, objects[0], argumentsOf(last, objects));
        }
        return objects[result].toString();
    }

    private Object[] argumentsOf(Method method, Object[] objects) {
        Class<?>[] types = method.getParameterTypes();
        Object[] arguments = new Object[types.length];
        for (int i = 0; i < types.length; i++) {
            for (int part = 0; part < parts.length; part++) {
                arguments[i] = parts[part] == types[i] ? objects[part] : arguments[i];
            }
        }
        return arguments;
    }

    private static void invoke(Method method, Object test, Object[] arguments) {
        try {
            method.invoke(test, arguments);
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException(e.getCause());
        }
    }

    private static final class Actor extends Thread {
        private final Method method;
        private final Object test;
        private final Object[] arguments;
        private final boolean mayFail;
        volatile boolean failed;

        Actor(Method method, Object test, Object[] arguments, boolean mayFail) {
            super(method.getName());
            this.method = method;
            this.test = test;
            this.arguments = arguments;
            this.mayFail = mayFail;
        }

        @Override
        public void run() {
            try {
                invoke(method, test, arguments);
            } catch (RuntimeException e) {
                if (!mayFail) {
                    throw e;
                }
                failed = true;
            }
        }
    }
}
