package dev.heddle.internal.run;

import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Strategy;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.TestMethodBlock;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.scenario.ReplayToken.Shape;
import dev.heddle.internal.strategy.Engine;
import java.util.List;

/** A test of any kind, for what is done around every strategy. */
sealed interface AnyTest {
    Findings run(Engine engine, Settings settings);

    Shape shape();

    /** This test in the shape that a token was printed under. Refuses a token of another kind of test. */
    AnyTest reshaped(ReplayToken token);

    /** The source of an expression that declares this test, or "" if it takes the user's own code. */
    String declaration();

    /** The source of a JUnit test that replays a token, or "". */
    default String regressionTest(Settings settings, String token) {
        return RegressionTests.regressionTest(declaration(), settings, token);
    }

    default AnyTest overridden(Overrides overrides, Settings settings) {
        return this;
    }

    /** What decides the verdict when the test requires nothing. */
    default List<Property> requiredByDefault() {
        return List.of();
    }

    record OfObject(ObjectTest test) implements AnyTest {
        @Override
        public Findings run(Engine engine, Settings settings) {
            String feature = test.leastCoverage > 0 || test.coverageFile != null
                    ? "Coverage"
                    : test.producers().isEmpty() ? "" : "Passing a result to a later call";
            if (!feature.isEmpty() && settings.strategy != Strategy.MODEL) {
                throw new MisuseException(feature + " needs the model strategy. Use that, or leave it out");
            }
            return engine.run(test, settings);
        }

        @Override
        public Shape shape() {
            return new Shape(test.threads, test.calls, test.stepBound);
        }

        @Override
        public AnyTest reshaped(ReplayToken token) {
            if (!token.hasScenario()) {
                throw ReplayToken.foreign();
            }
            ObjectTest copy = test.copy();
            Shape shape = token.context.shape();
            copy.threads = shape.threads();
            copy.calls = shape.calls();
            copy.stepBound = test.stepBound != Settings.UNSET ? test.stepBound : shape.stepBound();
            return new OfObject(copy);
        }

        @Override
        public String declaration() {
            return RegressionTests.of(test);
        }

        @Override
        public AnyTest overridden(Overrides overrides, Settings settings) {
            return new OfObject(overrides.apply(test, settings));
        }
    }

    record OfLock(LockTest test) implements AnyTest {
        @Override
        public Findings run(Engine engine, Settings settings) {
            return engine.run(test, settings);
        }

        @Override
        public Shape shape() {
            return new Shape(test.processes, test.rounds, Settings.UNSET);
        }

        @Override
        public AnyTest reshaped(ReplayToken token) {
            Shape shape = token.context.shape();
            if (token.hasScenario() || shape.threads() == Settings.UNSET) {
                throw ReplayToken.foreign();
            }
            LockTest copy = test.copy();
            copy.processes = shape.threads();
            copy.rounds = shape.calls();
            return new OfLock(copy);
        }

        @Override
        public String declaration() {
            return RegressionTests.of(test);
        }

        @Override
        public List<Property> requiredByDefault() {
            return List.of(Property.MUTUAL_EXCLUSION, Property.DEADLOCK_FREEDOM);
        }
    }

    record OfBlock(BlockTest test) implements AnyTest {
        @Override
        public Findings run(Engine engine, Settings settings) {
            if (test.grades() != null && settings.strategy != Strategy.MODEL) {
                throw new MisuseException(
                        "A jcstress test needs the model strategy. To run it on real threads, use jcstress itself");
            }
            return engine.run(test, settings);
        }

        @Override
        public Shape shape() {
            return Shape.NONE;
        }

        @Override
        public AnyTest reshaped(ReplayToken token) {
            if (token.hasScenario() || token.context.shape().threads() != Settings.UNSET) {
                throw ReplayToken.foreign();
            }
            return this;
        }

        @Override
        public String declaration() {
            return "";
        }

        @Override
        public String regressionTest(Settings settings, String token) {
            return test.block().lambda() instanceof TestMethodBlock annotated
                    ? RegressionTests.of(annotated.method(), settings, token)
                    : "";
        }
    }
}
