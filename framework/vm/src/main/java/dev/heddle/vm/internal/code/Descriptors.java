package dev.heddle.vm.internal.code;

/** Reads type and method descriptors as kinds: a descriptor's first letter, with {@code L} for arrays too. */
public final class Descriptors {
    private Descriptors() {}

    public static char kind(char firstLetter) {
        return firstLetter == '[' ? 'L' : firstLetter;
    }

    /** How many stack slots a value takes. */
    public static int width(char kind) {
        return kind == 'V' ? 0 : kind == 'J' || kind == 'D' ? 2 : 1;
    }

    public static char returnKind(String method) {
        return kind(method.charAt(method.indexOf(')') + 1));
    }

    public static String parameterKinds(String method) {
        StringBuilder kinds = new StringBuilder();
        for (int at = 1; method.charAt(at) != ')'; at++) {
            kinds.append(kind(method.charAt(at)));
            while (method.charAt(at) == '[') {
                at++;
            }
            if (method.charAt(at) == 'L') {
                at = method.indexOf(';', at);
            }
        }
        return kinds.toString();
    }

    static int slots(String kinds) {
        int slots = 0;
        for (int i = 0; i < kinds.length(); i++) {
            slots += width(kinds.charAt(i));
        }
        return slots;
    }
}
