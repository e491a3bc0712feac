package dev.heddle.internal.model.search;

import static dev.heddle.internal.model.harness.Futures.NOTHING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.model.harness.EventTrees;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OpenComponentsTest {
    private static final int FIRST_EVENT = 1;
    private static final int SECOND_EVENT = 2;

    private final EventTrees futures = new EventTrees(() -> {});
    private final OpenComponents components = new OpenComponents();

    @BeforeEach
    void reset() {
        components.reset(futures);
    }

    private void leaveForAnEnd(int end, int event, boolean optional) {
        components.enter(end);
        components.close();
        components.link(end, event, optional);
    }

    @Test
    void theStatesOfACycleShareEveryWayOutOfIt() {
        components.enter(0);
        components.enter(1);
        leaveForAnEnd(2, FIRST_EVENT, false);
        components.link(0, NOTHING, false);
        leaveForAnEnd(3, SECOND_EVENT, false);
        assertThat(components.beginsWith(0)).isTrue();
        assertThat(components.isAtRest()).isFalse();
        components.close();
        int both = futures.union(futures.prefix(FIRST_EVENT, NOTHING), futures.prefix(SECOND_EVENT, NOTHING));
        assertThat(components.futureOf(0)).isEqualTo(components.futureOf(1)).isEqualTo(both);
    }

    @Test
    void anOptionalWayOutIsPartOfTheFutureButLeavesTheRunAtRest() {
        components.enter(0);
        leaveForAnEnd(1, FIRST_EVENT, true);
        assertThat(components.isAtRest()).isTrue();
        components.close();
        assertThat(components.futureOf(0)).isEqualTo(futures.prefix(FIRST_EVENT, NOTHING));
    }
}
