package dev.heddle.cli.internal;

import dev.heddle.MisuseException;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.models.Models;
import java.lang.reflect.Constructor;

/** Finds a specification by the name of a ready one, or of a class of the user's. */
final class Specifications {
    private Specifications() {}

    static boolean isReady(String name) {
        return Models.isModel(name);
    }

    static Specification<?> named(String name, UserClasses classes) {
        if (isReady(name)) {
            try {
                return Models.named(name);
            } catch (IllegalArgumentException e) {
                throw new MisuseException(String.valueOf(e.getMessage()));
            }
        }
        Class<?> type = classes.load(name);
        try {
            Constructor<?> constructor = type.asSubclass(Specification.class).getDeclaredConstructor();
            constructor.setAccessible(true);
            return (Specification<?>) constructor.newInstance();
        } catch (ReflectiveOperationException | ClassCastException e) {
            throw new MisuseException(
                    type.getName() + " cannot serve as a specification (" + e + "). Make it implement "
                            + Specification.class.getName() + ", with a constructor without parameters");
        }
    }
}
