package dev.heddle.internal.model;

import dev.heddle.internal.description.MethodPattern;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.report.progress.ProgressMeter;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Caveats;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.MemoryModel;
import dev.heddle.vm.internal.Policy;
import dev.heddle.vm.internal.PolicyChangeException;
import dev.heddle.vm.internal.Reductions;
import dev.heddle.vm.internal.launch.MachineFactory;
import java.time.Duration;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;

/** What model checking an object, a lock and a block have in common: the program, the clock, and giving up. */
abstract class ModelChecker implements BooleanSupplier {

    final Settings settings;

    private final long started = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private MachineFactory machines;

    ModelChecker(Settings settings, Target factory) {
        this(settings, factory.home());
    }

    /** Takes a class of the user's. */
    ModelChecker(Settings settings, Class<?> home) {
        this.settings = settings;
        machines = new MachineFactory(new Policy(List.of(home), settings.ignored, settings.atomic));
    }

    /** Fills in the findings. */
    abstract void check(FindingsBuilder findings);

    public final Findings run() {
        FindingsBuilder findings = new FindingsBuilder();
        try {
            check(findings);
        } catch (PolicyChangeException e) {
            machines = new MachineFactory(e.policy());
            return run();
        } catch (CannotRunException e) {
            findings.giveUp(new Obstacle(String.valueOf(e.getMessage()), e.guestStack(), wayOut(e)));
        } catch (WorkCounter.CancelledException e) {
            long states =
                    Math.max(findings.build().states(), ProgressMeter.current().states());
            findings.setStates(states);
            findings.giveUp(new Obstacle(
                    "The time was up after " + TextFormat.count(states, "state") + ", before anything was decided",
                    List.of(),
                    "Allow the check more time, or make it smaller."));
        } catch (OutOfMemoryError e) {
            findings.giveUp(new Obstacle(
                    "The check ran out of memory", List.of(), "Give the JVM more with -Xmx, or lower maxStates."));
        }
        findings.setDuration(Duration.ofNanos(System.nanoTime() - started));
        return findings.build();
    }

    /** Whether to stop: the time is up, or the thread that asked for the check has been interrupted. */
    @Override
    public final boolean getAsBoolean() {
        Duration time = settings.time;
        return caller.isInterrupted()
                || (time != null
                        && Duration.ofNanos(System.nanoTime() - started).compareTo(time) > 0);
    }

    /** Shortening a failure is not cut short by the time limit, though an interrupt ends it. */
    static WorkCounter untimed() {
        return WorkCounter.upTo(Long.MAX_VALUE, WorkCounter.NEVER);
    }

    /** Counts a class's jar as the user's own, in the fixtures that are made from now on. */
    final void adopt(Class<?> type) {
        machines = new MachineFactory(machines.policy().withOwn(type));
    }

    final Fixture newFixture(Reductions reductions, int workers, String namePrefix, IdentityLayout layout) {
        return newFixture(reductions, workers, namePrefix, layout, MemoryModel.SEQUENTIAL);
    }

    final Fixture newFixture(
            Reductions reductions, int workers, String namePrefix, IdentityLayout layout, MemoryModel model) {
        Duration from = settings.longTimeouts != null ? settings.longTimeouts : defaultLongTimeouts();
        Fixture fixture = new Fixture(newMachine(reductions, from, layout, model), workers, namePrefix);
        fixture.threadSetUp = settings.threadSetUp;
        return fixture;
    }

    final Machine newMachine(Reductions reductions, Duration longTimeouts, IdentityLayout layout, MemoryModel model) {
        return machines.newMachine(
                reductions, longTimeouts.toDays() > 100_000 ? Long.MAX_VALUE : longTimeouts.toNanos(), layout, model);
    }

    /** Says what the runs of a check that found no failure leaned on. */
    final void describe(Caveats caveats, FindingsBuilder findings) {
        findings.addGaps(caveats.gaps());
        findings.addGaps(machines.gaps());
        findings.addAssumptions(caveats.bounds());
        warnOfUnmatched("ignore", settings.ignored, caveats, findings);
        warnOfUnmatched("atomic", settings.atomic, caveats, findings);
    }

    private void warnOfUnmatched(
            String setting, List<BiPredicate<String, String>> patterns, Caveats caveats, FindingsBuilder findings) {
        for (BiPredicate<String, String> pattern : patterns) {
            if (pattern instanceof MethodPattern && !caveats.wasHit(pattern) && settings.replay == null) {
                findings.addWarning("No method that was called matches ." + setting + "(\"" + pattern
                        + "\"). Check its spelling, with $ before a nested class, or remove it.");
            }
        }
    }

    /** Says so if a failure was found under other thread ids and identity hashes than the usual ones. */
    static void noteLayout(IdentityLayout layout, FindingsBuilder findings) {
        if (layout.number() != IdentityLayout.USUAL.number()) {
            findings.addNote("In this run, thread ids and identity hashes "
                    + (layout.number() == IdentityLayout.COLLIDING.number()
                            ? "leave equal remainders"
                            : "are scattered")
                    + ", as Java allows.");
        }
    }

    final boolean usesJdkLocks() {
        return machines.usesJdkLocks();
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
        if (pattern == null && failure.isMock()) {
            return "Write a small class in place of the mock. Stress runs any code.";
        }
        if (pattern == null) {
            return failure.guestStack().isEmpty()
                    ? "Stress runs any code."
                    : "If that code does not matter to the check, move it into a void method of its own, and name that"
                            + " method to .ignore(...). If the check needs its result, keep that in a static final field:"
                            + " each run then starts from a copy. Stress runs any code.";
        }
        return "If that call does not matter to the check, add .ignore(\"" + pattern + "\"), or --ignore '" + pattern
                + "' on the command line. Stress runs any code.";
    }
}
