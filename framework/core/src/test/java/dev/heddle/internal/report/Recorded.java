package dev.heddle.internal.report;

import dev.heddle.history.Call;
import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.HistoryChecker;
import dev.heddle.history.NoValue;
import dev.heddle.history.Specs;
import dev.heddle.internal.result.CallRecord;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import java.util.List;
import java.util.Random;

/** Results of the kinds that real threads give, which a test cannot have on demand. */
final class Recorded {
    private Recorded() {}

    static Findings hang() {
        List<Frame> stack = List.of(new Frame("com.acme.Gate", "pass", "Gate.java", 12, Origin.USER));
        return failing(new Counterexample(
                new Failure(FailureKind.HANG, "pass() in Thread-0 does not return."),
                List.of("Thread-0", "Thread-1"),
                List.of(
                        new CallRecord(0, CallRecord.Part.PARALLEL, "pass()", null, 0, -1),
                        new CallRecord(1, CallRecord.Part.PARALLEL, "open()", "void", 1, 2)),
                List.of(
                        new Step(0, Step.Type.CALL, "pass()"),
                        new Step(1, Step.Type.CALL, "open()"),
                        new Step(1, Step.Type.RETURN, "void"),
                        new Step(0, Step.Type.BLOCKED, "waits for ever", null, stack, -1)),
                -1,
                ""));
    }

    static Findings failing(Counterexample counterexample) {
        FindingsBuilder findings = new FindingsBuilder();
        findings.setSubject("Gate");
        findings.setBounds("2 threads of 1 call");
        findings.setMemoryModel("this JVM's own memory model");
        findings.setRuns(1200);
        findings.fail(counterexample);
        return findings.build();
    }

    /** Five threads use a register with overlapping calls. The call at the given index, if any, reads what none wrote. */
    static CheckResult register(int calls, int wrong) {
        Random random = new Random(1);
        History.Builder history = History.builder();
        Integer value = null;
        for (int i = 0; i < calls; i++) {
            long start = 10L * i - random.nextInt(20);
            long end = 10L * i + random.nextInt(20);
            if (i != wrong && random.nextBoolean()) {
                value = random.nextInt(9);
                history.add(i % 5, Call.of("write", value), NoValue.INSTANCE, start, end);
            } else {
                history.add(i % 5, Call.of("read"), i == wrong ? Integer.valueOf(99) : value, start, end);
            }
        }
        return HistoryChecker.of(Specs.register()).check(history.build());
    }
}
