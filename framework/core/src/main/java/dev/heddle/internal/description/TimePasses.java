package dev.heddle.internal.description;

import dev.heddle.Draw;
import dev.heddle.Functions;
import dev.heddle.Generator;
import dev.heddle.internal.util.Lists;
import dev.heddle.internal.util.RealTime;
import java.util.List;

/** The operation by which a scenario lets time pass. Its argument is in nanoseconds. */
public final class TimePasses implements Functions.Action1<Object, Long> {
    /** No method can have this name. */
    public static final String NAME = "time passes";

    public static final OperationDeclaration OPERATION = new OperationDeclaration(
            NAME,
            Target.lambda(new TimePasses(), Functions.Action1.class, "run"),
            List.of(StandardGenerators.opened(new None(), Long.class, 1, Long.MAX_VALUE)));

    private static final class None implements Generator<Long> {
        @Override
        public Long generate(Draw draw) {
            return 0L;
        }
    }

    private TimePasses() {}

    @Override
    public void run(Object subject, Long nanos) {
        RealTime.pass(nanos);
    }

    /** The test with this operation among those that only written scenarios call. */
    public static ObjectTest addedTo(ObjectTest test) {
        if (indexIn(test) >= 0) {
            return test;
        }
        ObjectTest copy = test.copy();
        copy.scripted = Lists.plus(test.scripted, OPERATION);
        return copy;
    }

    /** The operation's index among a test's, or -1. */
    public static int indexIn(ObjectTest test) {
        for (int index = 0; index < test.scripted.size(); index++) {
            if (test.scripted.get(index).name().equals(NAME)) {
                return test.operations.size() + index;
            }
        }
        return -1;
    }
}
