package dev.heddle.compatibility.tokens;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Base64;

/** Writes an h1 token with chosen picks, since a search shrinks its own towards 0. The layout is in docs/reports.md. */
final class PickedToken {
    /** Small ones, the ends of the alphabet, the index of zero, both ends of the negatives, and large ones. */
    private static final int[] PICKS = {
        0, 1, 2, 3, 6, 7, 10, 25, 26, 99, 100, 101, 102, 199, 200, 201, 702, 65_535, 1_000_003, Integer.MAX_VALUE - 1
    };

    private static final int HASH_MODULUS = 2_097_143;
    private static final int CHECK_MODULUS = 251;
    private static final int FIELDS_BEFORE_SCENARIO = 9;
    private static final int GENERATED = 2;
    private static final int THREADS = 2;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    private PickedToken() {}

    /** Each operation is given as a token hashes it: its name, its arity and, for a method, its parameter types. */
    static String of(String operation, String lastOperation) {
        PickedToken token = new PickedToken();
        token.write(new int[FIELDS_BEFORE_SCENARIO]);
        int salt = 0;
        token.write(GENERATED, salt, THREADS + 2, PICKS.length);
        for (int pick : PICKS) {
            token.write(hash(operation), 0, 0, pick);
        }
        for (int thread = 0; thread < THREADS; thread++) {
            token.write(1, hash(operation), thread, thread + 1, 4 + thread);
        }
        token.write(2, hash(operation), 1, THREADS + 1, 8);
        token.write(hash(lastOperation), 0, THREADS + 1);
        token.bytes.write(Arrays.hashCode(token.bytes.toByteArray()) % CHECK_MODULUS);
        return "h1-" + Base64.getUrlEncoder().withoutPadding().encodeToString(token.bytes.toByteArray());
    }

    private static int hash(String operation) {
        return Math.floorMod(operation.hashCode(), HASH_MODULUS);
    }

    private void write(int... numbers) {
        for (int number : numbers) {
            int rest = number;
            for (; rest > 0x7F; rest >>>= 7) {
                bytes.write((rest & 0x7F) | 0x80);
            }
            bytes.write(rest);
        }
    }
}
