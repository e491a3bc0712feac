package dev.heddle.internal.description;

import dev.heddle.Draw;
import dev.heddle.Generator;
import dev.heddle.MisuseException;
import dev.heddle.internal.util.GeneratorKinds;
import java.util.List;

/** Stands for a parameter that takes the result of an earlier call of one of some operations. Scenarios fill it in. */
public record ResultOf<T>(List<String> operations) implements Generator<T>, GeneratorKinds.Deferred {
    @Override
    public T generate(Draw draw) {
        throw new MisuseException("The result of " + String.join(" or ", operations)
                + " exists only during a check. Pass resultOf(...) to an operation as it is");
    }
}
