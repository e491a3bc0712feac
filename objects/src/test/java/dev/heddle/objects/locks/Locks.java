package dev.heddle.objects.locks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Named;

/** Fresh instances of every correct lock. */
public final class Locks {
    private Locks() {}

    public static List<Named<ProcessLock>> all(int processes) {
        List<ProcessLock> locks = new ArrayList<>();
        for (IntFunction<ProcessLock> constructor : constructors()) {
            locks.add(constructor.apply(processes));
        }
        if (processes == 2) {
            locks.addAll(List.of(new AsymmetricLock(), new SymmetricLock(), new PetersonLock()));
        }
        return locks.stream()
                .map(lock -> Named.of(lock.getClass().getSimpleName() + "/" + processes, lock))
                .toList();
    }

    static List<IntFunction<ProcessLock>> constructors() {
        return List.of(
                TestAndSetLock::new,
                TicketLock::new,
                QueueLock::new,
                AndersonLock::new,
                McsLock::new,
                BakeryLock::new,
                LamportFlagLock::new,
                LamportInfinityLock::new,
                TournamentLock::new,
                FilterLock::new,
                FastLock::new);
    }
}
