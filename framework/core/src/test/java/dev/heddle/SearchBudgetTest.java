package dev.heddle;

import static dev.heddle.Generators.ints;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Subjects.CountingSpinner;
import dev.heddle.Subjects.EarlyRelease;
import dev.heddle.Subjects.LostUpdate;
import dev.heddle.Subjects.RacyResize;
import dev.heddle.Subjects.RecyclingStack;
import dev.heddle.history.Call;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.result.CallRecord;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Step;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.Test;

/** What the default search reaches, what it says when it is cut, and that none of it depends on the workers. */
class SearchBudgetTest {
    private static ObjectCheck<ConcurrentLinkedQueue<Integer>> queue() {
        return Heddle.test(ConcurrentLinkedQueue<Integer>::new)
                .operation("offer", ConcurrentLinkedQueue::offer, ints())
                .operation("poll", ConcurrentLinkedQueue::poll);
    }

    private static Counterexample counterexample(ObjectCheck<?> check) {
        return ReportedResult.findingsOf(check.run()).counterexample();
    }

    private static long countBefore(Counterexample found) {
        return found.calls().stream()
                .filter(call -> call.part() == CallRecord.Part.BEFORE)
                .count();
    }

    @Test
    void aScenarioThatIsTooLargeOnlyPasses() {
        ObjectCheck<?> check = queue().threads(2).calls(3).scenarios(1);
        assertThat(check.run().verdict()).isEqualTo(Verdict.VERIFIED);
        Result cut = check.maxStates(20).run();
        assertThat(cut.verdict()).isEqualTo(Verdict.PASSED);
        assertThat(cut.report()).contains("too many states", "preemptions");
    }

    @Test
    void theFallBackStillFindsDefects() {
        ObjectCheck<?> check = Heddle.test(LostUpdate::new)
                .operation("increment", LostUpdate::increment)
                .threads(3)
                .calls(4)
                .maxStates(3);
        assertThat(check.run().verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aLoopThatCountsItsRetriesEndsAtTheBudget() {
        Scenario both = new Scenario().thread(Call.of("increment")).thread(Call.of("increment"));
        Result right = Heddle.test(() -> new CountingSpinner(true))
                .operation("increment", CountingSpinner::increment)
                .scenario(both)
                .maxStates(20_000)
                .run();
        assertThat(right.verdict()).isEqualTo(Verdict.PASSED);
        assertThat(right.report())
                .containsIgnoringWhitespaces("counts its retries", "times were only sampled")
                .doesNotContain("preemption");
        Result wrong = Heddle.test(() -> new CountingSpinner(false))
                .operation("increment", CountingSpinner::increment)
                .scenario(both)
                .maxStates(20_000)
                .run();
        assertThat(wrong.verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void theDefaultsReachAResize() {
        Counterexample found = counterexample(Heddle.test(RacyResize::new)
                .operation("add", RacyResize::add, ints())
                .operation("sum", RacyResize::sum));
        assertThat(countBefore(found)).isEqualTo(13);
    }

    @Test
    void theDefaultsReachAWrappedRing() {
        Counterexample found = counterexample(Heddle.test(EarlyRelease::new)
                .operation("offer", EarlyRelease::offer, ints())
                .operation("poll", EarlyRelease::poll));
        assertThat(countBefore(found)).isEqualTo(6);
    }

    @Test
    void theDefaultsReachARecycledNode() {
        Counterexample found = counterexample(Heddle.test(RecyclingStack::new)
                .operation("push", RecyclingStack::push, ints())
                .operation("pop", RecyclingStack::pop));
        assertThat(found.kind()).isEqualTo("not-linearizable");
    }

    @Test
    void theScoutLeadsStraightToADefectThatNeedsOneInterruption() {
        Result result = Heddle.test(ConcurrentLinkedDeque<Integer>::new)
                .voidOperation("addFirst", ConcurrentLinkedDeque::addFirst, ints())
                .voidOperation("addLast", ConcurrentLinkedDeque::addLast, ints())
                .operation("pollFirst", ConcurrentLinkedDeque::pollFirst)
                .operation("pollLast", ConcurrentLinkedDeque::pollLast)
                .operation("peekFirst", ConcurrentLinkedDeque::peekFirst)
                .operation("peekLast", ConcurrentLinkedDeque::peekLast)
                .run();
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.scenarios()).isLessThan(10);
        assertThat(ReportedResult.findingsOf(result).counterexample().calls())
                .hasSize(4)
                .allMatch(call -> call.thread() < 2);
    }

    @Test
    void aFailureIsShrunkToItsCoreWithTheFewestSwitches() {
        Counterexample found = counterexample(Heddle.test(LostUpdate::new)
                .operation("increment", (counter, unused) -> counter.increment(), ints(1, 50))
                .operation("get", LostUpdate::get)
                .threads(3)
                .calls(3)
                .before(4)
                .after(4));
        assertThat(found.calls())
                .hasSize(2)
                .allMatch(call -> call.call().matches("increment\\([12]\\)") && call.thread() < 2);
        List<Step> steps = found.steps();
        int switches = 0;
        for (int i = 1; i < steps.size(); i++) {
            switches += steps.get(i).thread() == steps.get(i - 1).thread() ? 0 : 1;
        }
        assertThat(switches).isEqualTo(2);
    }

    @Test
    void theReportDependsOnTheSeedAndNotOnTheWorkers() {
        ObjectCheck<?> right = queue().threads(2).calls(3).scenarios(60);
        String alone = right.workers(1).run().report();
        assertThat(Reduced.withWorkersAtOnce(3, right).run().report()).isEqualTo(alone);
        assertThat(right.seed(1).run().report()).isNotEqualTo(alone);
        ObjectCheck<?> wrong = Heddle.test(ConcurrentLinkedDeque<Integer>::new)
                .operation("addFirst", ConcurrentLinkedDeque<Integer>::addFirst, ints())
                .operation("addLast", ConcurrentLinkedDeque<Integer>::addLast, ints())
                .operation("pollFirst", ConcurrentLinkedDeque::pollFirst)
                .operation("peekLast", ConcurrentLinkedDeque::peekLast)
                .threads(2)
                .calls(2)
                .scenarios(400);
        assertThat(counterexample(Reduced.withWorkersAtOnce(3, wrong))).isEqualTo(counterexample(wrong.workers(1)));
    }

    @Test
    void shardsAddUpToTheWhole() {
        ObjectCheck<?> check = queue().scenarios(50);
        Result whole = check.run();
        List<Result> parts = List.of(
                check.shard(1, 3).run(),
                check.shard(2, 3).run(),
                check.shard(3, 3).run());
        assertThat(parts.stream().mapToLong(Result::scenarios).sum()).isEqualTo(50);
        assertThat(parts.stream().mapToLong(Result::states).sum()).isEqualTo(whole.states());
    }

    @Test
    void anEmptyShardIsNotGreen() {
        assertThat(queue().scenarios(1).shard(2, 2).run().verdict()).isEqualTo(Verdict.UNDECIDED);
    }
}
