package example;

import static dev.heddle.Generators.ints;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Check;
import dev.heddle.Functions;
import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Verdict;
import org.junit.jupiter.api.Test;

/** No test here says anything of time: Heddle sees that each object reads a clock, and finds out by how much to move it. */
class TimeTest {
    private static void expect(Verdict verdict, Check<?> check) {
        Result result = check.run();
        assertEquals(verdict, result.verdict(), result.report());
    }

    @Test
    void rateLimiters() {
        expect(Verdict.VERIFIED, Heddle.test(RateLimiter::new).operation("tryAcquire", RateLimiter::tryAcquire));
        expect(
                Verdict.VIOLATED,
                Heddle.test(ResettingRateLimiter::new).operation("tryAcquire", ResettingRateLimiter::tryAcquire));
    }

    private static Check<?> cache(Functions.Factory<ExpiringCache> factory) {
        return Heddle.test(factory)
                .voidOperation("put", ExpiringCache::put, ints(1, 2), ints(1, 2))
                .operation("get", ExpiringCache::get, ints(1, 2));
    }

    @Test
    void caches() {
        expect(Verdict.VERIFIED, cache(ExpiringCache::new));
        expect(Verdict.VIOLATED, cache(HastyCache::new));
    }

    private static Check<?> pool(Functions.Factory<TimedPool> factory) {
        return Heddle.test(factory)
                .operation("borrow", TimedPool::borrow)
                .voidOperation("giveBack", TimedPool::giveBack);
    }

    @Test
    void pools() {
        expect(Verdict.VERIFIED, pool(TimedPool::new));
        expect(Verdict.VIOLATED, pool(TrustingPool::new));
    }
}
