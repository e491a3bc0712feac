package dev.heddle.internal.scenario;

import dev.heddle.internal.description.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The scenarios of one shape, and how much of a check's work they have had. */
final class Stage {
    /** The number of calls of each thread. */
    final List<Integer> shape;

    /** Whether the calls before build a state up, or are two at most. */
    final boolean deep;

    int scenarios;

    /** How often it found no new combination of operations. */
    int fallbacks;

    private final int share;
    private double work;

    /**
     * Makes a stage.
     *
     * @param share its part of the work, against the other stages'
     * @param delay how much work for each share the other stages do before it starts
     */
    private Stage(List<Integer> shape, boolean deep, int share, int delay) {
        this.shape = shape;
        this.deep = deep;
        this.share = share;
        work = (double) delay * share;
    }

    static Stage exactly(int threads, int calls) {
        return new Stage(Collections.nCopies(threads, calls), false, 1, 0);
    }

    /** Most defects need two threads and three calls, so those shapes start first and get most. */
    static List<Stage> growing(int threads) {
        List<Stage> all = List.of(
                new Stage(List.of(1, 1), false, 12, 0),
                new Stage(List.of(2, 1), false, 30, 100),
                new Stage(List.of(1, 1), true, 6, 1500),
                new Stage(List.of(2, 1), true, 10, 2500),
                new Stage(List.of(3, 1), false, 8, 2500),
                new Stage(List.of(1, 1, 1), false, 8, 3000),
                new Stage(List.of(2, 2), false, 8, 3000),
                new Stage(List.of(4, 1), false, 5, 4000),
                new Stage(List.of(3, 1), true, 4, 5000),
                new Stage(List.of(6, 1), false, 3, 6000),
                new Stage(List.of(2, 1, 1), false, 5, 6000),
                new Stage(List.of(1, 1, 1), true, 3, 6000),
                new Stage(List.of(2, 2), true, 3, 6000),
                new Stage(List.of(3, 2), false, 3, 8000),
                new Stage(List.of(3, 3), false, 2, 8000),
                new Stage(List.of(2, 2, 2), false, 2, 8000));
        List<Stage> fitting = new ArrayList<>();
        for (Stage stage : all) {
            List<Integer> shape = new ArrayList<>(stage.shape);
            if (threads == Settings.UNSET || shape.size() <= Math.max(threads, 2)) {
                while (shape.size() < threads) {
                    shape.add(1);
                }
                fitting.add(new Stage(
                        threads == 1 ? shape.subList(0, 1) : shape,
                        stage.deep,
                        stage.share,
                        (int) stage.work / stage.share));
            }
        }
        return fitting;
    }

    /** The stage with the least of this goes next. A costly scenario has to wait until its stage has saved up for it. */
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
