package dev.heddle.history;

/** The result of a call that ended with an exception. Exceptions are compared by class name alone. */
public record Thrown(String className) {
    public static Thrown of(Class<? extends Throwable> type) {
        return new Thrown(type.getName());
    }

    @Override
    public String toString() {
        return className.substring(className.lastIndexOf('.') + 1);
    }
}
