package dev.heddle.grader.internal.confinement;

import dev.heddle.grader.internal.assembly.Build;
import dev.heddle.grader.internal.assignment.Rules;
import dev.heddle.grader.internal.stub.HostCopy;
import dev.heddle.grader.internal.stub.ValueClass;
import dev.heddle.vm.internal.Confinement;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.exec.Watcher;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Loads a build so that the submitted code can run only in the machine, under the assignment's rules. */
public final class ConfiningLoader extends BuildLoader implements Confinement, Watcher.Source {
    private final Initialisers initialisers;
    private final boolean letsValuesOut;
    private final Map<String, Boolean> values = new ConcurrentHashMap<>();
    private final Enforcement enforcement;

    /**
     * What the machines are watched for.
     *
     * @param breaches each machine tells it of the first breach that it sees
     */
    public record Enforcement(Rules rules, ProvidedCalls providedCalls, Consumer<String> breaches) {}

    /** Takes whether results may be the submission's own enums and records, which no ready suite could judge. */
    public ConfiningLoader(Build build, LibraryLoader libraries, boolean letsValuesOut, Enforcement enforcement) {
        super(build, libraries);
        this.initialisers = new Initialisers(build);
        this.letsValuesOut = letsValuesOut;
        this.enforcement = enforcement;
    }

    /** Patterns of the methods that initialise classes. Java lets no thread see a class half initialised. */
    public List<String> initialisers() {
        return build.submitted().keySet().stream()
                .filter(name -> initialisers.isNeededBy(name.replace('.', '/')) && name.matches("[^\\s#*()]+"))
                .map(name -> name + "#" + MachineCopy.GUARD)
                .toList();
    }

    @Override
    public boolean isValue(String className) {
        return letsValuesOut
                && values.computeIfAbsent(
                        className,
                        name -> ValueClass.of(
                                        Objects.requireNonNull(build.submitted().get(name)))
                                .isValue());
    }

    @Override
    public boolean confines(String className) {
        return build.submitted().containsKey(className);
    }

    @Override
    byte[] forHost(String name, byte[] compiled) {
        return confines(name)
                ? HostCopy.of(compiled)
                : StaticsBarrier.around(build.submitted().keySet(), compiled);
    }

    @Override
    byte[] forMachine(byte[] compiled) {
        return MachineCopy.of(compiled, initialisers);
    }

    @Override
    public @Nullable Watcher watch(BytecodeMachine machine) {
        return enforcement.rules().exist() ? new RuleWatcher(machine, enforcement, new Blame(build, this)) : null;
    }
}
