package dev.heddle.lincheck.internal.driver;

import dev.heddle.Functions;
import dev.heddle.Property;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.scenario.ReplayToken;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionResult;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;
import org.jspecify.annotations.Nullable;

/** A block, as the one call of a scenario. Lincheck takes control of the threads that it starts. */
final class BlockSampling extends Sampling {
    private static final int RUNS = 2000;

    private final BlockTest test;
    private volatile @Nullable Throwable uncaught;

    BlockSampling(BlockTest test, Settings settings) {
        super(settings, Set.of(), List.of(), "a block");
        this.test = test;
    }

    @Override
    List<Property> decided() {
        return List.of();
    }

    private static final class Body implements Work {
        private final Functions.Block block;

        Body(Functions.Block block) {
            this.block = block;
        }

        @Override
        public @Nullable Object run(Object subject) {
            try {
                block.run();
                return null;
            } catch (Exception e) {
                return new Threw(e);
            }
        }
    }

    @Override
    void check() {
        findings.setBounds("the block");
        findings.setScenarios(1);
        Session session = newSession(Object::new, RUNS);
        session.code.add(test.block());
        Work body =
                new Body((Functions.Block) Objects.requireNonNull(test.block().lambda()));
        ExecutionScenario only =
                new ExecutionScenario(List.of(), List.of(List.of(Bridge.actor(0, true))), List.of(), null);
        Thread.UncaughtExceptionHandler previous = Thread.getDefaultUncaughtExceptionHandler();
        // Lincheck lets the block's threads die of an exception without a word.
        Thread.setDefaultUncaughtExceptionHandler((thread, exception) -> {
            if (!exception.getClass().getName().startsWith("org.jetbrains.")) {
                uncaught = exception;
            }
        });
        LincheckFailure failure;
        try {
            failure =
                    session.run(List.of(only), List.of(body), (scenario, results) -> counted(faultIn(results) == null));
        } finally {
            Thread.setDefaultUncaughtExceptionHandler(previous);
        }
        if (failure != null) {
            Ending ending = Ending.of(failure);
            Failure fault = faultIn(failure.getResults());
            fail(
                    new Counterexample(
                            fault != null ? fault : ending.hang(),
                            List.of(),
                            List.of(),
                            List.of(),
                            -1,
                            ReplayToken.encode(settings.seed, null, new int[0])),
                    failure);
        }
    }

    private @Nullable Failure faultIn(ExecutionResult results) {
        Object result = Recording.valueOf(
                results.getParallelResultsWithClock().get(0).get(0).getResult());
        Throwable aside = uncaught;
        if (aside != null) {
            return new Threw(aside).failure(FailureKind.EXCEPTION, "A thread of the block", "");
        }
        return result instanceof Threw threw ? threw.failure(FailureKind.EXCEPTION, "The block", "") : null;
    }
}
