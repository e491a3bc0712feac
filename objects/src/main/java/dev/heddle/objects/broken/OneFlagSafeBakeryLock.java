package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.internal.Tickets;
import dev.heddle.objects.locks.ProcessLock;
import dev.heddle.objects.registers.SafeRegister;
import java.util.Arrays;

/**
 * The shorter bakery, whose flag stays up until the exit, on safe registers. It is right on atomic ones. Here a waiter can
 * read its rival's number while that is being written, take it for a large one, and pass.
 */
public final class OneFlagSafeBakeryLock implements ProcessLock {
    private final int processes;
    private final int largest;
    private final SafeRegister[] flag;
    private final SafeRegister[] number;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}, whose numbers go up to {@code processes + 1}. */
    public OneFlagSafeBakeryLock(int processes) {
        this.processes = Checks.processCount(processes);
        largest = processes + 1;
        flag = new SafeRegister[processes];
        number = new SafeRegister[processes];
        Arrays.setAll(flag, process -> new SafeRegister(2));
        Arrays.setAll(number, process -> new SafeRegister(largest + 1));
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        int mine = doorway(process);
        for (int other = 0; other < processes; other++) {
            if (other != process) {
                while (flag[other].read() == 1 && Tickets.precedes(number[other].read(), other, mine, process)) {
                    Spin.pause();
                }
            }
        }
    }

    private int doorway(int process) {
        while (true) {
            flag[process].write(1);
            int mine = highestBeside(process) + 1;
            if (mine <= largest) {
                number[process].write(mine);
                return mine;
            }
            flag[process].write(0);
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

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        number[process].write(0);
        flag[process].write(0);
    }

    @Override
    public int processes() {
        return processes;
    }
}
