package dev.heddle.internal.scenario;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.OperationDeclaration;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Names a scenario and one of its schedules. The search is deterministic, so the scenario and the seed lead back to the
 * schedule, and a hash of the schedule tells whether they still do.
 *
 * <p>Version 1 is {@code h1-} and then, in URL-safe Base64, unsigned LEB128 numbers: the seed, the schedule's hash, and
 * the scenario, followed by one check byte. The scenario is 0 for none (a lock or a block); or 1 and the index of an
 * explicit one; or 2, the salt, the number of parts and each part's length and calls. A call is its operation's hash, its
 * thread, its Lincheck thread id and one pick for each argument.
 */
public final class ReplayToken {
    private static final String PREFIX = "h1-";
    private static final int NO_SCENARIO = 0;
    private static final int EXPLICIT = 1;
    private static final int GENERATED = 2;

    public final long seed;

    private final String text;
    private final ByteBuffer scenario;

    private ReplayToken(String text, ByteBuffer bytes) {
        this.text = text;
        seed = read(bytes);
        read(bytes);
        scenario = bytes.slice();
    }

    public static String encode(long seed, @Nullable Plan plan, int[] schedule) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        write(out, seed);
        write(out, Arrays.hashCode(schedule) & 0x1FFFFF);
        write(out, plan == null ? NO_SCENARIO : plan.isExplicit() ? EXPLICIT : GENERATED);
        if (plan != null && plan.isExplicit()) {
            write(out, plan.explicitIndex());
        } else if (plan != null) {
            write(out, plan.salt());
            write(out, plan.parts().size());
            for (List<PlannedCall> part : plan.parts()) {
                write(out, part.size());
                for (PlannedCall call : part) {
                    write(out, hashOf(call.operation));
                    write(out, call.thread);
                    write(out, call.lincheckThreadId);
                    for (int pick : call.picks) {
                        write(out, pick);
                    }
                }
            }
        }
        out.write(checkByte(out.toByteArray(), out.size()));
        return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(out.toByteArray());
    }

    public static ReplayToken parse(String token) {
        String text = token.strip();
        if (!text.startsWith(PREFIX)) {
            throw new MisuseException(
                    text.matches("h\\d+-.*")
                            ? "The replay token is from a newer Heddle. Upgrade to read it"
                            : "\"" + text + "\" is no replay token. Copy the one that starts with " + PREFIX
                                    + " from the report");
        }
        try {
            byte[] bytes = Base64.getUrlDecoder().decode(text.substring(PREFIX.length()));
            if (bytes.length > 0 && bytes[bytes.length - 1] == checkByte(bytes, bytes.length - 1)) {
                return new ReplayToken(text, ByteBuffer.wrap(bytes, 0, bytes.length - 1));
            }
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            throw damaged();
        }
        throw damaged();
    }

    private static MisuseException damaged() {
        return new MisuseException("The replay token is damaged. Copy the whole of it from the report");
    }

    public Plan plan(Calls calls) {
        ByteBuffer bytes = scenario.duplicate();
        try {
            long kind = read(bytes);
            int first = kind == NO_SCENARIO ? 0 : (int) read(bytes);
            if (kind == EXPLICIT && first >= 0 && first < calls.test.explicit.size()) {
                return calls.explicit(first, 0);
            }
            if (kind != GENERATED) {
                throw foreign();
            }
            List<List<PlannedCall>> parts = new ArrayList<>();
            for (long left = read(bytes); left > 0; left--) {
                List<PlannedCall> part = new ArrayList<>();
                for (long length = read(bytes); length > 0; length--) {
                    part.add(readCall(bytes, calls));
                }
                parts.add(part);
            }
            if (parts.size() < 2 || parts.size() - 2 > calls.threads()) {
                throw foreign();
            }
            return Plan.of(parts, first);
        } catch (BufferUnderflowException e) {
            throw damaged();
        }
    }

    private static PlannedCall readCall(ByteBuffer bytes, Calls calls) {
        long hash = read(bytes);
        int thread = (int) read(bytes);
        int lincheckThreadId = (int) read(bytes);
        for (int index = 0; index < calls.test.operations.size(); index++) {
            OperationDeclaration operation = calls.test.operations.get(index);
            if (hashOf(operation) == hash && thread >= 0 && thread < calls.threads()) {
                int[] picks = new int[operation.generators().size()];
                for (int i = 0; i < picks.length; i++) {
                    picks[i] = (int) read(bytes) & Integer.MAX_VALUE;
                }
                return calls.generate(index, picks, thread, lincheckThreadId);
            }
        }
        throw foreign();
    }

    private static MisuseException foreign() {
        return new MisuseException("The replay token is of a test with other operations, threads or scenarios. Use it"
                + " with the test and the options that printed it");
    }

    /** By name, so that a token outlives adding and reordering operations. */
    private static int hashOf(OperationDeclaration operation) {
        String overload = operation.body().lambda() == null
                ? Arrays.toString(operation.body().code().getParameterTypes())
                : "";
        return Math.floorMod((operation.name() + operation.generators().size() + overload).hashCode(), 2_097_143);
    }

    private static byte checkByte(byte[] bytes, int length) {
        return (byte) (Arrays.hashCode(Arrays.copyOf(bytes, length)) % 251);
    }

    private static void write(ByteArrayOutputStream out, long value) {
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.write(((int) rest & 0x7F) | 0x80);
        }
        out.write((int) rest);
    }

    private static long read(ByteBuffer bytes) {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    @Override
    public String toString() {
        return text;
    }
}
