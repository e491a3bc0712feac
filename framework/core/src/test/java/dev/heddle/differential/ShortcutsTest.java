package dev.heddle.differential;

import static dev.heddle.Generators.ints;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Correctness;
import dev.heddle.Functions;
import dev.heddle.Heddle;
import dev.heddle.Property;
import dev.heddle.PropertyResult;
import dev.heddle.Reduced;
import dev.heddle.Result;
import dev.heddle.Violation;
import dev.heddle.history.Call;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Reductions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** On programs too large for brute force, the reductions that leave steps as they are change no counterexample. */
class ShortcutsTest {
    private static final int PROGRAMS = Integer.getInteger("programs", 40);
    private static final Reductions PLAIN = Reduced.WITHOUT_CACHES.with(Reduction.SHARED_FUTURES, false);

    private final Set<String> seen = new HashSet<>();
    private long statesSaved;

    private void compare(int seed, Function<Reductions, Result> check) {
        Result fast = check.apply(Reductions.ALL);
        Result uncached = check.apply(Reduced.WITHOUT_CACHES);
        Result plain = check.apply(PLAIN);
        assertThat(work(fast)).as("seed " + seed).isEqualTo(work(uncached));
        assertThat(work(check.apply(Reductions.ALL.with(Reduction.SHARED_FUTURES, false))))
                .as("seed " + seed + " with the history in the state")
                .isEqualTo(work(plain));
        assertThat(findings(fast))
                .as("seed " + seed)
                .isEqualTo(findings(uncached))
                .isEqualTo(findings(plain));
        seen.add(fast.violation().map(Violation::kind).orElse(fast.verdict().toString()));
        statesSaved += plain.states() - fast.states();
    }

    private static List<Long> work(Result result) {
        return List.of(result.states(), ReportedResult.findingsOf(result).steps());
    }

    private static List<Object> findings(Result result) {
        List<Object> findings =
                new ArrayList<>(List.of(result.verdict(), result.violation().map(Violation::report)));
        for (PropertyResult property : result.properties().values()) {
            findings.add(property.verdict());
        }
        findings.addAll(result.warnings());
        return findings;
    }

    @Test
    void onLinearizability() {
        for (int seed = 0; seed < 2 * PROGRAMS; seed++) {
            Program program = Program.large(seed, seed % 3 == 0);
            compare(seed, reductions -> program.check(reductions).run());
        }
        assertThat(seen).contains("verified", "not-linearizable", "deadlock", "livelock");
        assertThat(statesSaved).isPositive();
    }

    @Test
    void whenTheFuturesOutgrowTheirMemory() {
        int fallbacks = 0;
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Program program = Program.large(seed, false);
            Result roomy = program.check(Reductions.ALL).run();
            Result cramped =
                    Reduced.withNoRoomForFutures(program.check(Reductions.ALL)).run();
            assertThat(findings(cramped)).as("seed " + seed).isEqualTo(findings(roomy));
            if (cramped.states() != roomy.states()) {
                fallbacks++;
                assertThat(cramped.states())
                        .isEqualTo(program.check(PLAIN).run().states());
            }
        }
        assertThat(fallbacks).isPositive();
    }

    @Test
    void onCallsAfterTheThreads() {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Program program = Program.large(seed, false);
            // The results show only in the call after, so that is where a history goes wrong.
            compare(
                    seed,
                    // How far the weak search gets on its budget does depend on the shortcuts.
                    reductions -> Reduced.withoutWeakSearch(program.blank(reductions))
                            .operation("run", ScriptedObject::runAndKeep, ints())
                            .operation("outcome", ScriptedObject::outcome)
                            .scenario(program.scenario().after(Call.of("outcome")))
                            .run());
        }
        assertThat(seen).contains("verified", "not-linearizable");
    }

    @Test
    void onStepsOfSeveralAccesses() {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Program program = Program.large(seed, false);
            compare(
                    seed,
                    reductions -> program.check(reductions)
                            .atomic(ScriptedObject.class.getName() + "#run")
                            .run());
        }
        assertThat(seen).contains("verified");
    }

    @Test
    void onAWeakerCondition() {
        for (int seed = 0; seed < PROGRAMS / 2; seed++) {
            Program program = Program.large(seed, false);
            compare(
                    seed,
                    reductions -> program.check(reductions)
                            .correctness(Correctness.SEQUENTIAL_CONSISTENCY)
                            .run());
        }
        assertThat(seen).contains("verified", "not-sequentially-consistent");
    }

    @Test
    void onProgress() {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Program program = Program.of(seed, true);
            if (program.choices().contains(Reductions.NONE)) {
                compare(
                        seed,
                        reductions -> program.check(reductions)
                                .require(Property.LOCK_FREEDOM)
                                .run());
            }
        }
        assertThat(seen).contains("verified", "not-obstruction-free");
    }

    @Test
    void onTheJdksCollections() {
        List<Functions.Factory<Collection<Integer>>> factories = List.of(
                ConcurrentLinkedQueue::new,
                ConcurrentLinkedDeque::new,
                LinkedTransferQueue::new,
                LinkedBlockingQueue::new,
                CopyOnWriteArrayList::new,
                ConcurrentSkipListSet::new,
                ConcurrentHashMap::newKeySet,
                () -> Collections.synchronizedSet(new TreeSet<>()));
        for (Functions.Factory<Collection<Integer>> factory : factories) {
            compare(
                    factories.indexOf(factory),
                    reductions -> Reduced.by(reductions, Heddle.test(factory))
                            .operation("add", Collection<Integer>::add, ints(1, 3))
                            .operation("remove", (items, item) -> items.remove(item), ints(1, 3))
                            .operation("size", Collection::size)
                            .threads(2)
                            .calls(2)
                            .scenarios(PROGRAMS / 2)
                            .run());
        }
        assertThat(seen).contains("verified", "not-linearizable");
    }

    @Test
    void onThreadsThatABlockStarts() {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Instruction[][] scripts = Program.large(seed, seed % 2 == 0).scripts();
            compare(
                    seed,
                    reductions -> Reduced.by(reductions, Heddle.explore(() -> runInThreads(scripts)))
                            .run());
        }
        assertThat(seen).contains("verified", "exception", "livelock");
    }

    private static void runInThreads(Instruction[][] scripts) throws InterruptedException {
        ScriptedObject object = new ScriptedObject(scripts);
        Thread first = new Thread(() -> object.run(0));
        Thread second = new Thread(() -> object.run(1));
        first.start();
        second.start();
        int result = object.run(2);
        first.join();
        second.join();
        if (result == 2) {
            throw new IllegalStateException("A result that only some programs can give");
        }
    }
}
