package dev.heddle.vm.internal;

import java.util.List;

/**
 * The code that a test's operations can reach, and what of it ran.
 *
 * @param uncalled the subject's public methods that no operation leads to
 */
public record SourceCoverage(List<SourceFile> files, List<String> uncalled) {
    /**
     * The lines of one file, in order.
     *
     * @param place names a class of the file, and the file
     */
    public record SourceFile(Frame place, List<Line> lines) {}

    /** A line that has code. Each way that a test or a switch can go is a branch. */
    public record Line(int number, boolean ran, int branches, int branchesRun, int branchesRunInParallel) {
        public Line plus(Line other) {
            return new Line(
                    number,
                    ran || other.ran,
                    branches + other.branches,
                    branchesRun + other.branchesRun,
                    branchesRunInParallel + other.branchesRunInParallel);
        }
    }

    /** The sum of all lines. */
    public Line total() {
        Line total = new Line(0, false, 0, 0, 0);
        for (SourceFile file : files) {
            for (Line line : file.lines()) {
                total = total.plus(line);
            }
        }
        return total;
    }
}
