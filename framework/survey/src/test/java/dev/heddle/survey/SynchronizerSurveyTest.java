package dev.heddle.survey;

import static dev.heddle.Generators.distinctInts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.history.Specification;
import dev.heddle.history.Specs;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Exchanger;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** Synchronizers whose calls meet or give up, as objects: each against itself, and the JDK's also against a ready specification. */
class SynchronizerSurveyTest {
    private static final int SCENARIOS = Integer.getInteger("survey.scenarios", 6);

    /** Enough for a class whose states have no end to be sampled. */
    private static final int FEW_STATES = 5_000;

    private static final Call LOCK = Call.of("lock");
    private static final Call UNLOCK = Call.of("unlock");
    private static final Call TRY_LOCK = Call.of("tryLock");
    private static final Scenario SEND_AND_RECEIVE =
            new Scenario().thread(Call.of("send", 1)).thread(Call.of("receive"));

    private static void verifiedBothWays(ObjectCheck<?> check, Specification<?> specification) {
        Checks.verified(check.run());
        Checks.verified(check.against(specification).run());
    }

    @Test
    void synchronousQueue() {
        for (boolean isFair : new boolean[] {false, true}) {
            ObjectCheck<SynchronousQueue<Integer>> check = Heddle.test(() -> new SynchronousQueue<Integer>(isFair))
                    .voidOperation("put", (queue, value) -> queue.put(value), distinctInts())
                    .operation("take", queue -> queue.take())
                    .operation("offer", (queue, value) -> queue.offer(value), distinctInts())
                    .operation("timedPoll", queue -> queue.poll(1, TimeUnit.MILLISECONDS))
                    .interruptible("put", "take")
                    .maxStates(FEW_STATES * 10)
                    .scenario(new Scenario().thread(Call.of("put", 1)).thread(Call.of("take")))
                    .scenario(new Scenario().thread(Call.of("offer", 1)).thread(Call.of("timedPoll")))
                    .scenarios(SCENARIOS);
            decidedBothWays(check, Specs.synchronousQueue());
        }
    }

    /** From JDK 21, a waiting call spins so often that its states are not all covered. */
    private static void decidedBothWays(ObjectCheck<?> check, Specification<?> specification) {
        if (Runtime.version().feature() == 17) {
            verifiedBothWays(check, specification);
        } else {
            Checks.holds(check.maxStates(FEW_STATES).scenarios(0).run());
            Checks.holds(check.maxStates(FEW_STATES)
                    .scenarios(0)
                    .against(specification)
                    .run());
        }
    }

    @Test
    void linkedTransferQueue() {
        decidedBothWays(
                Heddle.test(LinkedTransferQueue<Integer>::new)
                        .voidOperation("transfer", (queue, value) -> queue.transfer(value), distinctInts())
                        .operation("tryTransfer", (queue, value) -> queue.tryTransfer(value), distinctInts())
                        .operation("take", queue -> queue.take())
                        .interruptible("transfer", "take")
                        .scenario(new Scenario().thread(Call.of("transfer", 1)).thread(Call.of("take")))
                        .scenario(
                                new Scenario().thread(Call.of("tryTransfer", 1)).thread(Call.of("take")))
                        .scenarios(SCENARIOS),
                Specs.transferQueue());
    }

    @Test
    void cyclicBarrier() {
        verifiedBothWays(
                Heddle.test(() -> new CyclicBarrier(2))
                        .operation("await", barrier -> barrier.await())
                        .operation("timedAwait", barrier -> barrier.await(1, TimeUnit.MILLISECONDS))
                        .voidOperation("reset", CyclicBarrier::reset)
                        .operation("getNumberWaiting", CyclicBarrier::getNumberWaiting)
                        .interruptible("await")
                        .scenario(new Scenario()
                                .thread(Call.of("await"))
                                .thread(Call.of("timedAwait"))
                                .thread(Call.of("getNumberWaiting"), Call.of("reset")))
                        .scenarios(SCENARIOS),
                Specs.barrier(2));
    }

    /** A waiting call counts a thousand spins, so the search is sampled. */
    @Test
    void exchanger() {
        ObjectCheck<Exchanger<Integer>> check = Heddle.test(Exchanger<Integer>::new)
                .operation("exchange", (exchanger, value) -> exchanger.exchange(value), distinctInts())
                .operation(
                        "timedExchange",
                        (exchanger, value) -> exchanger.exchange(value, 1, TimeUnit.MILLISECONDS),
                        distinctInts())
                .maxStates(FEW_STATES)
                .scenario(new Scenario().thread(Call.of("exchange", 1)).thread(Call.of("timedExchange", 2)));
        Checks.holds(check.run());
        Checks.holds(check.against(Specs.exchanger()).run());
    }

    /** A waiter and a releaser can spoil each other's cells for ever, here and in a channel, so the states have no end. */
    @Test
    void kotlinMutex() {
        Scenario handOver =
                new Scenario().before(TRY_LOCK).thread(LOCK).thread(UNLOCK).after(TRY_LOCK);
        for (Class<?> mutex : List.of(Coroutines.CancellableMutex.class, Coroutines.PromptMutex.class)) {
            Result result =
                    Heddle.test(mutex).scenario(handOver).maxStates(FEW_STATES).run();
            Checks.holds(result);
            assertThat(result.report()).contains("CancellationException");
        }
    }

    @Test
    void kotlinSemaphore() {
        Call release = Call.of("release");
        Call attempt = Call.of("tryAcquire");
        for (Class<?> semaphore : List.of(Coroutines.CancellableSemaphore.class, Coroutines.PromptSemaphore.class)) {
            Checks.holds(Heddle.test(semaphore)
                    .maxStates(FEW_STATES)
                    .scenario(new Scenario()
                            .thread(Call.of("acquire"))
                            .thread(release, attempt)
                            .after(attempt))
                    .against(Specs.semaphore(0))
                    .run());
        }
    }

    @Test
    void kotlinChannels() {
        ObjectCheck<?> unbuffered = Heddle.test(Coroutines.Unbuffered.class)
                .scenario(SEND_AND_RECEIVE)
                .maxStates(FEW_STATES);
        Checks.holds(unbuffered.run());
        Checks.holds(unbuffered.against(Specs.synchronousQueue()).run());
        Checks.holds(Heddle.test(Coroutines.Buffered.class)
                .maxStates(FEW_STATES)
                .scenario(new Scenario()
                        .before(Call.of("send", 1))
                        .thread(Call.of("send", 2))
                        .thread(Call.of("close"), Call.of("receive"), Call.of("receive")))
                .run());
    }

    /** The library documents this, and offers {@code onUndeliveredElement} for it. */
    @Test
    void aPromptlyCancelledReceiveLosesItsElement() {
        Checks.violated(
                Heddle.test(Coroutines.PromptlyReceived.class)
                        .scenario(SEND_AND_RECEIVE)
                        .maxStates(FEW_STATES)
                        .run(),
                "not-linearizable",
                "is cancelled");
    }

    /** When two adjacent waiters are cancelled, {@code unlock} spins until the second has unlinked itself. */
    @Test
    void theMutexOfVersion150IsNotObstructionFree() throws Exception {
        URL[] urls = {
            Path.of("target/coroutines-1.5.0.jar").toUri().toURL(),
            Coroutines.class.getProtectionDomain().getCodeSource().getLocation()
        };
        try (URLClassLoader old = new OwnCoroutines(urls)) {
            Result result = Heddle.test(old.loadClass(Coroutines.CancellableMutex.class.getName()))
                    .scenario(new Scenario().before(TRY_LOCK).thread(LOCK).thread(LOCK, UNLOCK))
                    .require(Property.OBSTRUCTION_FREEDOM)
                    .run();
            Checks.violated(result, "not-obstruction-free", "unlock()", "LockFreeLinkedList");
        }
    }

    /** Takes Kotlin, kotlinx.coroutines and the subjects from its own path, so that they all see that one version. */
    private static final class OwnCoroutines extends URLClassLoader {
        OwnCoroutines(URL[] urls) {
            super(urls, SynchronizerSurveyTest.class.getClassLoader());
            addURL(kotlin.Unit.class.getProtectionDomain().getCodeSource().getLocation());
        }

        private static boolean isOwn(String name) {
            return name.startsWith("kotlin") || name.replace('/', '.').startsWith(Coroutines.class.getName());
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            Class<?> known = isOwn(name) ? findLoadedClass(name) : super.loadClass(name, resolve);
            return known != null ? known : findClass(name);
        }

        @Override
        public URL getResource(String name) {
            return isOwn(name) ? findResource(name) : super.getResource(name);
        }
    }
}
