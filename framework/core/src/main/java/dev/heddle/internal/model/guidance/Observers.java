package dev.heddle.internal.model.guidance;

import dev.heddle.Generator;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.GeneratorKinds;
import java.util.ArrayList;
import java.util.List;

/** Makes the calls at the end of a run that show any damage: it reads each key, drains the object, and reads again. */
final class Observers {
    private static final int MOST_KEYS = 20;

    /** Makes one call. */
    interface Caller {
        /** The result's number, or 0 to stop. */
        int call(ReadyCall call);
    }

    private final SequenceRunner runner;
    private final ArgumentChoices choices;

    Observers(SequenceRunner runner, ArgumentChoices choices) {
        this.runner = runner;
        this.choices = choices;
    }

    /** Observes the end of a sequence, one call at a time, and returns the calls. The runner says if one is wrong. */
    List<PlannedCall> check(CallSequence sequence, boolean drains) {
        CallSequence[] end = {sequence};
        boolean wasLearning = runner.isLearning();
        runner.setLearning(false);
        List<PlannedCall> made = observe(sequence.calls(), drains, call -> {
            CallSequence next = runner.extend(end[0], call);
            end[0] = next == null || next.blocks() ? end[0] : next;
            return next == null ? 0 : next.result;
        });
        runner.setLearning(wasLearning);
        // The last call may have blocked, or have been one that cannot run.
        return made.subList(0, end[0].length - sequence.length);
    }

    /** Observes an object after some calls, and returns those that it made. */
    List<PlannedCall> observe(List<PlannedCall> earlier, boolean drains, Caller caller) {
        Pass pass = new Pass(earlier, caller);
        List<Integer> readers = new ArrayList<>();
        List<Integer> consumers = new ArrayList<>();
        List<Integer> growers = new ArrayList<>();
        for (int operation : runner.operationsOf(-1)) {
            if (!runner.test.operations.get(operation).body().isVoid()) {
                (!runner.mutators.get(operation) ? readers : runner.growers.get(operation) ? growers : consumers)
                        .add(operation);
            }
        }
        pass.callEach(readers, 1);
        if (drains) {
            pass.callEach(consumers, earlier.size() + 1);
            pass.callEach(growers, 1);
            pass.callEach(consumers, 2);
        }
        return pass.made;
    }

    private final class Pass {
        final List<PlannedCall> made = new ArrayList<>();
        private final List<PlannedCall> keys;
        private final Caller caller;
        private final int length;
        private boolean stopped;

        Pass(List<PlannedCall> earlier, Caller caller) {
            this.keys = ArgumentChoices.keysOf(earlier, MOST_KEYS);
            this.caller = caller;
            // Calls in parallel have had places a little past their number.
            length = earlier.size() + 4;
        }

        /** Calls an operation with a key once for each, and any other until its result stays the same. */
        void callEach(List<Integer> operations, int mostRepeats) {
            for (int operation : operations) {
                List<Generator<?>> generators =
                        runner.test.operations.get(operation).generators();
                boolean isKeyed = !generators.isEmpty()
                        && !keys.isEmpty()
                        && !(generators.get(0) instanceof GeneratorKinds.Unique);
                int count = !isKeyed
                        ? mostRepeats
                        : runner.growers.get(operation) || mostRepeats == 2 ? Math.min(2, keys.size()) : keys.size();
                for (int i = 0, last = -1, same = 0;
                        i < count && same < 2 && !stopped && made.size() < runner.limits.after();
                        i++) {
                    ReadyCall call = choices.freshCall(operation, length + made.size(), runner.usualThread(operation));
                    call = isKeyed ? choices.withKeyOf(call, keys.get(keys.size() - 1 - i)) : call;
                    made.add(call.call());
                    int result = caller.call(call);
                    stopped = result == 0;
                    same = !isKeyed && result == last ? same + 1 : 0;
                    last = result;
                }
            }
        }
    }
}
