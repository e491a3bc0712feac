package subjects;

/** Blocks of code to explore. */
public final class Blocks {
    private Blocks() {}

    public static void loseAnUpdate() throws InterruptedException {
        RacyCounter counter = new RacyCounter();
        Thread other = new Thread(counter::increment);
        other.start();
        counter.increment();
        other.join();
        if (counter.increment() != 3) {
            throw new AssertionError("An update was lost");
        }
    }
}
