package dev.heddle.benchmarks;

import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.model.SafetySearch;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.model.harness.LockHarness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.Policy;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Reductions;
import dev.heddle.vm.internal.launch.MachineFactory;

/** The safety search of a lecture lock. */
final class LockSearch {
    private final SafetySearch search;

    LockSearch(String name, int processes, int rounds, boolean closesCommuting) throws ClassNotFoundException {
        LockTest test =
                new LockTest(Target.sizedConstructor(Class.forName("dev.heddle.objects.locks." + name + "Lock")));
        test.processes = processes;
        Reductions reductions = Reductions.ALL.forLiveness().with(Reduction.COMMUTING_STEPS, closesCommuting);
        Fixture fixture = new Fixture(
                new MachineFactory(Policy.DEFAULT).newMachine(reductions, Long.MAX_VALUE, IdentityLayout.USUAL),
                processes,
                "Thread-");
        fixture.construct(test.factory, test.factoryArguments());
        LockHarness harness = new LockHarness(fixture, test);
        harness.setRounds(rounds);
        harness.judgeExclusion();
        harness.setUp();
        search = new SafetySearch(harness);
    }

    /** Returns the work that it took. */
    WorkCounter run() {
        WorkCounter work = new WorkCounter(() -> false);
        SafetySearch.Outcome outcome = search.run(Integer.MAX_VALUE, 0, work);
        if (outcome.witness() != null || outcome.gap() != null) {
            throw new IllegalStateException("The search did not verify the lock: " + outcome);
        }
        return work;
    }
}
