package dev.heddle.internal.model.guidance;

import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.Invocation;

/** A call that one machine can run, and the number that its judge knows it by. */
record ReadyCall(PlannedCall call, Invocation invocation, int number) {
    int operation() {
        return call.index;
    }

    int thread() {
        return call.thread;
    }

    int arity() {
        return call.arguments.size();
    }

    int[] picks() {
        int[] picks = new int[arity()];
        for (int i = 0; i < picks.length; i++) {
            picks[i] = call.pick(i);
        }
        return picks;
    }
}
