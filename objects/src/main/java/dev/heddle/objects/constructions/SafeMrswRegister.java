package dev.heddle.objects.constructions;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.registers.SafeRegister;
import java.util.ArrayList;
import java.util.List;

/**
 * The writer writes one safe register for each reader. It is safe and no more, as they are.
 *
 * <p>Cost: n registers for n readers. A read reads one, and a write writes all.
 */
public final class SafeMrswRegister {
    private final List<SafeRegister> copies = new ArrayList<>();

    /** Creates a register for the readers 0 to {@code readers - 1}, with {@code size} possible values, that holds 0. */
    public SafeMrswRegister(int readers, int size) {
        for (int reader = Checks.processCount(readers); reader > 0; reader--) {
            copies.add(new SafeRegister(size));
        }
    }

    /** Returns the value last written, or during a write, any value. */
    public int read(int reader) {
        Checks.process(reader, copies.size());
        return copies.get(reader).read();
    }

    /** Replaces the value. Only one process may write. */
    public void write(int value) {
        for (SafeRegister copy : copies) {
            copy.write(value);
        }
    }
}
