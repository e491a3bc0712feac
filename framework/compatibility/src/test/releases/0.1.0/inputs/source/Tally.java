import dev.heddle.Operation;

public class Tally {
    private int count;

    @Operation
    public int increment() {
        return ++count;
    }
}
