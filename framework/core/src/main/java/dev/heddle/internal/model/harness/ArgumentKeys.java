package dev.heddle.internal.model.harness;

import dev.heddle.internal.scenario.EarlierResult;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the arguments of calls apart as an object can, which may compare them by identity and may change them. */
final class ArgumentKeys {
    private final IdentityHashMap<@Nullable Object, Integer> identities = new IdentityHashMap<>();

    Object of(PlannedCall call) {
        List<Object> key = new ArrayList<>();
        for (int i = 0; i < call.arguments.size(); i++) {
            Object argument = call.arguments.get(i);
            key.add(
                    argument instanceof EarlierResult || (argument != null && call.isFreshValue(i))
                            ? List.of(argument)
                            : identityOf(argument));
        }
        return key;
    }

    private int identityOf(@Nullable Object argument) {
        Integer known = identities.putIfAbsent(argument, identities.size());
        return known != null ? known : identities.size() - 1;
    }
}
