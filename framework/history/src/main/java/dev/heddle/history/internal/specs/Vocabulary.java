package dev.heddle.history.internal.specs;

import dev.heddle.history.Call;
import dev.heddle.history.internal.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The names and arities that a specification understands, and what each means. */
final class Vocabulary<M> {
    private record Sense<M>(int arity, M meaning) {}

    private final String owner;
    private final Map<String, List<Sense<M>>> senses = new HashMap<>();
    private final List<String> signatures = new ArrayList<>();

    Vocabulary(String owner) {
        this.owner = owner;
    }

    String owner() {
        return owner;
    }

    Vocabulary<M> add(M meaning, int arity, String... names) {
        for (String name : names) {
            List<Sense<M>> known = new ArrayList<>(senses.getOrDefault(name, List.of()));
            known.add(new Sense<>(arity, meaning));
            senses.put(name, known);
            signatures.add(name + "/" + arity);
        }
        return this;
    }

    List<Integer> arities(String name) {
        List<Integer> arities = new ArrayList<>(2);
        for (Sense<M> sense : senses.getOrDefault(name, List.of())) {
            arities.add(sense.arity());
        }
        return arities;
    }

    M meaningOf(Call call) {
        int arity = call.arguments().size();
        for (Sense<M> sense : senses.getOrDefault(call.operation(), List.of())) {
            if (sense.arity() == arity) {
                return sense.meaning();
            }
        }
        throw new IllegalArgumentException(
                "The " + owner + " specification has no operation " + Text.line(call.operation()) + "/" + arity
                        + ". Its operations (name/arguments) are: " + String.join(", ", signatures));
    }
}
