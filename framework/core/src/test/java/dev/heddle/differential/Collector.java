package dev.heddle.differential;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import java.util.Set;

/** Accepts every result, and collects those that are not void. */
record Collector(Set<Object> seen) implements Specification<Integer> {
    @Override
    public Integer initialState() {
        return 0;
    }

    @Override
    public Outcome<Integer> apply(Integer state, Call call) {
        return new Outcome<>("anything", state);
    }

    @Override
    public boolean matches(Call call, Object expected, Object observed) {
        seen.add(observed);
        return true;
    }
}
