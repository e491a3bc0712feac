package dev.heddle.internal.host.threads;

import dev.heddle.internal.result.Obstacle;
import dev.heddle.vm.internal.Frame;
import java.util.List;

/** The check cannot go on. */
public final class UndecidedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Obstacle obstacle;

    public UndecidedException(String cause, List<Frame> stack, String wayOut) {
        super(cause + ". " + wayOut, null, false, false);
        obstacle = new Obstacle(cause, stack, wayOut);
    }

    public Obstacle obstacle() {
        return obstacle;
    }
}
