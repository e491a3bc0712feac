package dev.heddle.verdicts;

import static dev.heddle.Generators.*;
import static dev.heddle.verdicts.Expect.*;

import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** What a reduction leaves out must not be what makes a program wrong. */
@SuppressWarnings("LockNotBeforeTry") // The programs are as short as they can be.
class ReductionHolesTest {
    static final class LazyTable {
        private final ReentrantLock lock = new ReentrantLock();
        private final boolean fillsFirst;
        private volatile int[] table;

        LazyTable(boolean fillsFirst) {
            this.fillsFirst = fillsFirst;
        }

        Optional<int[]> get() {
            if (table == null) {
                lock.lock();
                try {
                    if (table == null) {
                        int[] made = new int[2];
                        table = fillsFirst ? null : made;
                        made[1] = 7;
                        table = made;
                    }
                } finally {
                    lock.unlock();
                }
            }
            return Optional.of(table);
        }
    }

    @Test
    void aResultIsAnAccessToAllThatItHolds() {
        violated(
                Heddle.test(() -> new LazyTable(false))
                        .operation("get", LazyTable::get)
                        .scenarios(5),
                "[0, 0]");
        verified(Heddle.test(() -> new LazyTable(true))
                .operation("get", LazyTable::get)
                .scenarios(5));
    }

    static final class Roster {
        private final List<Integer> members = new ArrayList<>();

        synchronized boolean add(int member) {
            return members.add(member);
        }

        synchronized List<Integer> view() {
            return Collections.unmodifiableList(members);
        }

        synchronized List<Integer> copy() {
            return List.copyOf(members);
        }
    }

    @Test
    void aLiveViewThatChangesAfterItsReturnIsAGap() {
        ObjectCheck<Roster> adding =
                Heddle.test(Roster::new).operation("add", Roster::add, ints()).scenarios(10);
        passed(adding.operation("members", Roster::view), "live object", "ReductionHolesTest.java:");
        verified(adding.operation("members", Roster::copy));
    }

    private static void parkBesideLock(boolean testsAgain) throws InterruptedException {
        ReentrantLock lock = new ReentrantLock();
        AtomicBoolean open = new AtomicBoolean();
        Thread waiter = start(() -> {
            while (!open.get()) {
                lock.lock();
                lock.unlock();
                if (!testsAgain || !open.get()) {
                    LockSupport.park();
                }
            }
        });
        lock.lock();
        open.set(true);
        LockSupport.unpark(waiter);
        lock.unlock();
        waiter.join();
    }

    @Test
    void aContendedLockUsesUpAPermit() {
        violated(Heddle.explore(() -> parkBesideLock(false)), "Deadlock");
        verified(Heddle.explore(() -> parkBesideLock(true)), "trusting the JDK's locks");
    }

    @Test
    void aThreadThatQueuesForALockHoldsItsInterruptBack() {
        violated(Heddle.explore(() -> {
            ReentrantLock lock = new ReentrantLock();
            lock.lock();
            Thread queued = start(lock::lock);
            queued.interrupt();
            ensure(queued.isInterrupted());
            lock.unlock();
        }));
    }

    @Test
    void aThreadCanBeSeenBlockedOnAMonitorThatGuardsAllThatIsDoneInIt() {
        violated(Heddle.explore(() -> {
            int[] count = {0};
            Runnable increment = () -> {
                synchronized (count) {
                    count[0]++;
                }
            };
            start(increment);
            ensure(start(increment).getState() != Thread.State.BLOCKED);
        }));
    }

    @Test
    void anInterruptCanComeBetweenAWriteAndTheNotificationAfterIt() {
        violated(
                Heddle.explore(() -> {
                    Object monitor = new Object();
                    AtomicInteger phase = new AtomicInteger();
                    Thread waiter = start(unchecked(() -> {
                        synchronized (monitor) {
                            phase.set(1);
                            while (phase.get() < 2) {
                                monitor.wait();
                            }
                        }
                    }));
                    daemon(() -> {
                        if (phase.get() == 2) {
                            waiter.interrupt();
                        }
                    });
                    synchronized (monitor) {
                        phase.set(2);
                        monitor.notifyAll();
                    }
                }),
                "InterruptedException");
    }

    static final class Accounts {
        int left = 1;
        int right;

        synchronized int move() {
            left--;
            return ++right;
        }

        synchronized int peek() {
            return right;
        }
    }

    @Test
    void anInvariantOfEveryStateHoldsInsideTheCallsBeforeAndAfterToo() {
        ObjectCheck<Accounts> check =
                Heddle.test(Accounts::new).operation("move", Accounts::move).operation("peek", Accounts::peek);
        Scenario peeks = new Scenario().thread(Call.of("peek")).thread(Call.of("peek"));
        for (Scenario scenario : List.of(peeks.before(Call.of("move")), peeks.after(Call.of("move")))) {
            violated(
                    check.scenario(scenario).always("sum", accounts -> accounts.left + accounts.right == 1),
                    "Invariant");
            verified(check.scenario(scenario).always("sum", accounts -> accounts.left + accounts.right <= 1));
        }
    }
}
