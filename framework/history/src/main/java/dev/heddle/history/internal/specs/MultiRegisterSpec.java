package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.internal.Text;
import dev.heddle.history.internal.signatures.Returns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Jepsen's multi-register. A {@code txn} is a list of {@code [read, key, value]} and {@code [write, key, value]} steps,
 * and returns that list with the values read filled in. Every key starts as 0.
 */
public final class MultiRegisterSpec extends ReadySpec<Trie, String> {
    private record Step(
            boolean isRead, @Nullable Object key, @Nullable Object value) {}

    public MultiRegisterSpec() {
        super(new Vocabulary<String>("multi-register").add("txn", 1, "txn"));
    }

    @Override
    public Trie initialState() {
        return Trie.EMPTY;
    }

    @Override
    public Outcome<Trie> apply(Trie before, Call call) {
        Trie registers = before;
        List<List<@Nullable Object>> result = new ArrayList<>();
        for (Step step : steps(call)) {
            if (!step.isRead()) {
                registers = registers.with(step.key(), step.value());
            }
            Object value = registers.containsKey(step.key()) ? registers.get(step.key()) : (Object) 0;
            result.add(Arrays.asList(step.isRead() ? "read" : "write", step.key(), value));
        }
        return new Outcome<>(result, registers);
    }

    @Override
    Returns returns(Call call) {
        meaningOf(call); // Refuses any other operation.
        return Returns.STEPS;
    }

    @Override
    public boolean isReadOnly(Call call, @Nullable Object result) {
        return steps(call).stream().allMatch(Step::isRead);
    }

    /** A read of nil matches anything. */
    @Override
    public boolean matches(Call call, @Nullable Object expected, @Nullable Object observed) {
        if (!(expected instanceof List<?> wanted && observed instanceof List<?> seen) || wanted.size() != seen.size()) {
            return false;
        }
        for (int i = 0; i < seen.size(); i++) {
            Step want = step(wanted.get(i));
            Step got = step(seen.get(i));
            boolean sameValue = (got.isRead() && got.value() == null) || Objects.equals(want.value(), got.value());
            if (want.isRead() != got.isRead() || !Objects.equals(want.key(), got.key()) || !sameValue) {
                return false;
            }
        }
        return true;
    }

    private List<Step> steps(Call call) {
        meaningOf(call); // Refuses any other operation.
        if (!(argument(call, 0) instanceof List<?> raw)) {
            throw new IllegalArgumentException(
                    "A txn takes a list of steps, but is given " + Text.value(argument(call, 0)));
        }
        return raw.stream().map(MultiRegisterSpec::step).toList();
    }

    private static Step step(@Nullable Object raw) {
        if (raw instanceof List<?> parts && parts.size() == 3) {
            String kind = String.valueOf(parts.get(0)).replace(":", "");
            boolean isRead = kind.equals("read") || kind.equals("r");
            if (isRead || kind.equals("write") || kind.equals("w")) {
                return new Step(isRead, parts.get(1), parts.get(2));
            }
        }
        throw new IllegalArgumentException(
                "A step of a txn is [:read key value] or [:write key value], but one is " + Text.value(raw));
    }
}
