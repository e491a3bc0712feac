package dev.heddle.internal.scenario;

import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Strategy;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.util.Counts;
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
 * <p>Version 1 is {@code h1-} and then, in URL-safe Base64, unsigned LEB128 numbers: the seed, the schedule's hash, the
 * {@link Context} and the scenario, followed by one check byte. {@code docs/reports.md} has the layout. Version 2 is
 * for a scenario that version 1 cannot hold: one with literals, or with threads that the test does not know of. Version 3 is version 2 with the
 * {@link #route} after the context.
 */
public final class ReplayToken {
    private static final String PREFIX = "h1-";
    private static final String SECOND_PREFIX = "h2-";

    private static final String THIRD_PREFIX = "h3-";

    /** As a {@link #route}: the search without the partial-order reduction, and then the search for the fewest switches. */
    public static final long PLAIN_ROUTE = 0;

    /** As a route: any of the searches, and any way of shortening. */
    public static final long FULL_ROUTE = 1;

    /** The routes from this one up each name a sampled run. */
    public static final long FIRST_RUN = 2;

    /** In place of a pick, these say that a literal follows. */
    private static final long NUMBER = 1L << 31;

    private static final long TEXT = NUMBER + 1;
    private static final int MOST_DEFAULT_THREADS = 3;
    private static final int NO_SCENARIO = 0;
    private static final int EXPLICIT = 1;
    private static final int GENERATED = 2;
    private static final int HASH_MASK = 0x1FFFFF;

    // A token holds indices into these two lists, so they may grow only at their ends.
    private static final List<Strategy> STRATEGIES = List.of(Strategy.MODEL, Strategy.STRESS, Strategy.LINCHECK);
    private static final List<Property> PROPERTIES = List.of(
            Property.MUTUAL_EXCLUSION,
            Property.DEADLOCK_FREEDOM,
            Property.STARVATION_FREEDOM,
            Property.RACE_FREEDOM,
            Property.OBSTRUCTION_FREEDOM,
            Property.LOCK_FREEDOM,
            Property.WAIT_FREEDOM,
            Property.LINEARIZABILITY,
            Property.BOUNDED_EXIT,
            Property.FCFS,
            Property.BOUNDED_WAITING,
            Property.LOCAL_SPINNING,
            Property.ABORTABILITY,
            Property.REENTRANCY,
            Property.CONCURRENT_READING,
            Property.READER_STARVATION_FREEDOM,
            Property.WRITER_STARVATION_FREEDOM,
            Property.JAVA_MEMORY_MODEL,
            Property.AGREEMENT,
            Property.VALIDITY);

    /** A test's bounds, each of which may be unset. For a lock, threads are its processes and calls its rounds. */
    public record Shape(int threads, int calls, int stepBound) {
        public static final Shape NONE = new Shape(Settings.UNSET, Settings.UNSET, Settings.UNSET);
    }

    /**
     * What besides the scenario and the seed steers the search.
     *
     * @param subject a hash of the name of what was checked
     */
    public record Context(Strategy strategy, List<Property> required, int subject, Shape shape, int maxStates) {}

    public final long seed;
    public final Context context;

    /** How the schedule was found. */
    public final long route;

    private final String text;
    private final int schedule;
    private final ByteBuffer scenario;

    private ReplayToken(String text, ByteBuffer bytes) {
        this.text = text;
        seed = read(bytes);
        schedule = readUpTo(bytes, HASH_MASK);
        Strategy strategy = STRATEGIES.get(readUpTo(bytes, STRATEGIES.size() - 1));
        int bits = readUpTo(bytes, (1 << PROPERTIES.size()) - 1);
        List<Property> required = new ArrayList<>();
        for (int i = 0; i < PROPERTIES.size(); i++) {
            if ((bits >> i & 1) != 0) {
                required.add(PROPERTIES.get(i));
            }
        }
        int subject = readUpTo(bytes, HASH_MASK);
        Shape shape = new Shape(readCount(bytes, Counts.MAX_THREADS), readCount(bytes, Counts.MAX_CALLS), (int)
                (readUpTo(bytes, Integer.MAX_VALUE) - 1L));
        context = new Context(strategy, required, subject, shape, readCount(bytes, Integer.MAX_VALUE));
        route = text.startsWith(THIRD_PREFIX) ? read(bytes) : PLAIN_ROUTE;
        if (route < 0) {
            throw damaged();
        }
        scenario = bytes.slice();
        readUpTo(bytes, GENERATED);
    }

    /** A strategy's part of a token, which {@link #complete} finishes. */
    public static String encode(long seed, @Nullable Plan plan, int[] schedule) {
        return encode(seed, plan, schedule, PLAIN_ROUTE);
    }

    public static String encode(long seed, @Nullable Plan plan, int[] schedule, long route) {
        Context none = new Context(Strategy.MODEL, List.of(), 0, Shape.NONE, Settings.UNSET);
        ByteArrayOutputStream out = head(seed, Arrays.hashCode(schedule), none, route);
        boolean isSecond = false;
        write(out, plan == null ? NO_SCENARIO : plan.isExplicit() ? EXPLICIT : GENERATED);
        if (plan != null && plan.isExplicit()) {
            write(out, plan.explicitIndex());
        } else if (plan != null) {
            write(out, plan.salt());
            write(out, plan.parts().size());
            for (List<PlannedCall> part : plan.parts()) {
                if (!part.isEmpty() && part.get(part.size() - 1).comparesIdentities()) {
                    part.remove(part.size() - 1);
                }
                write(out, part.size());
                for (PlannedCall call : part) {
                    write(out, hashOf(call.operation));
                    write(out, call.thread);
                    write(out, call.lincheckThreadId);
                    for (int pick : call.picks) {
                        isSecond |= pick < 0;
                        writePick(out, pick, call.literals);
                    }
                }
            }
        }
        return seal(out, isSecond, route);
    }

    private static void writePick(ByteArrayOutputStream out, int pick, Literals literals) {
        if (pick >= 0) {
            write(out, pick);
        } else if (literals.get(pick) instanceof Long number) {
            write(out, NUMBER);
            write(out, number << 1 ^ number >> 63);
        } else {
            String text = (String) literals.get(pick);
            write(out, TEXT);
            write(out, text.length());
            for (int i = 0; i < text.length(); i++) {
                write(out, text.charAt(i));
            }
        }
    }

    private static int readPick(ByteBuffer bytes, Literals literals) {
        long pick = read(bytes);
        if (pick == NUMBER) {
            long folded = read(bytes);
            return literals.pickOf(folded >>> 1 ^ -(folded & 1));
        }
        if (pick != TEXT) {
            return (int) pick & Integer.MAX_VALUE;
        }
        StringBuilder text = new StringBuilder();
        for (long left = read(bytes); left > 0; left--) {
            text.append((char) read(bytes));
        }
        return literals.pickOf(text.toString());
    }

    /** This token with its context. The kind of failure goes into the hash, as one schedule can fail in two ways. */
    public String complete(String kind, Context full) {
        ByteArrayOutputStream out = head(seed, 31 * schedule + kind.hashCode(), full, route);
        out.write(scenario.array(), scenario.arrayOffset(), scenario.limit());
        return seal(
                out,
                text.startsWith(SECOND_PREFIX)
                        || threadCount()
                                > Math.max(MOST_DEFAULT_THREADS, full.shape().threads()),
                route);
    }

    /** Of a generated scenario; otherwise 0. */
    private long threadCount() {
        ByteBuffer bytes = scenario.duplicate();
        if (read(bytes) != GENERATED) {
            return 0;
        }
        read(bytes);
        return read(bytes) - 2;
    }

    public boolean namesScheduleOf(ReplayToken other) {
        return schedule == other.schedule && scenario.equals(other.scenario);
    }

    public boolean hasScenario() {
        return scenario.get(0) != NO_SCENARIO;
    }

    public static int hashOfSubject(String subject) {
        return Math.floorMod(subject.hashCode(), 16_381);
    }

    private static ByteArrayOutputStream head(long seed, int schedule, Context context, long route) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        write(out, seed);
        write(out, Math.floorMod(schedule, 2_097_143));
        write(out, STRATEGIES.indexOf(context.strategy()));
        int bits = 0;
        for (Property property : context.required()) {
            bits |= 1 << PROPERTIES.indexOf(property);
        }
        write(out, bits);
        write(out, context.subject());
        write(out, Math.max(0, context.shape().threads()));
        write(out, Math.max(0, context.shape().calls()));
        write(out, Math.min(Integer.MAX_VALUE, context.shape().stepBound() + 1L));
        write(out, Math.max(0, context.maxStates()));
        if (route != PLAIN_ROUTE) {
            write(out, route);
        }
        return out;
    }

    private static String seal(ByteArrayOutputStream out, boolean isSecond, long route) {
        out.write(checkByte(out.toByteArray(), out.size()));
        return (route != PLAIN_ROUTE ? THIRD_PREFIX : isSecond ? SECOND_PREFIX : PREFIX)
                + Base64.getUrlEncoder().withoutPadding().encodeToString(out.toByteArray());
    }

    public static ReplayToken parse(String token) {
        String text = token.strip();
        if (!text.startsWith(PREFIX) && !text.startsWith(SECOND_PREFIX) && !text.startsWith(THIRD_PREFIX)) {
            throw new MisuseException(
                    text.matches("h\\d+-.*")
                            ? "The replay token is from a newer Heddle. Upgrade to read it"
                            : "\"" + text + "\" is no replay token. Copy the one that starts with " + PREFIX + ", "
                                    + SECOND_PREFIX + " or " + THIRD_PREFIX + " from the report");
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

    public Plan plan(CallFactory usual) {
        ByteBuffer bytes = scenario.duplicate();
        try {
            CallFactory calls = !text.startsWith(PREFIX) && usual.mayWiden()
                    ? usual.widened((int) Math.min(threadCount(), Counts.MAX_THREADS))
                    : usual;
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

    private static PlannedCall readCall(ByteBuffer bytes, CallFactory calls) {
        long hash = read(bytes);
        int thread = (int) read(bytes);
        int lincheckThreadId = (int) read(bytes);
        for (int index = 0; index < calls.test.allOperations().size(); index++) {
            OperationDeclaration operation = calls.test.operation(index);
            if (hashOf(operation) == hash && thread >= 0 && thread < calls.threads()) {
                int[] picks = new int[operation.generators().size()];
                for (int i = 0; i < picks.length; i++) {
                    picks[i] = readPick(bytes, calls.literals);
                }
                return calls.generate(index, picks, thread, lincheckThreadId);
            }
        }
        throw foreign();
    }

    public static MisuseException foreign() {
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

    /** A count is positive, so 0 stands for none. */
    private static int readCount(ByteBuffer bytes, int most) {
        int count = readUpTo(bytes, most);
        return count == 0 ? Settings.UNSET : count;
    }

    private static int readUpTo(ByteBuffer bytes, int most) {
        long value = read(bytes);
        if (value < 0 || value > most) {
            throw damaged();
        }
        return (int) value;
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
