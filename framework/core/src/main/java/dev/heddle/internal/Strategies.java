package dev.heddle.internal;

import dev.heddle.MisuseException;
import dev.heddle.Result;
import dev.heddle.Strategy;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.ModelEngine;

/** Hands a description to the strategy that its settings name. */
public final class Strategies {
    private Strategies() {}

    public static Result run(ObjectTest test, Settings settings) {
        test.validate();
        return engine(settings.strategy).run(test, settings);
    }

    public static Result run(LockTest test, Settings settings) {
        return engine(settings.strategy).run(test, settings);
    }

    public static Result run(BlockTest test, Settings settings) {
        return engine(settings.strategy).run(test, settings);
    }

    private static Engine engine(Strategy strategy) {
        if (strategy == Strategy.MODEL) {
            return new ModelEngine();
        }
        return load(
                strategy == Strategy.STRESS
                        ? "dev.heddle.internal.stress.StressEngine"
                        : "dev.heddle.lincheck.internal.LincheckEngine");
    }

    /** By name, since Lincheck's engine is in a module that depends on this one. */
    private static Engine load(String className) {
        try {
            return Class.forName(className)
                    .asSubclass(Engine.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new MisuseException(
                    "This strategy needs dev.heddle:heddle-lincheck. Add it to the test dependencies");
        }
    }
}
