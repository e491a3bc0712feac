package dev.heddle.objects.registers;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.LinkedCell;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A load-linked/store-conditional register: a process's store succeeds only if nothing was written since its last load.
 *
 * <p>Unlike compare-and-swap, it notices a value that was changed and changed back. It never fails spuriously. Each
 * call is one step.
 *
 * @param <T> the type of the value
 */
public final class LoadLinkedRegister<T> implements Register<T> {
    private final LinkedCell<T> cell;
    private final AtomicReferenceArray<LinkedCell.@Nullable Link<T>> links;

    /** Creates a register that holds {@code initial}, for the process ids 0 to {@code processes - 1}. */
    public LoadLinkedRegister(int processes, T initial) {
        links = new AtomicReferenceArray<>(Checks.processCount(processes));
        cell = new LinkedCell<>(Checks.value(initial));
    }

    /** Returns the value, and links the process to it. */
    public T loadLinked(int process) {
        Checks.process(process, links.length());
        LinkedCell.Link<T> link = cell.loadLinked();
        links.set(process, link);
        return link.value();
    }

    /**
     * Stores the value if nothing was written since the process's last {@link #loadLinked}, and returns whether it did.
     * A process that has never loaded fails.
     */
    public boolean storeConditional(int process, T value) {
        Checks.process(process, links.length());
        Checks.value(value);
        LinkedCell.Link<T> link = links.get(process);
        return link != null && cell.storeConditional(link, value);
    }

    @Override
    public T read() {
        return cell.read();
    }

    @Override
    public void write(T value) {
        cell.write(Checks.value(value));
    }
}
