package dev.heddle.grader.internal.confinement;

import dev.heddle.grader.internal.compile.ClassFacts;
import dev.heddle.grader.internal.compile.ClassSet;
import dev.heddle.vm.internal.code.VmMethod;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * The provided methods whose call counts as one step. One that was seen to call the submission back is not among them,
 * or it would hide the submission's own steps.
 */
public final class ProvidedCalls {
    private final Set<String> whole = new ConcurrentSkipListSet<>();
    private final boolean exist;

    public ProvidedCalls(ClassSet provided) {
        provided.byName()
                .forEach((name, bytes) -> ClassFacts.of(bytes).methods.stream()
                        .filter(method -> method.matches("[^\\s#*()]+"))
                        .forEach(method -> whole.add(name + "#" + method)));
        exist = !whole.isEmpty();
    }

    /** As patterns for {@code Check.atomic}. They only ever get fewer. */
    public List<String> patterns() {
        return List.copyOf(whole);
    }

    /** Whether the provided classes have any method with code. */
    public boolean exist() {
        return exist;
    }

    /** Takes the stack of something that the submission did. */
    void noteCallers(List<VmMethod> callers) {
        callers.forEach(method -> whole.remove(method.owner.name + "#" + method.name));
    }
}
