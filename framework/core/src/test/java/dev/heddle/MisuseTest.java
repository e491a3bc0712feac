package dev.heddle;

import static dev.heddle.Generators.ints;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Subjects.LockedQueue;
import dev.heddle.history.Call;
import dev.heddle.history.Specs;
import java.io.File;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Each mistake gets a message that names its fix, and code that cannot run is neither green nor a defect. */
class MisuseTest {
    private static final ObjectCheck<LockedQueue> QUEUE = Heddle.test(LockedQueue::new)
            .operation("enqueue", LockedQueue::enqueue, ints())
            .operation("dequeue", LockedQueue::dequeue)
            .scenarios(5);

    static final class NoConstructor {
        NoConstructor(int unused) {}

        @Operation
        void touch() {}
    }

    static final class NoGenerator {
        @Operation
        void take(List<Runnable> unused) {}
    }

    private static void refuses(ThrowingCallable code, String... words) {
        assertThatThrownBy(code).isInstanceOf(MisuseException.class).hasMessageContainingAll(words);
    }

    @Test
    void noOperations() {
        refuses(() -> Heddle.test(AtomicInteger::new).run(), "no operations", ".operation(");
        refuses(() -> Heddle.test(Object.class).run(), "no operations", "@Operation");
    }

    @Test
    void noConstructor() {
        refuses(() -> Heddle.test(NoConstructor.class).run(), "NoConstructor", "Add one");
    }

    @Test
    void aConstructorThatThrows() {
        refuses(
                () -> Heddle.test(() -> new int[Integer.parseInt("-1")])
                        .operation("length", array -> array.length)
                        .run(),
                "NegativeArraySizeException",
                "must succeed");
    }

    @Test
    void aParameterWithoutAGenerator() {
        refuses(() -> Heddle.test(NoGenerator.class).run(), "Parameter 1 of NoGenerator.take", "@From");
    }

    @Test
    void aSpecificationThatLacksAMethod() {
        refuses(() -> QUEUE.against(AtomicInteger.class).run(), "AtomicInteger has no method", "Add a method");
        refuses(() -> QUEUE.against(Specs.counter()).run(), "cannot run", "Name the operation");
    }

    @Test
    void aSpecificationThatIsNotDeterministic() {
        refuses(
                () -> Heddle.test(Object::new)
                        .operation("flip", unused -> ThreadLocalRandom.current().nextBoolean())
                        .run(),
                "not deterministic",
                "flip()");
        refuses(
                () -> Heddle.test(AtomicInteger::new)
                        .operation("flip", cell -> {
                            cell.set(ThreadLocalRandom.current().nextInt(2));
                        })
                        .operation("get", AtomicInteger::get)
                        .run(),
                "not deterministic");
    }

    @Test
    void aResultWithoutEquals() {
        refuses(
                () -> Heddle.test(Object::new)
                        .operation("fresh", unused -> new Object())
                        .run(),
                "fresh returns",
                "equals");
    }

    @Test
    void namesAndNumbersThatDoNotFit() {
        refuses(() -> QUEUE.role("consumer", "poll"), "no operation poll", "dequeue");
        refuses(() -> QUEUE.scenario(new Scenario().thread(Call.of("enqueue"))).run(), "enqueue with 0 arguments");
        refuses(() -> QUEUE.threads(0), "from 1 to");
        refuses(() -> QUEUE.shard(3, 2), "count from 1");
        refuses(() -> ints(2, 1), "lower bound first");
        refuses(() -> QUEUE.require(Property.MUTUAL_EXCLUSION).run(), "does not apply");
        refuses(
                () -> QUEUE.role("all", "enqueue", "dequeue")
                        .threads(2)
                        .calls(1)
                        .run(),
                "fewer roles");
    }

    @Test
    void codeThatTheMachineCannotRunIsUndecided() {
        Result result = Heddle.test(() -> new File("anything"))
                .operation("exists", File::exists)
                .run();
        assertThat(result.verdict()).isEqualTo(Verdict.UNDECIDED);
        assertThat(result.violation()).isEmpty();
        assertThat(result.report()).contains("at java.io.File.exists(");
    }
}
