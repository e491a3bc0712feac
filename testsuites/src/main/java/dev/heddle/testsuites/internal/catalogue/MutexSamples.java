package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.Functions;
import dev.heddle.Generators;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.Specs;
import dev.heddle.objects.broken.WaitThenWriteLock;
import dev.heddle.objects.locks.ProcessLock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Locks as objects: their calls are linearizable against a mutex whose acquire blocks. */
final class MutexSamples {
    /** The ready mutex, whose calls name no process. */
    private record Anonymous<S>(Specification<S> mutex) implements Specification<S> {
        @Override
        public S initialState() {
            return mutex.initialState();
        }

        @Override
        public @Nullable Outcome<S> apply(S state, Call call) {
            return mutex.apply(state, Call.of(call.operation()));
        }
    }

    private MutexSamples() {}

    static List<CheckSample<ObjectCheck<?>>> all() {
        List<CheckSample<ObjectCheck<?>>> samples = new ArrayList<>();
        for (Algorithm algorithm : Algorithm.ALL) {
            samples.add(sample(algorithm.name(), algorithm.factory(), true));
        }
        samples.add(sample("wait-then-write", WaitThenWriteLock::new, false));
        return samples;
    }

    private static CheckSample<ObjectCheck<?>> sample(
            String lock, Functions.SizedFactory<ProcessLock> factory, boolean linearizable) {
        ObjectCheck<?> check = Heddle.test(() -> factory.create(2))
                .operation("acquire", ProcessLock::lock, Generators.threadIndex())
                .operation("release", ProcessLock::unlock, Generators.threadIndex())
                .against(new Anonymous<>(Specs.mutex()))
                .scenario(new Scenario().thread(twoRounds(0)).thread(twoRounds(1)));
        return new CheckSample<>("lock-as-object", lock, check, Claim.that(Property.LINEARIZABILITY, linearizable));
    }

    private static Call[] twoRounds(int process) {
        Call acquire = Call.of("acquire", process);
        Call release = Call.of("release", process);
        return new Call[] {acquire, release, acquire, release};
    }
}
