package dev.heddle.benchmarks.subjects;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jetbrains.lincheck.datastructures.Operation;

/** Correct: a current account that draws on a savings account once it is empty. */
public class Accounts {
    private record Balances(int current, int savings) {}

    private final AtomicReference<Balances> balances = new AtomicReference<>(new Balances(500, 2_000));

    @Operation
    public boolean withdraw(int amount) {
        while (true) {
            Balances old = Objects.requireNonNull(balances.get());
            if (amount < 0 || amount > old.current() + old.savings()) {
                return false;
            }
            if (amount <= old.current()) {
                if (balances.compareAndSet(old, new Balances(old.current() - amount, old.savings()))) {
                    return true;
                }
            } else if (balances.compareAndSet(old, new Balances(0, old.savings() + old.current() - amount))) {
                return true;
            }
        }
    }

    @Operation
    public int total() {
        Balances now = Objects.requireNonNull(balances.get());
        return now.current() + now.savings();
    }
}
