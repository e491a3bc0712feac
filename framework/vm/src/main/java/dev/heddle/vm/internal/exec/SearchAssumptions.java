package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Assumptions;
import java.util.LinkedHashSet;
import java.util.Set;

/** The assumptions of a machine's search: those about locations, and the gaps that native methods note. */
public final class SearchAssumptions implements Assumptions {
    private final BytecodeMachine machine;
    private final Set<String> gaps = new LinkedHashSet<>();

    SearchAssumptions(BytecodeMachine machine) {
        this.machine = machine;
    }

    @Override
    public boolean isStale() {
        return machine.locations.isStale();
    }

    @Override
    public int version() {
        return machine.locations.version();
    }

    @Override
    public void forget() {
        machine.locations.forget();
    }

    @Override
    public void setCoarse(boolean value) {
        machine.visibility.setCoarse(value);
    }

    @Override
    public Set<String> gaps() {
        return gaps;
    }
}
