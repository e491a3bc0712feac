package dev.heddle;

import dev.heddle.vm.internal.Reductions;
import java.util.List;

/** Lets tests set the switches of the machine's reductions. */
public final class Reduced {
    /** None, each alone (the step cache needs constants), and all. */
    public static final List<Reductions> CHOICES = List.of(
            Reductions.NONE,
            new Reductions(true, false, false, false, false),
            new Reductions(false, true, false, false, false),
            new Reductions(false, false, true, false, false),
            new Reductions(false, false, false, true, false),
            new Reductions(true, false, false, false, true),
            Reductions.ALL);

    private Reduced() {}

    public static <C extends Check<C>> C by(Reductions reductions, C check) {
        return check.configure(settings -> settings.reductions = reductions);
    }
}
