package dev.heddle.benchmarks.programs;

import static dev.heddle.benchmarks.programs.Threads.ensure;
import static dev.heddle.benchmarks.programs.Threads.together;

/** A withdrawal checks the balance and takes the money in two critical sections. */
final class Account {
    private int balance = 50;

    static void run(boolean faulty) throws InterruptedException {
        Account account = new Account();
        together(
                () -> account.add(20),
                () -> account.withdraw(60, faulty),
                () -> account.withdraw(40, faulty),
                () -> ensure(account.balance() >= 0, "the account is overdrawn"));
    }

    private void withdraw(int amount, boolean faulty) {
        synchronized (faulty ? new Object() : this) {
            if (balance() >= amount) {
                add(-amount);
            }
        }
    }

    private synchronized int balance() {
        return balance;
    }

    private synchronized void add(int amount) {
        balance += amount;
    }
}
