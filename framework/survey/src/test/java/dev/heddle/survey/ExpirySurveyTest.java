package dev.heddle.survey;

import static dev.heddle.Generators.ints;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.cache.CacheBuilder;
import dev.heddle.Functions;
import dev.heddle.Heddle;
import dev.heddle.Result;
import java.time.Duration;
import java.util.concurrent.ConcurrentMap;
import org.junit.jupiter.api.Test;

/** The caches of Guava and Caffeine, with their own tickers, while time passes. */
class ExpirySurveyTest {
    private static final Duration LIFE = Duration.ofMinutes(10);

    private static ConcurrentMap<Integer, Integer> guava() {
        return CacheBuilder.newBuilder()
                .concurrencyLevel(1)
                .expireAfterWrite(LIFE)
                .<Integer, Integer>build()
                .asMap();
    }

    private static ConcurrentMap<Integer, Integer> caffeine() {
        return Caffeine.newBuilder()
                .executor(Runnable::run)
                .expireAfterWrite(LIFE)
                .<Integer, Integer>build()
                .asMap();
    }

    private static void expiresAtomically(Functions.Factory<ConcurrentMap<Integer, Integer>> cache) {
        Result result = Heddle.test(cache)
                .operation("putIfAbsent", ConcurrentMap::putIfAbsent, ints(1, 1), ints(1, 2))
                .operation("get", ConcurrentMap::get, ints(1, 1))
                .threads(2)
                .calls(1)
                .scenarios(Integer.getInteger("survey.scenarios", 12))
                .run();
        Checks.holds(result);
        assertThat(result.report().replaceAll("\\s+", " "))
                .contains("let time pass between calls, by", "5 min, 10 min");
    }

    private static void expiresOnTime(Functions.Factory<ConcurrentMap<Integer, Integer>> factory) {
        Checks.holds(Heddle.explore(() -> {
                    ConcurrentMap<Integer, Integer> cache = factory.create();
                    cache.put(1, 7);
                    Heddle.passTime(LIFE.minusMillis(1));
                    assertEquals(7, cache.get(1));
                    Heddle.passTime(Duration.ofMillis(1));
                    assertNull(cache.get(1));
                })
                .run());
    }

    @Test
    void guavasCache() {
        expiresOnTime(ExpirySurveyTest::guava);
        expiresAtomically(ExpirySurveyTest::guava);
    }

    @Test
    void caffeinesCache() {
        expiresOnTime(ExpirySurveyTest::caffeine);
        expiresAtomically(ExpirySurveyTest::caffeine);
    }
}
