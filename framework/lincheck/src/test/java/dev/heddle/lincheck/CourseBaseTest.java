package dev.heddle.lincheck;

import static dev.heddle.lincheck.Actors.actor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;
import org.junit.runner.JUnitCore;
import org.junit.runner.notification.Failure;

/** A JUnit 4 base class as courses hand them out, in which only the last line of the test method is Heddle's. */
class CourseBaseTest {
    @Param(name = "element", gen = IntGen.class, conf = "0:3")
    public abstract static class StackTestBase {
        @Operation
        public abstract void push(@Param(name = "element") int element);

        @Operation
        public abstract Integer pop();

        @org.junit.Test
        public void modelChecking() {
            List<Actor> pushAndPop = List.of(actor(getClass(), "push", 9), actor(getClass(), "pop"));
            ModelCheckingOptions options = new ModelCheckingOptions()
                    .iterations(10)
                    .invocationsPerIteration(10_000)
                    .actorsBefore(2)
                    .threads(3)
                    .actorsPerThread(2)
                    .actorsAfter(2)
                    .checkObstructionFreedom(true)
                    .sequentialSpecification(SequentialStack.class)
                    .addCustomScenario(Actors.parallel(pushAndPop, pushAndPop));
            Heddle.test(getClass(), options).verify(); // was: options.check(getClass());
        }
    }

    public static class SequentialStack {
        private final Deque<Integer> elements = new ArrayDeque<>();

        public void push(int element) {
            elements.push(element);
        }

        public Integer pop() {
            return elements.poll();
        }
    }

    record Node(int element, Node next) {}

    public static class Treiber extends StackTestBase {
        final AtomicReference<Node> top = new AtomicReference<>();

        @Override
        public void push(int element) {
            Node seen;
            do {
                seen = top.get();
            } while (!top.compareAndSet(seen, new Node(element, seen)));
        }

        @Override
        public Integer pop() {
            Node seen;
            do {
                seen = top.get();
            } while (seen != null && !top.compareAndSet(seen, seen.next()));
            return seen == null ? null : seen.element();
        }
    }

    public static class PushesBlindly extends Treiber {
        @Override
        public void push(int element) {
            top.set(new Node(element, top.get()));
        }
    }

    public static class Locks extends Treiber {
        @Override
        public synchronized void push(int element) {
            super.push(element);
        }
    }

    private static List<String> failuresOf(Class<?> solution) {
        org.junit.runner.Result result = JUnitCore.runClasses(solution);
        assertThat(result.getRunCount()).isEqualTo(1);
        return result.getFailures().stream().map(Failure::getMessage).toList();
    }

    @Test
    void aRightSolutionPasses() {
        assertThat(failuresOf(Treiber.class)).isEmpty();
    }

    @Test
    void aLostPushFailsInTheCustomScenario() {
        assertThat(failuresOf(PushesBlindly.class)).singleElement().asString().contains("Not linearizable", "push(9)");
    }

    @Test
    void aSolutionWithALockIsNotObstructionFree() {
        assertThat(failuresOf(Locks.class)).singleElement().asString().contains("Not obstruction-free");
    }
}
