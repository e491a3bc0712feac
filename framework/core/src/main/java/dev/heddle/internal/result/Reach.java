package dev.heddle.internal.result;

import dev.heddle.vm.internal.SourceCoverage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How far the scenarios of a check without a violation got.
 *
 * @param outcomes by operation and kind of outcome, the number of scenarios that had it
 */
public record Reach(
        SourceCoverage source,
        Map<String, Map<String, Integer>> outcomes,
        @Nullable Completeness completeness) {
    /** The share of the branches that ran, in percent and rounded down. */
    public int percent() {
        SourceCoverage.Line total = source.total();
        return total.branches() == 0 ? 100 : 100 * total.branchesRun() / total.branches();
    }

    /** Each line that never ran, as "Queue.java:12". */
    public List<String> linesNeverRun() {
        List<String> places = new ArrayList<>();
        for (SourceCoverage.SourceFile file : source.files()) {
            for (SourceCoverage.Line line : file.lines()) {
                if (!line.ran() && line.number() > 0) {
                    places.add(file.place().file() + ":" + line.number());
                }
            }
        }
        return places;
    }
}
