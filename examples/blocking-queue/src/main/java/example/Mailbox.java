package example;

/** A blocking queue of one slot. */
public class Mailbox {
    private final boolean wakesAll;
    private Integer letter;

    /** Waking only one thread is a mistake: it may be another sender, who then waits again and wakes nobody. */
    public Mailbox(boolean wakesAll) {
        this.wakesAll = wakesAll;
    }

    public synchronized void put(int value) throws InterruptedException {
        while (letter != null) {
            wait();
        }
        letter = value;
        wake();
    }

    public synchronized int take() throws InterruptedException {
        while (letter == null) {
            wait();
        }
        int value = letter;
        letter = null;
        wake();
        return value;
    }

    private void wake() {
        if (wakesAll) {
            notifyAll();
        } else {
            notify();
        }
    }
}
