package dev.heddle.lincheck.internal;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.strategy.Engine;
import java.net.MalformedURLException;
import java.util.function.Function;

/** The Lincheck strategy. */
public final class LincheckEngine implements Engine {
    static final String DRIVER_PACKAGE = "dev.heddle.lincheck.internal.driver.";

    @Override
    public Findings run(ObjectTest test, Settings settings) {
        refuseThreadSetUp(settings);
        return drive(test.factory, driver -> driver.run(test, settings));
    }

    @Override
    public Findings run(LockTest test, Settings settings) {
        refuseThreadSetUp(settings);
        return drive(test.factory, driver -> driver.run(test, settings));
    }

    @Override
    public Findings run(BlockTest test, Settings settings) {
        return drive(test.block(), driver -> driver.run(test, settings));
    }

    private static void refuseThreadSetUp(Settings settings) {
        if (settings.threadSetUp != null) {
            throw new MisuseException(
                    "Lincheck's threads cannot be set up before a run. Use the model or the stress strategy");
        }
    }

    /** Lincheck instruments the whole JVM, so its checks take turns. */
    private static synchronized Findings drive(Target users, Function<Engine, Findings> check) {
        try {
            return check.apply(BundledLincheck.loaderFor(users.home())
                    .loadClass(DRIVER_PACKAGE + "Driver")
                    .asSubclass(Engine.class)
                    .getConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException
                | MalformedURLException
                | NoClassDefFoundError
                | IncompatibleClassChangeError e) {
            throw new MisuseException("Lincheck 3.7 cannot be loaded (" + e
                    + "). Take other releases of Lincheck off the class path, or use another strategy");
        }
    }
}
