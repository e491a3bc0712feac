package dev.heddle.vm.internal.standins;

/** Copies of objects that other threads may be changing: each read and each write is a step. */
public final class Copies {
    private Copies() {}

    static Object cloneCellByCell(Object original) {
        int count = Intrinsics.cellCount(original);
        Object copy = Intrinsics.blankLike(original, count);
        copy(original, 0, copy, 0, count);
        return copy;
    }

    static void copyCellByCell(Object source, int from, Object target, int to, int count) {
        Object buffer = Intrinsics.blankLike(source, count);
        copy(source, from, buffer, 0, count);
        copy(buffer, 0, target, to, count);
    }

    private static void copy(Object source, int from, Object target, int to, int count) {
        for (int i = 0; i < count; i++) {
            Intrinsics.copyCell(source, from + i, target, to + i);
        }
    }
}
