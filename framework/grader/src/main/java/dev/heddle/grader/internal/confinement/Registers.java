package dev.heddle.grader.internal.confinement;

import dev.heddle.grader.internal.assignment.Rules;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Who reads and writes each cell, over all the schedules of one search. A register is a cell that is written, and that
 * more than one thread uses. Where a provided class may deal out the threads' roles, as one that numbers them does, a
 * thread of one run is not that of another, and only what happens within a run counts.
 */
final class Registers {
    /** Threads are bits. */
    static final class Use {
        private int users;
        private int writers;
        private boolean isRegister;
        boolean hasTwoWriters;
        String firstWrite = "";
    }

    private final NavigableMap<Integer, Use> cells = new TreeMap<>();
    private final Rules rules;
    private final @Nullable RunLedger ledger;
    private boolean rolesVary;
    private int count;

    /** Takes a ledger if provided classes have code. */
    Registers(Rules rules, @Nullable RunLedger ledger) {
        this.rules = rules;
        this.ledger = ledger;
    }

    int count() {
        return count;
    }

    void searchBegins() {
        forgetFrom(Integer.MIN_VALUE);
        if (ledger != null) {
            ledger.searchBegins();
        }
    }

    /** Whether it is still worth hearing that a provided class has changed its state. */
    boolean rolesMayStartToVary() {
        return ledger != null && !rolesVary;
    }

    void letRolesVary() {
        rolesVary = true;
    }

    boolean isNews(int cell, int thread, boolean writes) {
        Use use = cells.get(cell);
        return use == null
                || ((writes ? use.writers : use.users) & 1 << thread) == 0
                || (ledger != null
                        && ledger.covers(cell)
                        && !ledger.read(cell).equals(entryAfter(ledger, cell, use, thread, writes)));
    }

    /** Takes the place of a write, or null for a read. */
    Use note(int cell, int thread, @Nullable String write) {
        Use use = cells.computeIfAbsent(cell, unused -> new Use());
        use.users |= 1 << thread;
        if (write != null) {
            use.firstWrite = use.writers == 0 ? write : use.firstWrite;
            use.writers |= 1 << thread;
        }
        boolean isRegister = use.writers != 0 && Integer.bitCount(use.users) > 1;
        use.hasTwoWriters = Integer.bitCount(use.writers) > 1;
        if (ledger != null && ledger.covers(cell)) {
            RunLedger.Entry entry = entryAfter(ledger, cell, use, thread, write != null);
            ledger.write(cell, entry);
            isRegister = rolesVary ? entry.isRegister() : isRegister;
            use.hasTwoWriters = rolesVary ? entry.hasTwoWriters() : use.hasTwoWriters;
        }
        count += isRegister && !use.isRegister ? 1 : 0;
        use.isRegister |= isRegister;
        return use;
    }

    /** Each change of the ledger makes more states, so it holds only what a rule has yet to learn. */
    private RunLedger.Entry entryAfter(RunLedger runs, int cell, Use use, int thread, boolean writes) {
        boolean mayCount = rules.registers() != Rules.UNLIMITED && !use.isRegister;
        RunLedger.Entry entry = runs.read(cell);
        return mayCount || (writes && rules.singleWriter()) ? entry.with(thread, writes) : entry;
    }

    /** These addresses will be used again, for other objects. */
    void forgetFrom(int address) {
        while (!cells.isEmpty() && cells.lastKey() >= address) {
            count -= cells.pollLastEntry().getValue().isRegister ? 1 : 0;
        }
    }
}
