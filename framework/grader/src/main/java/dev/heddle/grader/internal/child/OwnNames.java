package dev.heddle.grader.internal.child;

import dev.heddle.internal.result.CallRecord;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.Run;
import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.VmClass;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes out of findings what Heddle added to a submission to run it. A student would look for it in vain. */
final class OwnNames {
    /** A frame of Heddle's, as a message quotes it in a list. */
    private static final Pattern QUOTED_FRAME =
            Pattern.compile(", (?:dev\\.heddle\\.|[^\\s,(]{0,300}heddle\\$)[^\\s,(]*\\([^()]*\\)");

    private OwnNames() {}

    static String removeFrom(String message) {
        return QUOTED_FRAME.matcher(message).replaceAll("");
    }

    static Findings removeFrom(Findings findings) {
        FindingsBuilder clean = new FindingsBuilder(findings);
        findings.properties().forEach((property, finding) -> {
            Counterexample own = finding.counterexample();
            if (own != null) {
                clean.decide(property, finding.withCounterexample(removeFrom(own)));
            }
        });
        Counterexample found = findings.counterexample();
        Obstacle obstacle = findings.obstacle();
        if (found != null) {
            clean.fail(removeFrom(found));
        } else if (obstacle != null) {
            clean.giveUp(new Obstacle(removeFrom(obstacle.cause()), removeFrom(obstacle.stack()), obstacle.wayOut()));
        }
        Supplier<@Nullable Run> sampler = findings.sample();
        if (sampler != null) {
            clean.setSample(() -> {
                Run run = sampler.get();
                return run == null ? null : removeFrom(run);
            });
        }
        clean.removeRemarks(remark -> remark.contains(VmClass.ADDED_PREFIX));
        clean.setRegressionTest("");
        return clean.build();
    }

    static List<Frame> removeFrom(List<Frame> stack) {
        return stack.stream().filter(frame -> !isOwn(frame)).toList();
    }

    private static Counterexample removeFrom(Counterexample found) {
        Failure failure = found.failure();
        Run run = removeFrom(found.run());
        return new Counterexample(
                new Failure(
                        failure.kind(), removeFrom(failure.message()), removeFrom(failure.stack()), failure.possible()),
                run.threads(),
                run.calls(),
                run.steps(),
                run.loopStart(),
                found.replay(),
                run.order());
    }

    private static Run removeFrom(Run run) {
        List<Step> steps = new ArrayList<>();
        List<Integer> moved = new ArrayList<>();
        for (Step step : run.steps()) {
            moved.add(steps.size());
            if (!isOwn(step)) {
                steps.add(removeFrom(step));
            }
        }
        moved.add(steps.size());
        List<CallRecord> calls = run.calls().stream()
                .map(call -> new CallRecord(
                        call.thread(),
                        call.part(),
                        call.call(),
                        call.result(),
                        newIndex(moved, call.start()),
                        newIndex(moved, call.end())))
                .toList();
        return new Run(run.threads(), calls, steps, newIndex(moved, run.loopStart()), run.order());
    }

    private static int newIndex(List<Integer> moved, int index) {
        return index < 0 ? index : moved.get(index);
    }

    private static Step removeFrom(Step step) {
        Event event = step.event();
        List<Frame> stack = removeFrom(step.stack());
        return new Step(
                step.thread(),
                step.type(),
                step.text(),
                event == null
                        ? null
                        : new Event(
                                event.thread(), event.action(), event.target(), event.before(), event.after(), stack),
                stack,
                step.waitsFor());
    }

    private static boolean isOwn(Step step) {
        return step.type() == Step.Type.EVENT
                && step.stack().stream()
                        .filter(frame -> frame.origin() != Origin.JDK)
                        .limit(1)
                        .anyMatch(OwnNames::isOwn);
    }

    private static boolean isOwn(Frame frame) {
        return frame.className().startsWith("dev.heddle.")
                || frame.className().contains(VmClass.ADDED_PREFIX)
                || frame.method().startsWith(VmClass.ADDED_PREFIX);
    }
}
