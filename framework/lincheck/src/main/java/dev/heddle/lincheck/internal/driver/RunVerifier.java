package dev.heddle.lincheck.internal.driver;

import java.util.function.BiPredicate;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionResult;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.verifier.Verifier;

/** The verifier that Lincheck is given. Lincheck constructs it once its agent is installed, so its parts are static. */
public final class RunVerifier implements Verifier {
    static Runnable preparation = () -> {};
    static BiPredicate<ExecutionScenario, ExecutionResult> rule = (scenario, results) -> false;

    public RunVerifier(Class<?> specification) {
        preparation.run();
    }

    @Override
    public boolean verifyResults(ExecutionScenario scenario, ExecutionResult results) {
        return rule.test(scenario, results);
    }
}
