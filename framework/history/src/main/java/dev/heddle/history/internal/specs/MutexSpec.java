package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.internal.signatures.Returns;
import org.jspecify.annotations.Nullable;

/** A lock with no owner. The state says whether it is held. */
public final class MutexSpec extends ReadySpec<Boolean, MutexSpec.Op> {
    enum Op {
        LOCK,
        TRY_LOCK,
        UNLOCK,
        IS_LOCKED
    }

    public MutexSpec() {
        super(new Vocabulary<Op>("mutex")
                .add(Op.LOCK, 0, "lock", "acquire", "lockInterruptibly")
                .add(Op.TRY_LOCK, 0, "tryLock", "tryAcquire")
                .add(Op.UNLOCK, 0, "unlock", "release")
                .add(Op.IS_LOCKED, 0, "isLocked"));
    }

    @Override
    public Boolean initialState() {
        return false;
    }

    @Override
    public @Nullable Outcome<Boolean> apply(Boolean held, Call call) {
        return switch (meaningOf(call)) {
            case LOCK -> held ? null : new Outcome<>(null, true);
            case TRY_LOCK -> new Outcome<>(!held, true);
            case UNLOCK -> held ? new Outcome<>(null, false) : throwing(IllegalMonitorStateException.class, false);
            case IS_LOCKED -> new Outcome<>(held, held);
        };
    }

    @Override
    Returns returns(Call call) {
        return switch (meaningOf(call)) {
            case LOCK, UNLOCK -> Returns.SIGNAL;
            case TRY_LOCK -> Returns.SUCCESS;
            case IS_LOCKED -> Returns.FLAG;
        };
    }

    @Override
    public boolean isReadOnly(Call call, @Nullable Object result) {
        return meaningOf(call) == Op.IS_LOCKED || isFalse(result);
    }
}
