package subjects;

import org.jetbrains.lincheck.datastructures.BooleanGen;
import org.jetbrains.lincheck.datastructures.ByteGen;
import org.jetbrains.lincheck.datastructures.DoubleGen;
import org.jetbrains.lincheck.datastructures.FloatGen;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.LongGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.ParameterGenerator;
import org.jetbrains.lincheck.datastructures.RandomProvider;
import org.jetbrains.lincheck.datastructures.ShortGen;
import org.jetbrains.lincheck.datastructures.StringGen;
import org.jetbrains.lincheck.datastructures.ThreadIdGen;

/** An operation for each generator that Lincheck's annotations choose. */
@Param(name = "key", gen = IntGen.class, conf = "1:5")
public class LincheckParameters {
    @Operation
    public void plain(int value) {}

    @Operation
    public void ints(@Param(gen = IntGen.class) int value) {}

    @Operation
    public void ranged(@Param(gen = IntGen.class, conf = "2:8") int value) {}

    @Operation
    public void aroundZero(@Param(gen = IntGen.class, conf = "-3:3") int value) {}

    @Operation
    public void confAlone(@Param(conf = "10:20") int value) {}

    @Operation
    public void named(@Param(name = "key") int value) {}

    @Operation
    public void longs(@Param(gen = LongGen.class, conf = "-5:5000000000") long value) {}

    @Operation
    public void shorts(@Param(gen = ShortGen.class) short value) {}

    @Operation
    public void bytes(@Param(gen = ByteGen.class, conf = "-2:100") byte value) {}

    @Operation
    public void doubles(@Param(gen = DoubleGen.class) double value) {}

    @Operation
    public void steppedDoubles(@Param(gen = DoubleGen.class, conf = "0:0.25:2") double value) {}

    @Operation
    public void floats(@Param(gen = FloatGen.class, conf = "1:2") float value) {}

    @Operation
    public void booleans(@Param(gen = BooleanGen.class) boolean value) {}

    @Operation
    public void strings(@Param(gen = StringGen.class) String value) {}

    @Operation
    public void shortStrings(@Param(gen = StringGen.class, conf = "3:xyz") String value) {}

    @Operation
    public void enums(Colour value) {}

    @Operation
    public void someEnums(@Param(conf = "BLUE,RED") Colour value) {}

    @Operation
    public void threadId(@Param(gen = ThreadIdGen.class) int value) {}

    @Operation
    public void repeating(@Param(gen = Squares.class, conf = "11") int value) {}

    @Operation
    public void neverRepeating(@Param(gen = Squares.class, conf = "100000000") int value) {}

    @Operation
    public void fail() {
        throw new AssertionError("The scenario has ended");
    }

    /** A user's generator: the squares, modulo its conf. */
    public static class Squares implements ParameterGenerator<Integer> {
        private final int modulus;
        private int next;

        public Squares(RandomProvider random, String conf) {
            modulus = Integer.parseInt(conf);
        }

        @Override
        public Integer generate() {
            next++;
            return next * next % modulus;
        }

        @Override
        public void reset() {
            next = 0;
        }
    }
}
