package dev.heddle.vm.internal.exec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.vm.internal.Invocation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Undo brings a state back, and fingerprints tell states apart exactly when the guest could. */
class StatesTest {
    private static int total;

    private final Guest guest = new Guest();

    static final class Pair {
        int[] left;
        int[] right;
        long number;
    }

    @Test
    void undoRestoresContentsAndFingerprints() {
        guest.construct(TreeMap::new);
        guest.machine.beginSearch();
        Random random = new Random(1);
        Deque<List<Object>> path = new ArrayDeque<>();
        Function<Object, String> contents = map -> map + " " + total;
        for (int round = 0; round < 400; round++) {
            if (path.isEmpty() || random.nextInt(5) < 3) {
                path.push(List.of(guest.apply(contents), guest.fingerprint(), guest.machine.mark()));
                int key = random.nextInt(30);
                guest.apply((Map<Integer, String> map) -> map.remove(key) == null ? map.put(key, "v" + total++) : null);
                assertThat(guest.fingerprint()).isNotEqualTo(path.peek().get(1));
            } else {
                List<Object> saved = path.pop();
                guest.machine.release((Integer) saved.get(2));
                assertEquals(saved.get(1), guest.fingerprint());
                assertEquals(saved.get(0), guest.apply(contents));
            }
        }
        assertEquals(0, total, "the host's static field");
    }

    @Test
    void garbageAndTheOrderOfAllocationDoNotShow() {
        assertThat(fingerprintsAfter(List.of(
                        pair -> {
                            pair.left = array(1);
                            pair.right = array(2);
                        },
                        pair -> {
                            pair.right = array(2);
                            pair.left = array(1);
                        },
                        pair -> {
                            pair.left = array(7, 8, 9);
                            pair.number++;
                            total++;
                            pair.right = array(2);
                            pair.left = array(1);
                            pair.number--;
                            total--;
                        })))
                .hasSize(1);
    }

    @Test
    void anObjectThatAFingerprintHasSeenCanStillBecomeGarbage() {
        guest.construct(Pair::new);
        guest.machine.beginSearch();
        List<Long> empty = guest.fingerprint();
        guest.apply((Pair pair) -> pair.left = array(1));
        List<Long> filled = guest.fingerprint();
        guest.apply((Pair pair) -> pair.left[0]++);
        assertThat(guest.fingerprint()).isNotIn(empty, filled);
        guest.apply((Pair pair) -> pair.left = null);
        assertThat(guest.fingerprint()).isEqualTo(empty);
    }

    @Test
    void whatTheGuestCanSeeShows() {
        List<Consumer<Pair>> changes = List.of(
                pair -> {},
                pair -> total++,
                pair -> pair.number = 1,
                pair -> pair.number = 1L << 32,
                pair -> pair.left = array(),
                pair -> pair.left = array(0),
                pair -> pair.left = array(1),
                pair -> pair.right = array(0),
                pair -> {
                    pair.left = array(0);
                    pair.right = array(0);
                },
                pair -> {
                    pair.left = array(0);
                    pair.right = pair.left;
                },
                pair -> Thread.currentThread().interrupt());
        assertThat(fingerprintsAfter(changes)).hasSameSizeAs(changes);
    }

    private Set<List<Long>> fingerprintsAfter(List<Consumer<Pair>> changes) {
        guest.construct(Pair::new);
        guest.machine.beginSearch();
        int start = guest.machine.mark();
        Set<List<Long>> fingerprints = new HashSet<>();
        for (Consumer<Pair> change : changes) {
            assertThat(guest.call(Guest.method(Consumer.class, "accept"), change, Invocation.SUBJECT))
                    .isNull();
            fingerprints.add(guest.fingerprint());
            guest.machine.undo(start);
        }
        return fingerprints;
    }

    /** Where an array was made is part of a state, so all of these come from one place. */
    private static int[] array(int... values) {
        int[] array = new int[values.length];
        System.arraycopy(values, 0, array, 0, values.length);
        return array;
    }
}
