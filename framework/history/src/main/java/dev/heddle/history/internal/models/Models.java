package dev.heddle.history.internal.models;

import dev.heddle.history.Specification;
import dev.heddle.history.Specs;
import dev.heddle.history.internal.Text;
import dev.heddle.history.internal.specs.KeyValueSpec;
import dev.heddle.history.internal.specs.MultiRegisterSpec;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Specifications by the names that the command line uses. */
public final class Models {
    /** Every accepted form; capitals stand for integers, and INITIAL may also be nil. */
    public static final List<String> NAMES = List.of(
            "cas-register",
            "cas-register:INITIAL",
            "multi-register",
            "mutex",
            "kv",
            "register",
            "register:INITIAL",
            "counter",
            "queue",
            "queue:CAPACITY",
            "stack",
            "deque",
            "set",
            "map",
            "semaphore:PERMITS",
            "snapshot:SIZE",
            "snapshot:SIZE:INITIAL",
            "exchanger",
            "synchronous-queue",
            "transfer-queue",
            "barrier:PARTIES");

    private static final int MAX_SNAPSHOT_SIZE = 10_000;

    private Models() {}

    /** Whether a name is meant as a model's, even if its parameters are wrong. Any other may be a user's class. */
    public static boolean isModel(String name) {
        String base = name.split(":", -1)[0];
        return NAMES.stream().anyMatch(form -> form.equals(base) || form.startsWith(base + ":"));
    }

    /** Returns a model, or throws an {@link IllegalArgumentException} that lists the models. */
    public static Specification<?> named(String name) {
        String[] words = name.split(":", -1);
        return switch (words[0] + "/" + (words.length - 1)) {
            case "cas-register/0", "register/0" -> Specs.register();
            case "cas-register/1", "register/1" -> Specs.register(initial(words[1], name));
            case "multi-register/0" -> new MultiRegisterSpec();
            case "kv/0" -> new KeyValueSpec();
            case "mutex/0" -> Specs.mutex();
            case "counter/0" -> Specs.counter();
            case "queue/0" -> Specs.queue();
            case "queue/1" -> Specs.queue(integer(words[1], name));
            case "stack/0" -> Specs.stack();
            case "deque/0" -> Specs.deque();
            case "set/0" -> Specs.set();
            case "map/0" -> Specs.map();
            case "semaphore/1" -> Specs.semaphore(integer(words[1], name));
            case "exchanger/0" -> Specs.exchanger();
            case "synchronous-queue/0" -> Specs.synchronousQueue();
            case "transfer-queue/0" -> Specs.transferQueue();
            case "barrier/1" -> Specs.barrier(integer(words[1], name));
            case "snapshot/1" -> Specs.snapshot(snapshotSize(words[1], name), null);
            case "snapshot/2" -> Specs.snapshot(snapshotSize(words[1], name), initial(words[2], name));
            default ->
                throw new IllegalArgumentException(
                        "There is no model " + Text.value(name) + ". The models are: " + String.join(", ", NAMES));
        };
    }

    private static int snapshotSize(String word, String name) {
        int size = integer(word, name);
        if (size > MAX_SNAPSHOT_SIZE) {
            throw new IllegalArgumentException("The snapshot model holds at most "
                    + Text.count(MAX_SNAPSHOT_SIZE, "value") + "; use map for more");
        }
        return size;
    }

    private static @Nullable Object initial(String word, String name) {
        if (word.equals("nil")) {
            return null;
        }
        return word.matches("[+-]?\\d{1,100}") ? new BigInteger(word) : integer(word, name);
    }

    private static int integer(String word, String name) {
        try {
            return Integer.parseInt(word);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    "In the model " + Text.value(name) + ", " + Text.value(word) + " must be an integer", e);
        }
    }
}
