package dev.heddle.grader.internal.confinement;

import dev.heddle.grader.internal.assembly.Build;
import dev.heddle.grader.internal.assignment.Rules;
import dev.heddle.vm.internal.Confinement;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.exec.Watcher;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Loads a build so that the submitted code can run only in the machine, under the assignment's rules. */
public final class ConfiningLoader extends BuildLoader implements Confinement, Watcher.Source {
    private final Initialisers initialisers;
    private final Rules rules;
    private final Consumer<String> breaches;

    /** Each machine tells of the first breach that it sees. */
    public ConfiningLoader(Build build, Rules rules, Consumer<String> breaches) {
        super(build);
        this.initialisers = new Initialisers(build);
        this.rules = rules;
        this.breaches = breaches;
    }

    @Override
    public boolean confines(String className) {
        return build.submitted().containsKey(className);
    }

    @Override
    byte[] forHost(String name, byte[] compiled) {
        return confines(name) ? HostCopy.of(compiled) : compiled;
    }

    @Override
    byte[] forMachine(byte[] compiled) {
        return MachineCopy.of(compiled, initialisers);
    }

    @Override
    public @Nullable Watcher watch(BytecodeMachine machine) {
        return rules.exist() ? new RuleWatcher(machine, rules, new Blame(build), breaches) : null;
    }
}
