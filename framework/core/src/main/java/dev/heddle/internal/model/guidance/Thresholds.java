package dev.heddle.internal.model.guidance;

import dev.heddle.vm.internal.Feedback;
import java.util.List;

/** Tells from two like calls how far it is to a comparison that has never turned. */
final class Thresholds {
    private Thresholds() {}

    /** How many more such calls would make the operands of some comparison equal for the first time; 0 if none would. */
    static long nearest(SequenceRunner runner, List<Feedback.Comparison> earlier, List<Feedback.Comparison> later) {
        long nearest = 0;
        for (Feedback.Comparison now : later) {
            for (Feedback.Comparison then : earlier) {
                long gap = now.right() - now.left();
                long closing = then.right() - then.left() - gap;
                boolean hasTurned =
                        runner.hasSeen(now.site(), Feedback.LESS) && runner.hasSeen(now.site(), Feedback.GREATER);
                if (then.site() == now.site() && !hasTurned && closing != 0 && gap / closing > 0) {
                    nearest = nearest == 0 ? gap / closing : Math.min(nearest, gap / closing);
                }
            }
        }
        return nearest;
    }
}
