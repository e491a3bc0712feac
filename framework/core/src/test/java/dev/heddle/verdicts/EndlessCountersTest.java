package dev.heddle.verdicts;

import static dev.heddle.Generators.ints;
import static dev.heddle.verdicts.Expect.passed;
import static dev.heddle.verdicts.Expect.undecided;
import static dev.heddle.verdicts.Expect.verified;
import static dev.heddle.verdicts.Expect.violated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Correctness;
import dev.heddle.Functions;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** Objects whose counters can grow for ever while calls spoil each other's tickets. */
class EndlessCountersTest {
    /** A giver and a taker meet in the cell that their tickets name. A taker that comes first spoils the cell, and both try again. */
    static final class Relay {

        private final AtomicInteger gives = new AtomicInteger();
        private final AtomicInteger takes = new AtomicInteger();
        private final AtomicIntegerArray cells = new AtomicIntegerArray(4_096);

        void give(int value) {
            while (!cells.compareAndSet(gives.getAndIncrement(), 0, value)) {
                Thread.onSpinWait();
            }
        }

        int take(boolean waits, int mostTries) {
            for (int tries = 0; tries < mostTries && takes.get() < gives.get(); tries++) {
                int ticket = takes.getAndIncrement();
                while (waits && tries > 0 && cells.get(ticket) == 0) {
                    Thread.onSpinWait();
                }
                int found = cells.getAndSet(ticket, -1);
                if (found != 0) {
                    return found;
                }
            }
            return 0;
        }
    }

    private static ObjectCheck<Relay> relay(Functions.Function0<Relay> take) {
        return Heddle.test(Relay::new)
                .voidOperation("give", Relay::give, ints())
                .operation("take", take);
    }

    private static final Scenario CHASE =
            new Scenario().thread(Call.of("give", 1)).thread(Call.of("take")).thread(Call.of("give", 2));

    @Test
    void aChaseIsCutEarlyAndSaidSo() {
        Result result = passed(
                relay(relay -> relay.take(false, Integer.MAX_VALUE)).scenario(CHASE),
                "make each other retry without end (EndlessCountersTest.java:",
                "were only sampled");
        assertThat(result.states()).isLessThan(50_000);
    }

    /** As a relay, but each ticket is a walk down a list, so that no two rounds of a chase are the same. */
    static final class Chain {
        private final AtomicInteger gives = new AtomicInteger();
        private final AtomicInteger takes = new AtomicInteger();
        private final Link first = new Link();

        private record Link(AtomicInteger value, AtomicReference<Link> next) {
            Link() {
                this(new AtomicInteger(), new AtomicReference<>());
            }
        }

        private AtomicInteger at(int ticket) {
            Link link = first;
            for (int i = 0; i < ticket; i++) {
                if (link.next().get() == null) {
                    link.next().compareAndSet(null, new Link());
                }
                link = link.next().get();
            }
            return link.value();
        }

        void give(int value) {
            while (!at(gives.getAndIncrement()).compareAndSet(0, value)) {
                Thread.onSpinWait();
            }
        }

        int take() {
            int found = 0;
            while (found == 0 && takes.get() < gives.get()) {
                found = at(takes.getAndIncrement()).getAndSet(-1);
            }
            return found;
        }
    }

    @Test
    void aChaseIsCutEarlyThoughMostProbesForItFail() {
        Call take = Call.of("take");
        Result result = passed(Heddle.test(Chain::new)
                .voidOperation("give", Chain::give, ints())
                .operation("take", Chain::take)
                .scenario(new Scenario()
                        .before(Call.of("give", 1))
                        .thread(take, take)
                        .thread(take, Call.of("give", 2))
                        .thread(Call.of("give", 2), Call.of("give", 1))));
        assertThat(result.states()).isLessThan(100_000);
    }

    @Test
    void obstructionFreedomIsDecidedByRunningEachCallAlone() {
        ObjectCheck<Relay> check =
                relay(relay -> relay.take(false, Integer.MAX_VALUE)).scenario(CHASE);
        passed(check.require(Property.OBSTRUCTION_FREEDOM), "each call was run alone");
        undecided(check.require(Property.LOCK_FREEDOM), "No endless run can be shown");
    }

    @Test
    void aCallThatWaitsForAnotherIsRefuted() {
        violated(
                relay(relay -> {
                            int found = relay.take(false, Integer.MAX_VALUE);
                            return found != 0 ? found : relay.take(true, 2);
                        })
                        .correctness(Correctness.NONE)
                        .scenario(CHASE)
                        .require(Property.OBSTRUCTION_FREEDOM),
                "cannot end while the other threads stand still");
    }

    @Test
    void retriesThatEndAreStillCoveredInFull() {
        verified(relay(relay -> relay.take(false, 12))
                .scenario(new Scenario().thread(Call.of("give", 1)).thread(Call.of("take"))));
    }
}
