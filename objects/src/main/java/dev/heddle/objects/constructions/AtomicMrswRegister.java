package dev.heddle.objects.constructions;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Stamped;
import java.util.ArrayList;
import java.util.List;

/**
 * The writer sends each stamped value to every reader. Before a reader returns the latest that it has been sent, it passes
 * that on to the others, so that no later read returns an older one.
 *
 * <p>Cost: n * n {@link AtomicSrswRegister}s for n readers. A read reads n and writes n - 1, and a write writes n.
 *
 * @param <T> the type of the value
 */
public final class AtomicMrswRegister<T> {
    private final int readers;
    /** By sender and then by receiver. What a reader would send to itself comes from the writer. */
    private final List<AtomicSrswRegister<Stamped<T>>> mail = new ArrayList<>();

    private Stamped<T> lastWritten;

    /** Creates a register for the readers 0 to {@code readers - 1} that holds {@code initial}. */
    public AtomicMrswRegister(int readers, T initial) {
        this.readers = Checks.processCount(readers);
        lastWritten = Stamped.first(initial);
        for (int box = Checks.size((int) Math.min(Integer.MAX_VALUE, (long) readers * readers), "registers");
                box > 0;
                box--) {
            mail.add(new AtomicSrswRegister<>(lastWritten));
        }
    }

    private AtomicSrswRegister<Stamped<T>> box(int sender, int receiver) {
        return mail.get(sender * readers + receiver);
    }

    /** Returns the value last written, or the initial value. */
    public T read(int reader) {
        Checks.process(reader, readers);
        Stamped<T> latest = box(0, reader).read();
        for (int sender = 1; sender < readers; sender++) {
            latest = latest.orLater(box(sender, reader).read());
        }
        for (int other = 0; other < readers; other++) {
            if (other != reader) {
                box(reader, other).write(latest);
            }
        }
        return latest.value();
    }

    /** Replaces the value. Only one process may write. */
    public void write(T value) {
        lastWritten = lastWritten.next(Checks.value(value));
        for (int reader = 0; reader < readers; reader++) {
            box(reader, reader).write(lastWritten);
        }
    }
}
