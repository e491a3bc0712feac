package dev.heddle.internal.junit;

import dev.heddle.internal.util.UnrunChecks;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/** Names the checks that a test class built and never ran, while the build tool still shows its output. JUnit finds it as a service. */
public final class UnrunCheckListener implements TestExecutionListener {
    @Override
    public void executionFinished(TestIdentifier finished, TestExecutionResult result) {
        if (finished.getSource().orElse(null) instanceof ClassSource source) {
            UnrunChecks.warnOfThoseIn(source.getClassName());
        }
    }
}
