package example;

import static dev.heddle.Generators.distinctInts;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Verdict;
import dev.heddle.history.Specs;
import org.junit.jupiter.api.Test;

class MailboxTest {
    private static ObjectCheck<Mailbox> check(boolean wakesAll) {
        return Heddle.test(() -> new Mailbox(wakesAll))
                .operation("put", Mailbox::put, distinctInts())
                .operation("take", Mailbox::take)
                .against(Specs.queue(1));
    }

    @Test
    void callsBlockOnlyWhenTheyShould() {
        assertEquals(Verdict.VERIFIED, check(true).scenarios(500).verify().verdict());
    }

    @Test
    void notifyLosesAWakeUp() {
        assertEquals("deadlock", check(false).run().violation().orElseThrow().kind());
    }
}
