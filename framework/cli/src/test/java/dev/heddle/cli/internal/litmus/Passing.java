package dev.heddle.cli.internal.litmus;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** Message passing, with a plain flag and with a volatile one. */
public final class Passing {
    private Passing() {}

    @JCStressTest
    @Outcome(id = "1", expect = Expect.ACCEPTABLE)
    @State
    public static class Plain {
        int data;
        boolean ready;

        @Actor
        public void send() {
            data = 1;
            ready = true;
        }

        @Actor
        public void receive(I_Result seen) {
            seen.r1 = ready ? data : 1;
        }
    }

    @JCStressTest
    @Outcome(id = "1", expect = Expect.ACCEPTABLE)
    @State
    public static class Ordered {
        int data;
        volatile boolean ready;

        @Actor
        public void send() {
            data = 1;
            ready = true;
        }

        @Actor
        public void receive(I_Result seen) {
            seen.r1 = ready ? data : 1;
        }
    }
}
