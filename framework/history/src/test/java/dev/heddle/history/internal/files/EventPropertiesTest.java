package dev.heddle.history.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.history.Call;
import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.HistoryChecker;
import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.NoValue;
import dev.heddle.history.Operation;
import dev.heddle.history.Thrown;
import dev.heddle.history.Workload;
import dev.heddle.history.internal.binding.Keys;
import dev.heddle.history.internal.binding.Reading;
import dev.heddle.history.internal.models.Models;
import dev.heddle.history.internal.search.Checked;
import dev.heddle.history.internal.signatures.Signatures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random histories, written as Jepsen's events in every dialect. */
class EventPropertiesTest {
    private static final Workload REGISTER = Workload.of("cas-register", 3, "read read write/1 cas/2");
    private static final Set<String> VOID =
            Set.of("write", "set", "clear", "lock", "unlock", "acquire", "release", "update", "append");
    private static final String SYNTAX = "{}[]()\"\\#:,_-. \t\nx7";

    @ParameterizedTest
    @EnumSource
    void whatIsWrittenReadsBackTheSame(Dialect dialect) throws IOException {
        Random random = new Random(1);
        for (Workload workload : Workload.all()) {
            List<Operation> written = workload.simulate(random, 3, 80, 0.1).operations().stream()
                    .filter(each -> !(each.result() instanceof Thrown) && (each.isFinished() || !isOverloaded(each)))
                    .toList();
            List<Operation> read = read(workload.model(), dialect.write(entries(written, false)));
            assertThat(describe(read)).as("%s", workload).isEqualTo(describe(written));
        }
    }

    /** Until such a call completes, its value may be one argument or two. */
    private static boolean isOverloaded(Operation operation) {
        return operation.call().operation().equals("remove")
                && operation.call().arguments().size() == 2;
    }

    @ParameterizedTest
    @EnumSource
    void damageToTheSyntaxIsRefusedOrChangesNothing(Dialect dialect) throws IOException {
        Random random = new Random(2);
        int refused = 0;
        int tries = Integer.getInteger("damages", 1_500);
        for (int i = 0; i < tries; i++) {
            List<Dialect.Entry> entries =
                    entries(REGISTER.simulate(random, 2, 3, 0.2).operations(), false);
            List<String> intact = describe(read("cas-register", dialect.write(entries)));
            String damaged = damage(dialect.writeMarked(entries), random);
            try {
                assertThat(describe(read("cas-register", damaged)))
                        .as("%s", damaged)
                        .isEqualTo(intact);
            } catch (HistoryFormatException e) {
                assertThat(e.getMessage()).matches("(line \\d+: |no line is an event).+");
                refused++;
            }
        }
        assertThat(refused).isBetween(tries / 20, tries - 1);
    }

    /** One slip of the hand. It spares the values, since another value makes another history. */
    private static String damage(String marked, Random random) {
        int at;
        do {
            at = random.nextInt(marked.length());
        } while (touchesValue(marked, at));
        StringBuilder text = new StringBuilder(marked);
        char stray = SYNTAX.charAt(random.nextInt(SYNTAX.length()));
        int lineStart = marked.lastIndexOf('\n', at - 1) + 1;
        switch (random.nextInt(7)) {
            case 0, 1 -> text.deleteCharAt(at);
            case 2, 3 -> text.insert(at, stray);
            case 4, 5 -> text.setCharAt(at, stray);
            default ->
                text.insert(
                        lineStart,
                        marked.substring(lineStart).lines().findFirst().orElse("") + "\n");
        }
        return text.toString().replace(String.valueOf(Dialect.MARK), "");
    }

    private static boolean touchesValue(String marked, int at) {
        long marksBefore =
                marked.substring(0, at).chars().filter(c -> c == Dialect.MARK).count();
        String around = marked.substring(Math.max(0, at - 1), Math.min(marked.length(), at + 2));
        return marksBefore % 2 == 1 || around.indexOf(Dialect.MARK) >= 0;
    }

    @Test
    void aFileOfPairsHoldsExactlyIfEachKeysOwnHistoryDoes() throws IOException {
        Random random = new Random(3);
        HistoryChecker checker = HistoryChecker.of(Models.named("cas-register"));
        int violations = 0;
        for (int round = 0; round < 100; round++) {
            List<Operation> all = new ArrayList<>();
            List<Integer> wrongKeys = new ArrayList<>();
            for (int key = 0; key < 4; key++) {
                List<Operation> own = new ArrayList<>();
                for (Operation each : REGISTER.simulate(random, 2, 10, 0.1).operations()) {
                    boolean lies = each.call().operation().equals("read") && random.nextInt(12) == 0;
                    own.add(new Operation(
                            2 * key + each.thread(),
                            each.call(),
                            lies ? (Object) random.nextInt(3) : each.result(),
                            4 * each.start() + key,
                            each.isFinished() ? 4 * each.end() + key : Operation.NEVER,
                            0));
                }
                if (!checker.check(new History(own)).isLinearizable()) {
                    wrongKeys.add(key);
                }
                all.addAll(own);
            }
            Dialect dialect = List.of(Dialect.values()).get(round % Dialect.values().length);
            Checked checked = Texts.check("cas-register", dialect.write(entries(all, true)));
            assertThat(checked.tally().keys()).isEqualTo(4);
            assertThat(checked.tally().violated()).isEqualTo(wrongKeys.size());
            assertThat(checked.result().isLinearizable()).isEqualTo(wrongKeys.isEmpty());
            if (checked.result() instanceof CheckResult.Violated violated) {
                violations++;
                assertThat(violated.key()).isIn(wrongKeys);
                assertThat(violated.history().operations()).contains(violated.impossible());
            }
        }
        assertThat(violations).isBetween(10, 90);
    }

    private static List<Operation> read(String model, String text) throws IOException {
        List<Reading> readings = Texts.read(text).readings(Signatures.of(Models.named(model)), Keys.AUTO);
        return readings.get(0).operations();
    }

    /** With pairs, each two threads have a key of their own. */
    private static List<Dialect.Entry> entries(List<Operation> operations, boolean asPairs) {
        Map<Long, Dialect.Entry> byTime = new TreeMap<>();
        for (Operation operation : operations) {
            Call call = operation.call();
            List<@Nullable Object> arguments = call.arguments();
            Object given = arguments.size() > 1 ? arguments : arguments.isEmpty() ? null : arguments.get(0);
            Object got = isVoid(operation) ? given : operation.result();
            int key = operation.thread() / 2;
            // A process that has crashed is not used again.
            int process = (int) (operation.isFinished() ? operation.thread() : 100 + operation.start());
            byTime.put(
                    operation.start(),
                    new Dialect.Entry(
                            process, "invoke", call.operation(), asPairs ? Arrays.asList(key, given) : given));
            if (operation.isFinished()) {
                byTime.put(
                        operation.end(),
                        new Dialect.Entry(process, "ok", call.operation(), asPairs ? Arrays.asList(key, got) : got));
            }
        }
        return new ArrayList<>(byTime.values());
    }

    private static boolean isVoid(Operation operation) {
        boolean isTextPut = operation.call().operation().equals("put")
                && operation.call().arguments().stream().anyMatch(String.class::isInstance);
        return VOID.contains(operation.call().operation()) || isTextPut || operation.result() == NoValue.INSTANCE;
    }

    /** The calls and their returns in the order of time, which is all that a verdict depends on. */
    private static List<String> describe(Collection<Operation> operations) {
        Map<Long, String> byTime = new TreeMap<>();
        int number = 0;
        for (Operation operation : operations) {
            byTime.put(operation.start(), number + " calls " + operation.call());
            if (operation.isFinished()) {
                Object result = operation.result();
                boolean isNothing = isVoid(operation) && (result == null || result == NoValue.INSTANCE);
                byTime.put(operation.end(), number + " returns " + (isNothing ? "void" : result));
            }
            number++;
        }
        return new ArrayList<>(byTime.values());
    }
}
