package dev.heddle.internal.description;

import dev.heddle.Memory;
import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Strategy;
import dev.heddle.vm.internal.Reductions;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** How a check runs. Like each kind of test, it is changed only while it is a fresh {@link #copy()}. */
public final class Settings implements Cloneable {
    /** In a count: the user did not say. */
    public static final int UNSET = -1;

    public Strategy strategy = Strategy.MODEL;

    /** Whether the user named the strategy, so that a replay token must not change it. */
    public boolean strategyChosen;

    public List<Property> required = List.of();
    public Memory memory = Memory.SEQUENTIAL;
    public long seed;
    public @Nullable Duration time;
    public int maxStates = UNSET;
    public int workers = UNSET;

    /** Until a check has done this much, the other cores are better left to the JVM's compilers. Only tests change it. */
    public long stepsAlone = 150_000;

    public int shardIndex;
    public int shardCount = 1;
    public List<BiPredicate<String, String>> ignored = List.of();
    public List<BiPredicate<String, String>> atomic = List.of();
    public Reductions reductions = Reductions.ALL;

    // Each worker's parts of the heap. Only tests set others.
    public long mostFutureWords = Runtime.getRuntime().maxMemory() / Long.BYTES / 10;
    public long mostJudgeWords = Runtime.getRuntime().maxMemory() / Long.BYTES / 6;

    /** If positive, the check only samples, and makes so many runs of a block or of each scenario. */
    public long sampledRuns;

    /** Whether the check only samples: for {@link #sampledRuns}, or else for its {@link #time}. */
    public boolean samplesAlone;

    /** The states that a program with threads of its own may have before it is reduced further. Only tests set another number. */
    public int plainStates = 10_000;

    /** Whether a race is followed by a search under Java's memory model. Only tests that gather outcomes turn it off. */
    public boolean followsRacesUp = true;

    public @Nullable Duration longTimeouts;
    public @Nullable String replay;
    /** Runs on each thread once the subject has been made, and takes the thread's index. */
    public @Nullable Target threadSetUp;

    public Settings copy() {
        try {
            return (Settings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    public boolean requires(Property property) {
        return required.contains(property);
    }

    /** Whether a failure that only Java's memory model allows decides the verdict. */
    public boolean isWeak() {
        return memory == Memory.JAVA || requires(Property.JAVA_MEMORY_MODEL);
    }

    /** Refuses a required property that this kind of check cannot decide. */
    public void checkRequired(Set<Property> decidable, String kind) {
        for (Property property : required) {
            if (!decidable.contains(property) && property != Property.JAVA_MEMORY_MODEL) {
                throw new MisuseException(
                        "The property " + property + " does not apply to " + kind + ". Require any of " + decidable);
            }
        }
    }
}
