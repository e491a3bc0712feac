package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Assumptions;
import dev.heddle.vm.internal.Caveats;
import dev.heddle.vm.internal.Frame;

/** The assumptions of a machine's search: those about locations, and the caveats that native methods note. */
public final class SearchAssumptions implements Assumptions {
    private final BytecodeMachine machine;
    private final Caveats caveats = new Caveats();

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
    public void invalidate() {
        machine.locations.invalidate();
    }

    @Override
    public void setCoarse(boolean value) {
        machine.visibility.setCoarse(value);
    }

    @Override
    public void trustCollections(boolean value) {
        machine.visibility.trustsCollections = value;
    }

    @Override
    public boolean trustsCollections() {
        return machine.visibility.trustsCollections;
    }

    @Override
    public Runnable snapshot() {
        return machine.locations.snapshot();
    }

    @Override
    public Caveats caveats() {
        return caveats;
    }

    /** Notes a gap, and the line that the running thread is at. */
    public void noteGapHere(String topic, String clause) {
        if (!caveats.hasGap(topic)) {
            caveats.addGap(topic, clause + Frame.placeIn(machine.stackOfCurrent()));
        }
    }
}
