package dev.heddle.lincheck;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;

/** Lincheck's custom scenarios from Java, where its DSL cannot be used. */
final class Actors {
    private Actors() {}

    static Actor actor(Class<?> type, String name, Object... arguments) {
        Method method = Arrays.stream(type.getMethods())
                .filter(candidate -> candidate.getName().equals(name))
                .findFirst()
                .orElseThrow();
        return new Actor(method, List.of(arguments));
    }

    @SafeVarargs
    static ExecutionScenario parallel(List<Actor>... threads) {
        return new ExecutionScenario(List.of(), List.of(threads), List.of(), null);
    }
}
