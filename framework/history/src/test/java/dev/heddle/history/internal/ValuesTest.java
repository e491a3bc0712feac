package dev.heddle.history.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ValuesTest {
    @Test
    void integersCompareByValue() {
        assertThat(Values.normalize(new Object[] {1L, (short) 1, (byte) 1, BigInteger.ONE}))
                .isEqualTo(List.of(1, 1, 1, 1));
        assertThat(Values.normalize(1L << 32)).isEqualTo(1L << 32);
        assertThat(Values.normalize(1.0)).isNotEqualTo(1);
    }

    @Test
    void collectionsAreCopiedAndPrintCanonically() {
        long[] array = {2, 1};
        Object copy = Values.normalize(Map.of(2L, new LinkedHashSet<>(List.of(2L, 1L)), 1L, array));
        array[0] = 9;
        assertThat(copy).isEqualTo(Map.of(1, List.of(2, 1), 2, Set.of(1, 2))).hasToString("{1=[2, 1], 2=[1, 2]}");
    }

    @Test
    void aValueThatContainsItselfIsRefused() {
        Object[] loop = new Object[1];
        loop[0] = loop;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Values.normalize(loop))
                .withMessageContaining("contains itself");
    }
}
