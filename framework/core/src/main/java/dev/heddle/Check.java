package dev.heddle;

import dev.heddle.internal.description.MethodPattern;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.report.Notices;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.util.Counts;
import dev.heddle.internal.util.Lists;
import dev.heddle.internal.util.UnrunChecks;
import dev.heddle.vm.internal.Reduction;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What all checks have in common. A check is immutable: each method returns a changed copy, so one can serve as the
 * base of several.
 *
 * @param <C> the kind of check
 */
public abstract sealed class Check<C extends Check<C>> permits ObjectCheck, LockCheck, BlockCheck {
    final Settings settings;

    private final int length;
    private final @Nullable String place;

    /** Takes the check that this one is a changed copy of. */
    Check(Settings settings, @Nullable Check<?> base) {
        this.settings = settings;
        length = base == null ? 0 : base.length + 1;
        place = UnrunChecks.built(length);
        if (base != null) {
            base.noteUsed();
        }
    }

    final void noteUsed() {
        UnrunChecks.used(place);
    }

    /**
     * Runs the check.
     *
     * @throws MisuseException if the test is declared in a way that cannot be checked
     */
    public abstract Result run();

    /**
     * Runs the check, and fails the test unless the verdict is verified or passed. The gaps and warnings of a
     * green result go to standard error.
     *
     * @throws CheckFailedError with the report, and the path of its page, as its message
     */
    public final Result verify() {
        Result result = run();
        if (!result.verdict().holds()) {
            throw new CheckFailedError(result);
        }
        Notices.print(ReportedResult.findingsOf(result));
        return result;
    }

    /** Adds to the properties that decide the verdict. */
    public final C require(Property... properties) {
        return configure(copy -> {
            for (Property property : properties) {
                copy.required = Lists.plus(copy.required, property);
            }
        });
    }

    /** By default {@link Memory#SEQUENTIAL}, but for a jcstress test. Stress runs on the real memory system, whatever this says. */
    public final C memory(Memory memory) {
        return configure(copy -> copy.memory = memory);
    }

    /** By default, {@link Strategy#MODEL}. */
    public final C strategy(Strategy strategy) {
        return configure(copy -> {
            copy.strategy = strategy;
            copy.strategyChosen = true;
        });
    }

    /** Varies the scenarios and all else that is drawn at random. The same seed gives the same report. */
    public final C seed(long seed) {
        return configure(copy -> copy.seed = seed);
    }

    /** Runs for this long at most, in place of the default budget of work. The verdict then depends on the computer. */
    public final C time(Duration limit) {
        if (limit.isNegative() || limit.isZero()) {
            throw new MisuseException("The time limit must be positive, but is " + limit);
        }
        return configure(copy -> copy.time = limit);
    }

    /**
     * Only samples, with no complete search: so many whole runs of a block, or of each scenario of an object. The verdict is
     * {@code passed} at best.
     */
    public final C sample(int runs) {
        return configure(copy -> {
            copy.samplesAlone = true;
            copy.sampledRuns = Counts.atLeast(1, runs, "The number of runs");
        });
    }

    /** As {@link #sample(int)}, for a length of time. */
    public final C sample(Duration time) {
        return time(time).configure(copy -> {
            copy.samplesAlone = true;
            copy.sampledRuns = 0;
        });
    }

    /** How many states one scenario may have before its search falls back to sampling. */
    public final C maxStates(int states) {
        return configure(copy -> copy.maxStates = Counts.atLeast(1, states, "The number of states"));
    }

    /**
     * Makes methods do nothing and return null, false or zero. This is the way past code that the machine cannot run.
     *
     * @param patterns each a class name, a class name and a method name joined by {@code #}, or a package name and
     *     {@code .*}
     */
    public final C ignore(String... patterns) {
        return configure(copy -> copy.ignored = MethodPattern.plus(copy.ignored, patterns));
    }

    /** Trusts methods to be atomic: each runs as one step, up to where it blocks. Patterns are as for {@link #ignore}. */
    public final C atomic(String... patterns) {
        return configure(copy -> copy.atomic = MethodPattern.plus(copy.atomic, patterns));
    }

    /** Searches the inside of the JDK's locks, queues, maps and futures too, which may otherwise be trusted to be atomic. */
    public final C exploreLockInternals() {
        return configure(copy -> copy.reductions =
                copy.reductions.with(Reduction.TRUSTED_LOCKS, false).with(Reduction.TRUSTED_COLLECTIONS, false));
    }

    /**
     * Lets time-outs of at least this length expire only when no thread can do anything else. Shorter ones may expire at
     * any moment. The default is one second for {@link Heddle#explore}, and for other checks no time-out is long.
     */
    public final C longTimeouts(Duration from) {
        return configure(copy -> copy.longTimeouts = from);
    }

    /**
     * Runs again the scenario and schedule of a failure, with the seed, strategy, bounds and required properties that
     * led to it. If the code has changed so that the schedule no longer fits, the report says so, and the same scenario
     * is checked completely.
     */
    public final C replay(String token) {
        String checked = ReplayToken.parse(token).toString();
        return configure(copy -> copy.replay = checked);
    }

    abstract C with(Settings changed);

    final C configure(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return with(copy);
    }
}
