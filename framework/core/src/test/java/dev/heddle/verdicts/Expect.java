package dev.heddle.verdicts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Check;
import dev.heddle.Functions;
import dev.heddle.MisuseException;
import dev.heddle.Result;
import dev.heddle.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Runs a check, and asserts its verdict and what its report says. */
final class Expect {
    private Expect() {}

    static Result verified(Check<?> check, String... said) {
        return expect(Verdict.VERIFIED, check, said);
    }

    static Result passed(Check<?> check, String... said) {
        return expect(Verdict.PASSED, check, said);
    }

    static Result undecided(Check<?> check, String... said) {
        return expect(Verdict.UNDECIDED, check, said);
    }

    /** The failure's token must lead to the same schedule. */
    static Result violated(Check<?> check, String... said) {
        Result result = expect(Verdict.VIOLATED, check, said);
        expect(Verdict.VIOLATED, check.replay(result.violation().orElseThrow().replay()), "This is the schedule");
        return result;
    }

    static void refused(Supplier<Check<?>> check, String said) {
        assertThatThrownBy(() -> check.get().run())
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining(said);
    }

    static String text(Result result) {
        return result.report().replaceAll("\\s+", " ");
    }

    private static Result expect(Verdict verdict, Check<?> check, String... said) {
        Result result = check.run();
        assertThat(result.verdict()).as(result.report()).isEqualTo(verdict);
        for (String each : said) {
            assertThat(text(result)).contains(each);
        }
        return result;
    }

    static Thread start(Runnable work) {
        Thread thread = new Thread(work);
        thread.start();
        return thread;
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Runs each on a thread of its own, and waits for them all. */
    static void together(Runnable... work) throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (Runnable each : work) {
            threads.add(start(each));
        }
        for (Thread thread : threads) {
            thread.join();
        }
    }

    static Runnable unchecked(Functions.Block block) {
        return () -> {
            try {
                block.run();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        };
    }

    static void ensure(boolean condition) {
        if (!condition) {
            throw new AssertionError("not so");
        }
    }
}
