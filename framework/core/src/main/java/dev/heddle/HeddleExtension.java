package dev.heddle;

import dev.heddle.internal.junit.TestLifecycle;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.util.Durations;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.opentest4j.TestAbortedException;

/** Takes a test's set-up, body and tear-down away from JUnit, and explores them as one block. */
final class HeddleExtension implements InvocationInterceptor {
    @Override
    public void interceptBeforeEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        invocation.skip();
        TestLifecycle.of(context).addSetUp(call);
    }

    @Override
    public void interceptTestMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        invocation.skip();
        explore(call, context);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        invocation.skip();
        explore(call, context);
    }

    @Override
    public <T> T interceptTestFactoryMethod(
            Invocation<T> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        invocation.skip();
        throw new MisuseException("@HeddleTest cannot explore the tests of the @TestFactory "
                + call.getExecutable().getName()
                + ". Move it to another class, and call Heddle.explore in each of its tests");
    }

    @Override
    public void interceptAfterEachMethod(
            Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        invocation.skip();
    }

    private static void explore(ReflectiveInvocationContext<Method> call, ExtensionContext context) {
        BlockCheck check =
                configured(Heddle.explore(TestLifecycle.of(context).asBlock(call, context)), annotationOf(context));
        Result result;
        try {
            result = check.verify();
        } catch (CheckFailedError failure) {
            String message =
                    failure.result().violation().map(Violation::message).orElse("");
            // The run was left at its assumption, so the others were not checked either.
            if (message.contains(" threw " + TestAbortedException.class.getSimpleName())) {
                throw new TestAbortedException(message);
            }
            throw failure;
        }
        Findings findings = ReportedResult.findingsOf(result);
        context.publishReportEntry("heddle.verdict", findings.verdict().toString());
        for (String gap : findings.gaps()) {
            context.publishReportEntry("heddle.gap", gap);
        }
        for (String warning : findings.warnings()) {
            context.publishReportEntry("heddle.warning", warning);
        }
    }

    /** The method's own, or else that of the nearest class around it. */
    private static HeddleTest annotationOf(ExtensionContext context) {
        for (ExtensionContext at = context; at != null; at = at.getParent().orElse(null)) {
            Optional<HeddleTest> found = AnnotationSupport.findAnnotation(at.getElement(), HeddleTest.class);
            if (found.isPresent()) {
                return found.get();
            }
        }
        throw new MisuseException("Heddle's extension needs @HeddleTest on the method or its class");
    }

    private static BlockCheck configured(BlockCheck plain, HeddleTest test) {
        BlockCheck check = plain.memory(test.memory())
                .require(test.require())
                .seed(test.seed())
                .ignore(test.ignore())
                .atomic(test.atomic());
        check = test.sample() == 0 ? check : check.sample(test.sample());
        check = test.maxStates() == 0 ? check : check.maxStates(test.maxStates());
        check = test.time().isEmpty() ? check : check.time(duration("time", test.time()));
        check = test.longTimeouts().isEmpty()
                ? check
                : check.longTimeouts(duration("longTimeouts", test.longTimeouts()));
        return test.replay().isEmpty() ? check : check.replay(test.replay());
    }

    private static Duration duration(String element, String text) {
        Duration time = Durations.parse(text);
        if (time == null) {
            throw new MisuseException("The " + element + " of @HeddleTest must be like " + Durations.EXAMPLES
                    + ", but is \"" + text + "\"");
        }
        return time;
    }
}
