package dev.heddle.verdicts;

import static dev.heddle.Generators.*;
import static dev.heddle.verdicts.Expect.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Each test has classes of its own, which the host must not have initialised. */
class StaticInitialisersTest {
    static final class Registry {
        static final List<String> NAMES = new ArrayList<>();
        static int limit;
    }

    static class Plugin {
        static {
            Registry.NAMES.add("plugin");
        }

        static final String KIND = "constant";
    }

    static final class SubPlugin extends Plugin {
        static {
            Registry.NAMES.add("sub");
        }
    }

    @Test
    void anInitialiserWritesToTheChecksStateOnceAndAfterItsSuperclasss() {
        verified(Heddle.explore(() -> {
            ensure(Registry.NAMES.isEmpty());
            together(SubPlugin::new, SubPlugin::new);
            ensure(Registry.NAMES.equals(List.of("plugin", "sub")));
        }));
        assertThat(Registry.NAMES).isEmpty();
    }

    static final class Frozen {
        static final long LIMIT = Registry.limit;
    }

    @Test
    void anInitialiserRacesWithAWriteThatItReads() {
        violated(Heddle.explore(() -> together(() -> Registry.limit = 5, () -> ensure(Frozen.LIMIT == 0))));
        violated(Heddle.explore(() -> together(() -> Registry.limit = 5, () -> ensure(Frozen.LIMIT == 5))));
        verified(Heddle.explore(() -> {
            Registry.limit = 5;
            ensure(Frozen.LIMIT == 5);
        }));
    }

    static final class Left {
        static int value = Right.value + 1;
    }

    static final class Right {
        static int value = Left.value + 1;
    }

    @Test
    void initialisersThatNeedEachOtherDeadlockOnTwoThreadsOnly() {
        violated(
                Heddle.explore(() -> together(() -> ensure(Left.value > 0), () -> ensure(Right.value > 0))),
                "Deadlock");
        verified(Heddle.explore(() -> ensure(Left.value == 2 && Right.value == 1)));
    }

    static final class Share {
        static final int EACH = 10 / Registry.limit;
    }

    @Test
    void anInitialiserThatThrowsFailsAsOnTheJvm() {
        violated(Heddle.explore(() -> ensure(Share.EACH > 0)), "ExceptionInInitializerError", "ArithmeticException");
    }

    static final class FromDisk {
        static final boolean FOUND = Registry.limit == 0 && new java.io.File("no such file").exists();
    }

    @Test
    void anInitialiserThatTheMachineCannotRunGoesToTheHostAndIsAGap() {
        passed(Heddle.explore(() -> ensure(!FromDisk.FOUND)), "static initialiser of FromDisk ran outside");
    }

    static final class Alone {
        static final AtomicInteger COUNT = new AtomicInteger(new java.io.File("no such file").exists() ? 0 : 1);
    }

    @Test
    void anInitialiserThatKeepsToItselfNeedsNoMachine() {
        verified(Heddle.explore(() -> ensure(Alone.COUNT.get() == 1)));
    }
}
