package subjects;

import dev.heddle.Distinct;
import dev.heddle.From;
import dev.heddle.Operation;
import dev.heddle.Range;
import dev.heddle.ThreadIndex;

/** An operation for each generator that a type or one of Heddle's annotations chooses. */
public class HeddleParameters {
    @Operation
    public void ints(int value) {}

    @Operation
    public void longs(long value) {}

    @Operation
    public void shorts(short value) {}

    @Operation
    public void bytes(byte value) {}

    @Operation
    public void doubles(double value) {}

    @Operation
    public void floats(float value) {}

    @Operation
    public void chars(char value) {}

    @Operation
    public void booleans(boolean value) {}

    @Operation
    public void strings(String value) {}

    @Operation
    public void enums(Colour value) {}

    @Operation
    public void ranged(@Range(from = 3, to = 9) int value) {}

    @Operation
    public void aroundZero(@Range(from = -4, to = 6) int value) {}

    @Operation
    public void negative(@Range(from = -9, to = -2) long value) {}

    @Operation
    public void distinct(@Distinct int value) {}

    @Operation
    public void distinctLongs(@Distinct long value) {}

    @Operation
    public void threadIndex(@ThreadIndex int value) {}

    @Operation
    public void own(@From(IndexAndRandom.class) String value) {}

    @Operation
    public void fail() {
        throw new AssertionError("The scenario has ended");
    }
}
