package dev.heddle.vm.internal.jit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.vm.internal.exec.BytecodeMachine;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;

class PaddingTest {
    static final class Triangle implements IntUnaryOperator {
        @NotInlined
        @Override
        public int applyAsInt(int side) {
            int sum = 0;
            for (int row = 1; row <= side; row++) {
                sum += row;
            }
            return sum;
        }
    }

    private static byte[] fileOf(Class<?> type) throws IOException {
        try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return in.readAllBytes();
        }
    }

    private static boolean isPadded(byte[] file) {
        int zeros = 0;
        for (int at = 0; at < file.length && zeros < Padding.LONGEST_INLINED; at++) {
            zeros = file[at] == 0 ? zeros + 1 : 0;
        }
        return zeros == Padding.LONGEST_INLINED;
    }

    @Test
    void aMarkedMethodGrowsOnceAndStillRuns() throws Exception {
        byte[] original = fileOf(Triangle.class);
        byte[] padded = Padding.pad(original);
        assertThat(isPadded(original)).isFalse();
        assertThat(isPadded(padded)).isTrue();
        assertThat(Padding.pad(padded)).isSameAs(padded);
        Class<?> loaded = MethodHandles.lookup().defineHiddenClass(padded, true).lookupClass();
        assertThat(((IntUnaryOperator) loaded.getDeclaredConstructor().newInstance()).applyAsInt(4))
                .isEqualTo(10);
    }

    @Test
    void theBuildPadsTheMachine() throws IOException {
        assertThat(isPadded(fileOf(BytecodeMachine.class))).isTrue();
    }
}
