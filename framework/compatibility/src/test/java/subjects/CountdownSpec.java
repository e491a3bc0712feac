package subjects;

/** A sequential class that no counter here agrees with. */
public class CountdownSpec {
    private int count;

    public int increment() {
        return --count;
    }
}
