package dev.heddle.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.Property;
import dev.heddle.Reduced;
import dev.heddle.Result;
import dev.heddle.vm.internal.Reductions;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Random would-be locks get the same verdicts with and without the reductions that stay on for liveness. */
class LockReductionsTest {
    private static final int PROGRAMS = Integer.getInteger("programs", 40);

    /** Each process has a script to enter and one to leave. */
    record ScriptedLock(ScriptedObject object) {
        void lock(int process) {
            object.run(process);
        }

        void unlock(int process) {
            object.run(2 + process);
        }
    }

    private static Result check(Instruction[][] scripts, Reductions reductions) {
        return Reduced.by(reductions, Heddle.lock(() -> new ScriptedLock(new ScriptedObject(scripts))))
                .run();
    }

    private static List<String> verdicts(Result result) {
        // A variable that nobody writes is no shared one, and only a lock that deadlocks can spin on such a thing.
        boolean live =
                result.properties().get(Property.DEADLOCK_FREEDOM).verdict().holds();
        return result.properties().entrySet().stream()
                .filter(entry -> live || entry.getKey() != Property.LOCAL_SPINNING)
                .map(entry -> entry.getKey() + " " + entry.getValue().verdict()
                        + entry.getValue().processes())
                .toList();
    }

    @Test
    void noVerdictChanges() {
        Set<String> seen = new HashSet<>();
        for (int seed = 0, compared = 0; compared < PROGRAMS; seed++) {
            Instruction[][] scripts = Instruction.scripts(new Random(seed * 0x9E3779B97F4A7C15L), 4, 2, true);
            // The inside of a ReentrantLock has too many states for a quick test.
            if (!Arrays.stream(scripts)
                    .flatMap(Arrays::stream)
                    .toList()
                    .contains(new Instruction(Instruction.Code.LOCK, 2))) {
                compared++;
                Result cached = check(scripts, Reductions.ALL);
                Result interpreted = check(scripts, Reduced.WITHOUT_CACHES);
                assertThat(cached.report()).as("seed " + seed).isEqualTo(interpreted.report());
                assertThat(verdicts(cached)).as("seed " + seed).isEqualTo(verdicts(check(scripts, Reductions.NONE)));
                seen.addAll(verdicts(cached));
            }
        }
        assertThat(seen)
                .contains(
                        "deadlock-freedom verified[]", "deadlock-freedom violated[]", "starvation-freedom verified[]");
    }
}
