package dev.heddle.history.internal.search;

import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.internal.Progress;
import dev.heddle.history.internal.Refusals;
import dev.heddle.history.internal.binding.Reading;
import dev.heddle.history.internal.search.KeyByKey.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * What the check of a file found.
 *
 * @param tally has 0 keys unless the file was checked key by key
 */
public record Checked(Tally tally, List<String> warnings) {
    /** Checks each reading that the model accepts. A verdict stands only if none of them contradicts it. */
    public static Checked of(List<Reading> readings, Function<History, CheckResult> checker)
            throws HistoryFormatException {
        List<Checked> accepted = new ArrayList<>();
        List<IllegalArgumentException> refusals = new ArrayList<>();
        for (Reading reading : readings) {
            try {
                accepted.add(new Checked(check(reading, checker), reading.warnings()));
            } catch (IllegalArgumentException e) {
                refusals.add(e);
            }
        }
        if (accepted.isEmpty()) {
            throw refusals.get(0);
        }
        Checked chosen = accepted.get(0);
        for (Checked other : accepted) {
            if (other.result() instanceof CheckResult.Violated violated
                    && accepted.stream().anyMatch(each -> each.result().isLinearizable())) {
                throw Refusals.at(
                        violated.impossible().line(),
                        "whether this call is possible depends on whether the file's keys name objects of their own,"
                                + " which its calls do not show; say --keys pairs or --keys none, or give the model"
                                + " one method of each name");
            }
            chosen = other.result() instanceof CheckResult.Undecided ? other : chosen;
        }
        return chosen;
    }

    private static Tally check(Reading reading, Function<History, CheckResult> checker) {
        History history = new History(reading.operations());
        if (reading.split() != Reading.Split.NONE) {
            return KeyByKey.check(history, reading.split() == Reading.Split.BY_OBJECT, checker);
        }
        Progress.current().checking(history.operations().size(), 0);
        return new Tally(checker.apply(history), 0, 0, 0);
    }

    public CheckResult result() {
        return tally.result();
    }
}
