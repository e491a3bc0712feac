package dev.heddle.verdicts;

import static dev.heddle.Generators.*;
import static dev.heddle.verdicts.Expect.*;

import dev.heddle.BlockCheck;
import dev.heddle.Heddle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** Printing and logging call the code that they really call, under the locks that they really hold. */
class OutputTest {
    private static final Logger LOG = Logger.getLogger(OutputTest.class.getName());

    static final class Account {
        synchronized void whileLocked(Runnable work) {
            work.run();
        }

        @Override
        public synchronized String toString() {
            return "account";
        }
    }

    private static BlockCheck showing(Runnable underLock, Consumer<Account> show) {
        return Heddle.explore(() -> {
            Account account = new Account();
            together(() -> account.whileLocked(underLock), () -> show.accept(account));
        });
    }

    @Test
    void printfHoldsTheStreamWhileItCallsToString() {
        violated(showing(() -> System.out.println(1), account -> System.out.printf("%s%n", account)), "Deadlock");
        verified(showing(() -> System.err.println(1), account -> System.out.printf("%s%n", account)));
        verified(showing(() -> System.out.println(1), account -> System.out.println(account)));
    }

    @Test
    void printingWaitsForAThreadThatHasLockedTheStream() {
        violated(
                showing(() -> System.out.print("x"), account -> {
                    synchronized (System.out) {
                        account.whileLocked(() -> {});
                    }
                }),
                "Deadlock");
    }

    @Test
    void aHandlerIsHeldWhileItFormatsAtALevelThatIsOn() {
        violated(showing(() -> LOG.info("x"), account -> LOG.log(Level.INFO, "{0}", account)), "Deadlock");
        violated(
                showing(
                        () -> LOG.info("x"),
                        account -> System.getLogger("any").log(System.Logger.Level.INFO, "{0}", account)),
                "Deadlock");
        verified(showing(() -> LOG.info("x"), account -> LOG.log(Level.FINE, "{0}", account)));
        verified(showing(() -> LOG.info("x"), account -> LOG.info(account::toString)));
    }

    private static String broken() {
        throw new IllegalStateException("in the message");
    }

    @Test
    void aSupplierRunsOnlyAtALevelThatIsOn() {
        violated(Heddle.explore(() -> LOG.warning(OutputTest::broken)), "in the message");
        violated(
                Heddle.explore(() -> System.getLogger("any").log(System.Logger.Level.ERROR, OutputTest::broken)),
                "in the message");
        violated(Heddle.explore(() -> ensure(!LOG.isLoggable(Level.INFO))));
        verified(Heddle.explore(() -> LOG.fine(OutputTest::broken)));
    }

    @Test
    void printingAListBesideAnAddThrows() {
        violated(
                Heddle.explore(() -> {
                    List<Integer> items = new ArrayList<>(List.of(1));
                    together(() -> items.add(2), () -> System.out.format("%s", items));
                }),
                "ConcurrentModificationException");
    }

    @Test
    void printingAStackTraceAsksTheExceptionForItsMessage() {
        violated(
                Heddle.explore(() -> new RuntimeException() {
                    private static final long serialVersionUID = 1;

                    @Override
                    public String getMessage() {
                        return broken();
                    }
                }.printStackTrace()),
                "in the message");
    }

    static final class CountingHandler extends Handler {
        int count;

        @Override
        public void publish(LogRecord record) {
            count++;
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }

    @Test
    void aHandlerOfTheUsersOwnIsChecked() {
        violated(
                Heddle.explore(() -> {
                    CountingHandler handler = new CountingHandler();
                    LOG.addHandler(handler);
                    together(() -> LOG.info("one"), () -> LOG.info("two"));
                    ensure(handler.count == 2);
                }),
                "count");
    }
}
