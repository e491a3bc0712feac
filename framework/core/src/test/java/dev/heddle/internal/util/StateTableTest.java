package dev.heddle.internal.util;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.vm.internal.Hasher;
import org.junit.jupiter.api.Test;

class StateTableTest {
    private final StateTable table = new StateTable();
    private final Hasher hasher = new Hasher();

    private int numberOf(long state) {
        hasher.reset(0, 0);
        hasher.add(state);
        return table.numberOf(hasher);
    }

    @Test
    void numbersSurviveGrowingAndSplittingButNotClearing() {
        int first = 0;
        for (int count : new int[] {400_000, 3_000, 10}) {
            for (int pass = 0; pass < 2; pass++) {
                for (int number = 0; number < count; number++) {
                    assertEquals(number, numberOf(first + number));
                }
            }
            assertEquals(count, table.size());
            table.clear();
            first++;
        }
    }
}
