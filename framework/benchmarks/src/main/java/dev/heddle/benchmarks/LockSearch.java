package dev.heddle.benchmarks;

import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.harness.LockHarness;
import dev.heddle.internal.harness.Stage;
import dev.heddle.internal.search.Effort;
import dev.heddle.internal.search.SafetySearch;
import dev.heddle.vm.internal.Policy;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Reductions;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.exec.Machine;
import dev.heddle.vm.internal.natives.Bindings;

/** The safety search of a lecture lock. */
final class LockSearch {
    private final SafetySearch search;

    LockSearch(String name, int processes, int rounds, boolean closesDiamonds) throws ClassNotFoundException {
        LockTest test =
                new LockTest(Target.sizedConstructor(Class.forName("dev.heddle.objects.locks." + name + "Lock")));
        test.processes = processes;
        Reductions reductions = Reductions.ALL.forLiveness().with(Reduction.COMMUTING_STEPS, closesDiamonds);
        Stage stage =
                new Stage(new Machine(new Program(Policy.DEFAULT, new Bindings()), reductions), processes, "Thread-");
        stage.construct(test.factory, test.factoryArguments());
        LockHarness harness = new LockHarness(stage, test);
        harness.setRounds(rounds);
        harness.judgeExclusion();
        harness.setUp();
        search = new SafetySearch(harness);
    }

    /** Returns the work that it took. */
    Effort run() {
        Effort effort = new Effort(() -> false);
        SafetySearch.Outcome outcome = search.run(Integer.MAX_VALUE, 0, effort);
        if (outcome.witness() != null || outcome.gap() != null) {
            throw new IllegalStateException("The search did not verify the lock: " + outcome);
        }
        return effort;
    }
}
