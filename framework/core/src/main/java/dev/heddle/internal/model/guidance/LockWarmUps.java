package dev.heddle.internal.model.guidance;

import dev.heddle.internal.model.harness.LockHarness;
import dev.heddle.vm.internal.Feedback;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Finds the numbers of uncontended rounds after which a lock's counter wraps round, or the lock does anything else new. */
public final class LockWarmUps {
    /** Enough to wrap a byte. */
    private static final int USUAL_ROUNDS = 300;

    /** Enough to wrap an array of this size, or a short. */
    private static final int MOST_ROUNDS = 66_000;

    private static final int MOST_WARM_UPS = 12;

    private LockWarmUps() {}

    /** In rising order, those just before and just after each such round. The harness is used up. */
    public static List<Integer> find(LockHarness harness) {
        Feedback feedback = new Feedback();
        harness.machine.meter().setFeedback(feedback);
        Set<Integer> features = new HashSet<>();
        Set<Integer> warmUps = new TreeSet<>();
        boolean goesOn = true;
        for (int round = 0, end = USUAL_ROUNDS; round < end && goesOn && warmUps.size() < MOST_WARM_UPS; round++) {
            feedback.clear();
            goesOn = harness.runUncontended(round);
            boolean isNew = !goesOn;
            for (int i = 0; i < feedback.featureCount(); i++) {
                isNew |= Feedback.isOwn(feedback.feature(i)) && features.add(feedback.feature(i));
            }
            for (Feedback.Comparison comparison :
                    round == USUAL_ROUNDS - 1 ? feedback.comparisons() : List.<Feedback.Comparison>of()) {
                if (comparison.left() < comparison.right() && comparison.right() < MOST_ROUNDS) {
                    end = Math.max(end, (int) comparison.right() + 2);
                }
            }
            if (isNew && round > harness.processes()) {
                warmUps.add(round - 1);
                if (goesOn) {
                    warmUps.add(round + 1);
                }
            }
        }
        return new ArrayList<>(warmUps);
    }
}
