package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.internal.Tickets;
import dev.heddle.objects.registers.SafeRegister;
import java.util.Arrays;

/**
 * Lamport's bakery on registers that are only safe. A number is read in flux only while its owner is choosing or leaving,
 * and whatever is read then does no harm. So mutual exclusion needs no atomic register beneath it.
 *
 * <p>A safe register has a bounded range. A process that finds the largest number taken steps back until it is free, so the
 * lock is deadlock-free and keeps the order of those that have a number, but a process without one can starve.
 *
 * <p>Cost: 2n safe single-writer registers.
 */
public final class SafeBakeryLock implements ProcessLock {
    private final int processes;
    private final int largest;
    private final SafeRegister[] choosing;
    private final SafeRegister[] number;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}, whose numbers go up to {@code processes + 1}. */
    public SafeBakeryLock(int processes) {
        this.processes = Checks.processCount(processes);
        largest = processes + 1;
        choosing = new SafeRegister[processes];
        number = new SafeRegister[processes];
        Arrays.setAll(choosing, process -> new SafeRegister(2));
        Arrays.setAll(number, process -> new SafeRegister(largest + 1));
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        int mine = doorway(process);
        for (int other = 0; other < processes; other++) {
            if (other != process) {
                while (choosing[other].read() == 1) {
                    Spin.pause();
                }
                while (!mayPass(mine, process, other)) {
                    Spin.pause();
                }
            }
        }
    }

    private int doorway(int process) {
        while (true) {
            choosing[process].write(1);
            int mine = highestBeside(process) + 1;
            if (mine <= largest) {
                number[process].write(mine);
                choosing[process].write(0);
                return mine;
            }
            choosing[process].write(0);
            while (highestBeside(process) == largest) {
                Spin.pause();
            }
        }
    }

    private int highestBeside(int process) {
        int highest = 0;
        for (int other = 0; other < processes; other++) {
            highest = other == process ? highest : Math.max(highest, number[other].read());
        }
        return highest;
    }

    private boolean mayPass(int mine, int process, int other) {
        int ticket = number[other].read();
        return ticket == 0 || Tickets.precedes(mine, process, ticket, other);
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        number[process].write(0);
    }

    @Override
    public int processes() {
        return processes;
    }
}
