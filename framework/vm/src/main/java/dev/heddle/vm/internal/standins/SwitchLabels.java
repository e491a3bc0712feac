package dev.heddle.vm.internal.standins;

/** Matches a value against the constant labels of a pattern switch. */
final class SwitchLabels {
    private SwitchLabels() {}

    static boolean matches(Object value, Object label) {
        if (label instanceof Integer number) {
            return (value instanceof Number other && other.intValue() == number)
                    || (value instanceof Character letter && letter.charValue() == number);
        }
        return label.equals(value);
    }

    static boolean names(Object constant, Object name) {
        return ((Enum<?>) constant).name().equals(name);
    }
}
