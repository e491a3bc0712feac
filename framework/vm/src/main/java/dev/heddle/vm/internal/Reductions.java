package dev.heddle.vm.internal;

import java.util.Arrays;

/** A set of reductions, as bits. */
@SuppressWarnings("EnumOrdinal") // The bits are never stored.
public record Reductions(int bits) {
    public static final Reductions ALL = new Reductions((1 << Reduction.values().length) - 1);
    public static final Reductions NONE = new Reductions(0);

    public boolean has(Reduction reduction) {
        return (bits >> reduction.ordinal() & 1) != 0;
    }

    public Reductions with(Reduction reduction, boolean on) {
        int bit = 1 << reduction.ordinal();
        return new Reductions(on ? bits | bit : bits & ~bit);
    }

    /** Leaves out those that take no account of views. */
    public Reductions forViews() {
        return with(Reduction.CACHED_STEPS, false)
                .with(Reduction.COMMUTING_STEPS, false)
                .with(Reduction.CARTESIAN_STEPS, false);
    }

    /** For runs that keep no states, and so have no hashes to look steps up by. */
    public Reductions forSampling() {
        return with(Reduction.CACHED_STEPS, false);
    }

    /** Leaves out those that hide waiting, or change how many steps a call takes. */
    public Reductions forLiveness() {
        return with(Reduction.GUARDS, false)
                .with(Reduction.TRUSTED_LOCKS, false)
                .with(Reduction.LAST_THREAD, false)
                .with(Reduction.CARTESIAN_STEPS, false);
    }

    @Override
    public String toString() {
        return Arrays.stream(Reduction.values()).filter(this::has).toList().toString();
    }
}
