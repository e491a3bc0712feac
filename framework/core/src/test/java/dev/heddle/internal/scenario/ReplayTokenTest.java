package dev.heddle.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Generators;
import dev.heddle.MisuseException;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Target;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Seeded properties of both versions of the token. */
class ReplayTokenTest {
    private static final int TOKENS = 300;
    private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_ =";

    private static CallFactory newCalls() {
        Target unused = Target.constructor(Object.class);
        ObjectTest test = new ObjectTest(unused);
        test.add(new OperationDeclaration("put", unused, List.of(Generators.longs(), Generators.strings())));
        return new CallFactory(test);
    }

    private static Plan draw(Random random) {
        CallFactory calls = newCalls();
        int threads = 1 + random.nextInt(3);
        List<List<PlannedCall>> parts = new ArrayList<>();
        while (parts.size() < threads + 2) {
            List<PlannedCall> part = new ArrayList<>();
            for (int left = random.nextInt(3); left > 0; left--) {
                int number = random.nextInt(8) == 0 ? calls.literals.pickOf(random.nextLong()) : random.nextInt(300);
                int text = random.nextInt(8) == 0
                        ? calls.literals.pickOf("a" + (char) random.nextInt(1 << 16))
                        : random.nextInt(300);
                part.add(calls.generate(0, new int[] {number, text}, random.nextInt(threads), 1));
            }
            parts.add(part);
        }
        return Plan.of(parts, random.nextInt(1 << 14));
    }

    private static String read(String token) {
        return ReplayToken.parse(token).plan(newCalls()).toString();
    }

    @Test
    void whatIsWrittenReadsBackTheSame() {
        Random random = new Random(1);
        Set<String> versions = new HashSet<>();
        for (int i = 0; i < TOKENS; i++) {
            Plan plan = draw(random);
            long seed = random.nextLong();
            String token = ReplayToken.encode(seed, plan, new int[] {i});
            assertThat(read(token)).isEqualTo(plan.toString());
            assertThat(ReplayToken.parse(token).seed).isEqualTo(seed);
            versions.add(token.substring(0, 2));
        }
        assertThat(versions).containsExactlyInAnyOrder("h1", "h2");
    }

    /** The check is one byte, so it cannot catch all damage. What it lets through must still not crash the reader. */
    @Test
    void damageIsRefusedOrChangesNothingInAllButOneCaseInHundreds() {
        Random random = new Random(2);
        int misread = 0;
        int tries = 20 * TOKENS;
        for (int i = 0; i < tries; i++) {
            Plan plan = draw(random);
            StringBuilder token = new StringBuilder(ReplayToken.encode(i, plan, new int[0]));
            int at = random.nextInt(token.length());
            switch (random.nextInt(3)) {
                case 0 -> token.setLength(at);
                case 1 -> token.deleteCharAt(at);
                default -> token.setCharAt(at, LETTERS.charAt(random.nextInt(LETTERS.length())));
            }
            try {
                misread += read(token.toString()).equals(plan.toString()) ? 0 : 1;
            } catch (MisuseException refusal) {
                assertThat(refusal).hasMessageContaining("token");
            }
        }
        assertThat(misread).isLessThan(tries / 250);
    }
}
