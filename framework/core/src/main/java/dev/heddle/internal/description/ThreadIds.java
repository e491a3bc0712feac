package dev.heddle.internal.description;

import dev.heddle.MisuseException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** Sets a thread up by a static method that was named in text, which draws the thread's id or is given it. */
public record ThreadIds(Method method) implements IntConsumer {
    /** Takes {@code Class#method}, and a way to load the class. */
    public static ThreadIds named(String name, Function<String, Class<?>> loader) {
        int mark = name.indexOf('#');
        if (mark <= 0) {
            throw new MisuseException("The thread ids \"" + name + "\" name no method. Write them as ThreadID#get");
        }
        Class<?> type = loader.apply(name.substring(0, mark));
        Method found = null;
        for (Method method : type.getDeclaredMethods()) {
            boolean takesId = Arrays.equals(method.getParameterTypes(), new Class<?>[] {int.class});
            if (method.getName().equals(name.substring(mark + 1))
                    && Modifier.isStatic(method.getModifiers())
                    && (takesId || (method.getParameterCount() == 0 && found == null))) {
                found = method;
            }
        }
        if (found == null) {
            throw new MisuseException("There is no static method " + name
                    + " that takes nothing or an int. Name the one that draws a thread's id, or that sets it");
        }
        found.setAccessible(true);
        return new ThreadIds(found);
    }

    @Override
    public void accept(int index) {
        try {
            method.invoke(null, method.getParameterCount() == 0 ? new Object[0] : new Object[] {index});
        } catch (InvocationTargetException e) {
            throw new IllegalStateException(method.getName() + " failed", e.getCause());
        } catch (IllegalAccessException e) {
            throw new LinkageError(method + " was opened, and is closed again", e);
        }
    }
}
