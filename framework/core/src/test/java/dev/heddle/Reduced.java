package dev.heddle;

import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Reductions;
import java.util.List;

/** Lets tests set the switches of the reductions, and the limits that users cannot. */
public final class Reduced {
    /** None, each alone, and all. Those that work on simple steps need constants beside them. */
    public static final List<Reductions> CHOICES = List.of(
            Reductions.NONE,
            only(Reduction.CONSTANTS),
            only(Reduction.GUARDS),
            only(Reduction.TRUSTED_LOCKS),
            only(Reduction.LAST_THREAD),
            only(Reduction.KEPT_TRUNKS),
            only(Reduction.SHARED_FUTURES),
            only(Reduction.CONSTANTS).with(Reduction.CACHED_STEPS, true),
            only(Reduction.CONSTANTS).with(Reduction.COMMUTING_STEPS, true),
            Reductions.ALL);

    /** All but those that change only how fast the same states and steps are gone through. */
    public static final Reductions WITHOUT_CACHES = Reductions.ALL
            .with(Reduction.CACHED_STEPS, false)
            .with(Reduction.KEPT_TRUNKS, false)
            .with(Reduction.COMMUTING_STEPS, false);

    private Reduced() {}

    private static Reductions only(Reduction reduction) {
        return Reductions.NONE.with(reduction, true);
    }

    /** A check as small as a test's would otherwise be over before its second worker starts. */
    public static <T> ObjectCheck<T> withWorkersAtOnce(int count, ObjectCheck<T> check) {
        return check.workers(count).configure(settings -> settings.stepsAlone = 0);
    }

    public static <C extends Check<C>> C withRoomForTheJudge(long words, C check) {
        return check.configure(settings -> settings.mostJudgeWords = words);
    }

    /** Makes a search give its futures up the first time that it weighs them. */
    public static <C extends Check<C>> C withNoRoomForFutures(C check) {
        return check.configure(settings -> settings.mostFutureWords = 0);
    }

    /** Goes straight to the search that a large program gets. */
    public static <C extends Check<C>> C inVectors(C check) {
        return check.configure(settings -> settings.plainStates = 0);
    }

    /** For a specification that gathers what it is asked, and must not be asked about stale reads. */
    public static <C extends Check<C>> C withoutWeakSearch(C check) {
        return check.configure(settings -> settings.followsRacesUp = false);
    }

    public static <C extends Check<C>> C by(Reductions reductions, C check) {
        return check.configure(settings -> settings.reductions = reductions);
    }
}
