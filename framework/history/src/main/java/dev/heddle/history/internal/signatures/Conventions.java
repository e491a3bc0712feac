package dev.heddle.history.internal.signatures;

import dev.heddle.history.Call;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** What the names of operations mean in Jepsen and in the JDK. It fills in what a model does not say. */
class Conventions implements Signatures {
    private static final Set<String> READS = Set.of("read", "get", "dequeue", "deq", "poll", "pop", "peek", "scan");
    private static final Set<String> WRITES = Set.of("write", "put", "append", "enqueue", "enq", "push");
    private static final Set<String> SIGNALS = Set.of("acquire", "release", "lock", "unlock");
    /** Jepsen's clients do not report what these return. */
    private static final Set<String> UPDATES = Set.of(
            "add",
            "remove",
            "insert",
            "delete",
            "write",
            "set",
            "put",
            "append",
            "inc",
            "dec",
            "increment",
            "decrement");

    private static final Pattern ATTEMPTS = Pattern.compile("cas|compareAndSet|tryLock|tryAcquire|offer\\w*");
    private static final Pattern INSERTIONS = Pattern.compile("enq|enqueue|push");
    private static final Pattern TESTS = Pattern.compile("contains\\w*|member|is\\p{Upper}\\w*");
    private static final Pattern QUERIES =
            Pattern.compile("(?:get|poll|peek|pop|take|top|load|lookup|find|swap|fetchAnd)\\w*|\\w+AndGet"
                    + "|putIfAbsent|exchange|compareAndExchange|size|element|tryPop|removeFirst|removeLast");

    @Override
    public List<Layout> layouts() {
        return List.of(Layout.FIELD_IS_ARGUMENT);
    }

    @Override
    public List<Integer> arities(String operation, boolean hasKey) {
        int keys = hasKey ? 1 : 0;
        if (operation.equals("cas")) {
            return List.of(keys + 2);
        }
        return READS.contains(operation)
                ? List.of(keys)
                : WRITES.contains(operation) ? List.of(keys + 1) : List.of(keys, keys + 1);
    }

    @Override
    public Function<Call, Returns> results(List<Call> calls) {
        return Conventions::byName;
    }

    @Override
    public boolean knowsArities() {
        return false;
    }

    static Returns byName(Call call) {
        String name = call.operation();
        int arity = call.arguments().size();
        if (READS.contains(name) || QUERIES.matcher(name).matches()) {
            return Returns.VALUE;
        }
        if (ATTEMPTS.matcher(name).matches()) {
            return Returns.SUCCESS;
        }
        if (TESTS.matcher(name).matches()) {
            return Returns.FLAG;
        }
        return switch (name + "/" + arity) {
            case "txn/1" -> Returns.STEPS;
            case "remove/0", "replace/2" -> Returns.VALUE;
            case "put/2", "remove/1" -> Returns.PREVIOUS;
            default ->
                SIGNALS.contains(name)
                        ? Returns.SIGNAL
                        : WRITES.contains(name) ? Returns.NOTHING : Returns.OPTIONAL_VALUE;
        };
    }

    /** For an operation that is known to return nothing. */
    static Returns ofVoid(Call call) {
        return SIGNALS.contains(call.operation()) ? Returns.SIGNAL : Returns.NOTHING;
    }

    /** For an operation that is known to return true or false. */
    static Returns ofBoolean(Call call) {
        String name = call.operation();
        if (ATTEMPTS.matcher(name).matches() || INSERTIONS.matcher(name).matches() || SIGNALS.contains(name)) {
            return Returns.SUCCESS;
        }
        return UPDATES.contains(name)
                ? Returns.OPTIONAL_FLAG
                : byName(call) == Returns.VALUE ? Returns.VALUE : Returns.FLAG;
    }

    /** For an operation that is known to return some other value. */
    static Returns ofValue(Call call, boolean isNumber) {
        Returns usual = byName(call);
        if (usual == Returns.VALUE || usual == Returns.STEPS || (usual == Returns.PREVIOUS && !isNumber)) {
            return usual;
        }
        if (UPDATES.contains(call.operation()) || WRITES.contains(call.operation())) {
            return isNumber ? Returns.OPTIONAL_NUMBER : Returns.OPTIONAL_VALUE;
        }
        return Returns.VALUE;
    }
}
