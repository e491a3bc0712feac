package dev.heddle.internal.run;

import dev.heddle.Memory;
import dev.heddle.MisuseException;
import dev.heddle.Strategy;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.report.progress.ProgressMeter;
import dev.heddle.internal.util.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The system properties that override what a test says. An empty one counts as unset, as build scripts pass them so. */
final class Overrides {
    private static final String PREFIX = "heddle.";

    /** Each property that took effect, as it would be typed. */
    final List<String> applied = new ArrayList<>();

    Settings apply(Settings given) {
        Settings settings = given.copy();
        // A replay names its own seed, strategy and bounds, and must not change with the night's.
        if (given.replay != null) {
            return settings;
        }
        if (isSet("seed")) {
            settings.seed = number("seed", Long.MIN_VALUE, Long.MAX_VALUE);
        }
        if (isSet("strategy")) {
            settings.strategy = choice("strategy", Strategy.values());
            settings.strategyChosen = true;
        }
        if (isSet("memory")) {
            settings.memory = choice("memory", Memory.values());
        }
        if (isSet("time")) {
            settings.time = duration("time");
        }
        if (isSet("sample")) {
            boolean isCount = text("sample").matches("\\d+");
            settings.samplesAlone = true;
            settings.sampledRuns = isCount ? number("sample", 1, Integer.MAX_VALUE) : 0;
            settings.time = isCount ? settings.time : duration("sample");
        }
        if (isSet("maxStates")) {
            settings.maxStates = (int) number("maxStates", 1, Integer.MAX_VALUE);
        }
        if (isSet("workers")) {
            settings.workers = (int) number("workers", 1, Integer.MAX_VALUE);
        }
        return settings;
    }

    /** A test of written scenarios alone stays one. */
    ObjectTest apply(ObjectTest given, Settings settings) {
        boolean generates = given.explicit.isEmpty() || given.scenarios > 0;
        if (settings.replay != null || !generates || !isSet("scenarios")) {
            return given;
        }
        ObjectTest test = given.copy();
        test.scenarios = (int) number("scenarios", 1, Integer.MAX_VALUE - 1);
        return test;
    }

    static @Nullable String replay() {
        return text("replay").isEmpty() ? null : text("replay");
    }

    static ProgressMeter.Style progress() {
        return text("progress").isEmpty() ? ProgressMeter.Style.AUTO : choice("progress", ProgressMeter.Style.values());
    }

    private boolean isSet(String name) {
        boolean set = !text(name).isEmpty();
        if (set && !name.equals("workers")) {
            applied.add("-D" + PREFIX + name + "=" + text(name));
        }
        return set;
    }

    private static String text(String name) {
        return System.getProperty(PREFIX + name, "").strip();
    }

    private static long number(String name, long least, long most) {
        String wanted = least == 1 ? "a whole number from 1 to " + most : "a whole number";
        try {
            long number = Long.parseLong(text(name));
            if (number < least || number > most) {
                throw misuse(name, wanted);
            }
            return number;
        } catch (NumberFormatException e) {
            throw misuse(name, wanted);
        }
    }

    private static Duration duration(String name) {
        Duration time = Durations.parse(text(name));
        if (time == null || time.isZero()) {
            throw misuse(name, "a positive time like " + Durations.EXAMPLES);
        }
        return time;
    }

    private static <E extends Enum<E>> E choice(String name, E[] choices) {
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(text(name))) {
                return choice;
            }
        }
        throw misuse(name, "one of " + Arrays.toString(choices).toLowerCase(Locale.ROOT));
    }

    private static MisuseException misuse(String name, String wanted) {
        return new MisuseException(
                "The system property " + PREFIX + name + " needs " + wanted + ", not \"" + text(name) + "\"");
    }
}
