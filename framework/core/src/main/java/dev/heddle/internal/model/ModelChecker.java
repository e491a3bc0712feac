package dev.heddle.internal.model;

import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.harness.Stage;
import dev.heddle.internal.report.Meter;
import dev.heddle.internal.report.Words;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.search.Effort;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.HostHashesNeededException;
import dev.heddle.vm.internal.Policy;
import dev.heddle.vm.internal.Reductions;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.exec.Machine;
import dev.heddle.vm.internal.natives.Bindings;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;

/** What model checking an object, a lock and a block have in common: the program, the clock, and giving up. */
abstract class ModelChecker implements BooleanSupplier {
    static final String THREAD_PREFIX = "Thread-";

    final Settings settings;

    private final long started = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private Program program;

    ModelChecker(Settings settings, Target factory) {
        this.settings = settings;
        program = new Program(
                new Policy(List.of(factory.home()), settings.ignored, settings.atomic, false), new Bindings());
    }

    /** Fills in the findings. */
    abstract void check(Findings findings);

    public final Findings run() {
        Findings findings = new Findings();
        try {
            check(findings);
        } catch (HostHashesNeededException e) {
            program = new Program(program.policy.withHostHashes(), new Bindings());
            return run();
        } catch (CannotRunException e) {
            findings.giveUp(new Obstacle(String.valueOf(e.getMessage()), e.guestStack(), wayOut(e)));
        } catch (Effort.CancelledException e) {
            findings.states = Math.max(findings.states, Meter.current().states());
            findings.giveUp(new Obstacle(
                    "The time was up after " + Words.count(findings.states, "state") + ", before anything was decided",
                    List.of(),
                    "Allow the check more time, or make it smaller."));
        } catch (OutOfMemoryError e) {
            findings.giveUp(new Obstacle(
                    "The check ran out of memory", List.of(), "Give the JVM more with -Xmx, or lower maxStates."));
        }
        findings.duration = Duration.ofNanos(System.nanoTime() - started);
        return findings;
    }

    /** Whether to stop: the time is up, or the thread that asked for the check has been interrupted. */
    @Override
    public final boolean getAsBoolean() {
        Duration time = settings.time;
        return caller.isInterrupted()
                || (time != null
                        && Duration.ofNanos(System.nanoTime() - started).compareTo(time) > 0);
    }

    /** Counts a class's jar as the user's own, in the stages that are made from now on. */
    final void adopt(Class<?> type) {
        Policy old = program.policy;
        program = new Program(
                new Policy(Settings.plus(old.ownClasses(), type), old.ignored(), old.atomic(), old.hostHashes()),
                new Bindings());
    }

    final Stage newStage(Reductions reductions, int workers, String namePrefix) {
        Machine machine = new Machine(program, reductions);
        Duration patience = settings.longTimeouts != null ? settings.longTimeouts : defaultLongTimeouts();
        machine.waits.setPatientNanos(patience.toDays() > 100_000 ? Long.MAX_VALUE : patience.toNanos());
        return new Stage(machine, workers, namePrefix);
    }

    Duration defaultLongTimeouts() {
        return Duration.ofDays(Integer.MAX_VALUE);
    }

    /** The user's limit on states, or a default that fits the heap. */
    final int maxStates(int preferred, int bytesPerState) {
        return settings.maxStates != Settings.UNSET
                ? settings.maxStates
                : (int) Math.min(preferred, Runtime.getRuntime().maxMemory() / bytesPerState);
    }

    private static String wayOut(CannotRunException failure) {
        if (failure.isLimit()) {
            return "If the code is meant to do this much in one call, check it with a smaller size, or by stress.";
        }
        String pattern = failure.escape();
        if (pattern == null) {
            return failure.guestStack().isEmpty()
                    ? "Stress runs any code."
                    : "If that code does not matter to the check, move it into a void method of its own, and name that"
                            + " method to .ignore(...). Stress runs any code.";
        }
        return "If that call does not matter to the check, add .ignore(\"" + pattern + "\"), or --ignore '" + pattern
                + "' on the command line. Stress runs any code.";
    }
}
