package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.internal.signatures.Returns;
import org.jspecify.annotations.Nullable;

/** A counting semaphore. The state is the number of free permits. */
public final class SemaphoreSpec extends ReadySpec<Long, SemaphoreSpec.Op> {
    enum Op {
        ACQUIRE,
        TRY_ACQUIRE,
        RELEASE,
        AVAILABLE,
        DRAIN
    }

    private final long permits;

    public SemaphoreSpec(int permits) {
        super(new Vocabulary<Op>("semaphore")
                .add(Op.ACQUIRE, 0, "acquire", "acquireUninterruptibly", "down", "P")
                .add(Op.ACQUIRE, 1, "acquire", "acquireUninterruptibly")
                .add(Op.TRY_ACQUIRE, 0, "tryAcquire")
                .add(Op.TRY_ACQUIRE, 1, "tryAcquire")
                .add(Op.TRY_ACQUIRE, 2, "tryAcquire")
                .add(Op.RELEASE, 0, "release", "up", "signal", "V")
                .add(Op.RELEASE, 1, "release")
                .add(Op.AVAILABLE, 0, "availablePermits")
                .add(Op.DRAIN, 0, "drainPermits"));
        this.permits = permits;
    }

    @Override
    public Long initialState() {
        return permits;
    }

    @Override
    public @Nullable Outcome<Long> apply(Long free, Call call) {
        Op op = meaningOf(call);
        // Two arguments are a time-out and its unit.
        long amount = call.arguments().size() == 1 ? integerArgument(call, 0) : 1;
        if (amount < 0) {
            return throwing(IllegalArgumentException.class, free);
        }
        return switch (op) {
            case ACQUIRE -> free < amount ? null : new Outcome<>(null, free - amount);
            case TRY_ACQUIRE -> free < amount ? new Outcome<>(false, free) : new Outcome<>(true, free - amount);
            case RELEASE -> new Outcome<>(null, free + amount);
            case AVAILABLE -> returning(free, free);
            case DRAIN -> returning(free, 0L);
        };
    }

    @Override
    Returns returns(Call call) {
        return switch (meaningOf(call)) {
            case ACQUIRE, RELEASE -> Returns.NOTHING;
            case TRY_ACQUIRE -> Returns.SUCCESS;
            case AVAILABLE, DRAIN -> Returns.VALUE;
        };
    }

    @Override
    public boolean isReadOnly(Call call, @Nullable Object result) {
        return meaningOf(call) == Op.AVAILABLE || isFalse(result);
    }
}
