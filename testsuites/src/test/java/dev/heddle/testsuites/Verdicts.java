package dev.heddle.testsuites;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs a suite under JUnit, and keeps how each of its tests ended. */
final class Verdicts implements TestExecutionListener {
    final Set<String> passed = new TreeSet<>();
    final Map<String, String> skipped = new HashMap<>();
    final Map<String, String> failed = new HashMap<>();

    private Verdicts() {}

    static Verdicts of(Class<?> suite) {
        Verdicts verdicts = new Verdicts();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(suite))
                                .build(),
                        verdicts);
        return verdicts;
    }

    @Override
    public void executionFinished(TestIdentifier test, TestExecutionResult result) {
        if (test.getSource().orElse(null) instanceof MethodSource source) {
            String message = result.getThrowable().map(Throwable::toString).orElse("");
            switch (result.getStatus()) {
                case SUCCESSFUL -> passed.add(source.getMethodName());
                case ABORTED -> skipped.put(source.getMethodName(), message);
                case FAILED -> failed.put(source.getMethodName(), message);
            }
        }
    }
}
