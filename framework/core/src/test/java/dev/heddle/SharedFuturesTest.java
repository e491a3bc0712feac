package dev.heddle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.history.Call;
import java.util.Collections;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A state that one history has cleared is not thereby cleared for another. */
class SharedFuturesTest {
    /** The first history to reach the final state is the legal one; a later, wrong one ends in the same state. */
    static final class Flag {
        private final boolean forgets;
        private volatile boolean raised;
        private volatile int noise;

        Flag(boolean forgets) {
            this.forgets = forgets;
        }

        void raise() {
            raised = true;
        }

        void lower() {
            noise = 0;
            if (!forgets) {
                raised = false;
            }
        }

        boolean isRaised() {
            return raised && noise == 0;
        }
    }

    /** The specification. */
    public static final class PlainFlag {
        private boolean raised;

        public void raise() {
            raised = true;
        }

        public void lower() {
            raised = false;
        }

        public boolean isRaised() {
            return raised;
        }
    }

    private static Result checkFlag(boolean forgets) {
        return Heddle.test(() -> new Flag(forgets))
                .operation("raise", Flag::raise)
                .operation("lower", Flag::lower)
                .operation("isRaised", Flag::isRaised)
                .against(PlainFlag.class)
                .scenario(new Scenario()
                        .thread(Call.of("lower"))
                        .thread(Call.of("raise"))
                        .after(Call.of("isRaised")))
                .run();
    }

    @Test
    void aSecondHistoryIsJudgedByTheCallsAfter() {
        assertThat(checkFlag(false).verdict()).isEqualTo(Verdict.VERIFIED);
        assertThat(checkFlag(true).violation().orElseThrow().message()).startsWith("isRaised()");
    }

    /** The first history to leave a thread waiting may do so; a later one may not. */
    static final class Gate {
        private final boolean opens;
        private boolean open;

        Gate(boolean opens) {
            this.opens = opens;
        }

        synchronized void open() {
            open = opens;
            notifyAll();
        }

        synchronized void close() {
            open = false;
        }

        synchronized void pass() throws InterruptedException {
            while (!open) {
                wait();
            }
        }
    }

    private static Result checkGate(boolean opens) {
        return Heddle.test(() -> new Gate(opens))
                .operation("open", Gate::open)
                .operation("close", Gate::close)
                .operation("pass", Gate::pass)
                .blocking("pass")
                .against(() -> new Gate(true))
                .scenario(new Scenario()
                        .thread(Call.of("open"))
                        .thread(Call.of("close"))
                        .after(Call.of("pass")))
                .run();
    }

    @Test
    void aSecondHistoryIsJudgedByWhatStaysBlocked() {
        assertThat(checkGate(true).verdict()).isEqualTo(Verdict.VERIFIED);
        assertThat(checkGate(false).violation().orElseThrow().kind()).isEqualTo("deadlock");
    }

    @Test
    void aScenarioOfThousandsOfCallsIsStillVerified() {
        Call get = Call.of("get");
        Result result = Heddle.test(AtomicInteger::new)
                .operation("get", AtomicInteger::get)
                .operation("increment", AtomicInteger::incrementAndGet)
                .scenario(new Scenario()
                        .thread(Call.of("increment"))
                        .thread(get)
                        .after(Collections.nCopies(9_000, get).toArray(new Call[0])))
                .run();
        assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
    }
}
