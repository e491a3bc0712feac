package example;

import static dev.heddle.Property.STARVATION_FREEDOM;
import static dev.heddle.assertj.HeddleAssertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.testsuites.LockSuite;
import org.junit.jupiter.api.Test;

/** The suite makes a test of each property. */
class PetersonLockTest extends LockSuite {
    @Override
    protected Object create(int processes) {
        return new PetersonLock();
    }

    @Test
    void petersonIsFair() {
        Result result = Heddle.lock(PetersonLock::new).doorway("doorway").run();
        assertThat(result).satisfiesProperty(STARVATION_FREEDOM).hasBoundedWaiting(1);
    }
}
