package dev.heddle.internal.scenario;

import dev.heddle.internal.description.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The scenarios of one shape, and how much of a check's work they have had. */
final class ShapeBudget {
    private static final int SMALL_SHARE = 4;

    /** The number of calls of each thread. */
    final List<Integer> shape;

    /** Whether the calls before build a state up, or are two at most. */
    final boolean deep;

    int scenarios;

    /** How often it found no new combination of operations. */
    int fallbacks;

    private int share;
    private double work;

    /**
     * Makes a budget.
     *
     * @param share its part of the work, against the other shapes'
     * @param delay how much work for each share the other shapes do before it starts
     */
    private ShapeBudget(List<Integer> shape, boolean deep, int share, int delay) {
        this.shape = shape;
        this.deep = deep;
        this.share = share;
        work = (double) delay * share;
    }

    static ShapeBudget exactly(int threads, int calls) {
        return new ShapeBudget(Collections.nCopies(threads, calls), false, 1, 0);
    }

    /** Most defects need two threads and three calls, so those shapes start first and get most. */
    static List<ShapeBudget> growing(int threads) {
        List<ShapeBudget> all = List.of(
                new ShapeBudget(List.of(1, 1), false, 12, 0),
                new ShapeBudget(List.of(2, 1), false, 30, 100),
                new ShapeBudget(List.of(1, 1), true, 6, 1500),
                new ShapeBudget(List.of(2, 1), true, 10, 2500),
                new ShapeBudget(List.of(3, 1), false, 8, 2500),
                new ShapeBudget(List.of(1, 1, 1), false, 8, 3000),
                new ShapeBudget(List.of(2, 2), false, 8, 3000),
                new ShapeBudget(List.of(4, 1), false, 5, 4000),
                new ShapeBudget(List.of(3, 1), true, 4, 5000),
                new ShapeBudget(List.of(6, 1), false, 3, 6000),
                new ShapeBudget(List.of(2, 1, 1), false, 5, 6000),
                new ShapeBudget(List.of(1, 1, 1), true, 3, 6000),
                new ShapeBudget(List.of(2, 2), true, 3, 6000),
                new ShapeBudget(List.of(3, 2), false, 3, 8000),
                new ShapeBudget(List.of(3, 3), false, 2, 8000),
                new ShapeBudget(List.of(2, 2, 2), false, 2, 8000));
        List<ShapeBudget> fitting = new ArrayList<>();
        for (ShapeBudget budget : all) {
            List<Integer> shape = new ArrayList<>(budget.shape);
            if (threads == Settings.UNSET || shape.size() <= Math.max(threads, 2)) {
                while (shape.size() < threads) {
                    shape.add(1);
                }
                fitting.add(new ShapeBudget(
                        threads == 1 ? shape.subList(0, 1) : shape,
                        budget.deep,
                        budget.share,
                        (int) budget.work / budget.share));
            }
        }
        return fitting;
    }

    /** Starts afresh, with no delay and with most of the work on the shapes that a search of all small scenarios does not reach. */
    void favourLarger() {
        int calls = 0;
        for (int own : shape) {
            calls += own;
        }
        share = deep ? share : calls <= 3 ? SMALL_SHARE : shape.size() > 2 && calls == 4 ? 4 * share : share;
        work = 0;
    }

    /** The budget with the least of this goes next. A costly scenario has to wait until its budget has saved up for it. */
    double turn(double stepsOfACall) {
        return (work + cost(stepsOfACall)) / share;
    }

    void charge(double stepsOfACall) {
        scenarios++;
        work += cost(stepsOfACall);
    }

    /** A guess at the steps of one search. Real counts would make the order depend on the workers and the shard. */
    private double cost(double stepsOfACall) {
        double cost = 1;
        for (int calls : shape) {
            cost *= 2 * (1 + calls * Math.sqrt(calls) * stepsOfACall);
        }
        return 100 + cost / 2;
    }
}
