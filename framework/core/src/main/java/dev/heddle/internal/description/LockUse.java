package dev.heddle.internal.description;

import dev.heddle.vm.internal.host.StubMethods;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Which of a lock's calls that can give up a check uses, and what its report says of the others. */
public final class LockUse {
    private final LockMethods methods;
    private final boolean isBlockingOnly;
    private final List<Acquisition> used = new ArrayList<>();
    private final List<Acquisition> unsupported = new ArrayList<>();
    private final List<Acquisition> idle = new ArrayList<>();

    /** Takes a way to learn the class of the object that has a side's methods. */
    public LockUse(LockTest test, LockMethods methods, Function<LockSide, Class<?>> receivers) {
        this.methods = methods;
        isBlockingOnly = test.isBlockingOnly;
        for (Acquisition call : isBlockingOnly ? List.<Acquisition>of() : methods.abortable()) {
            StubMethods.Body body = StubMethods.bodyOf(receivers.apply(call.side()), call.method());
            (body == StubMethods.Body.REAL ? used : body == StubMethods.Body.THROWS ? unsupported : idle).add(call);
        }
    }

    public List<Acquisition> abortable() {
        return List.copyOf(used);
    }

    /** The blocking calls, then the others that are used, and last the timed ones again with no time. */
    public List<Acquisition> all() {
        List<Acquisition> all = named();
        for (Acquisition call : used) {
            if (call.kind() == Acquisition.Kind.TIMED) {
                all.add(new Acquisition(call.side(), Acquisition.Kind.EXPIRED, call.method()));
            }
        }
        return all;
    }

    private List<Acquisition> named() {
        List<Acquisition> all = new ArrayList<>(methods.blocking());
        all.addAll(used);
        return all;
    }

    /** For a call that has turned out to say that it is not supported. */
    public void drop(Acquisition call) {
        if (used.remove(call)) {
            unsupported.add(call);
        }
    }

    /** Sentences for the report. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!methods.abortable().isEmpty() || !methods.misfits().isEmpty()) {
            notes.add("Processes entered by " + (used.isEmpty() ? "no call but " : "") + listOf(named()) + ".");
        }
        List<Acquisition> lacking = new ArrayList<>(unsupported);
        for (Acquisition call : idle) {
            if (call.mayRefuse()) {
                lacking.add(call);
            }
        }
        if (!lacking.isEmpty()) {
            notes.add("The lock does not support " + listOf(lacking) + ".");
        }
        return notes;
    }

    /** An empty {@code lockInterruptibly} would let everyone in, so a lock that has one is not verified. */
    public List<String> gaps() {
        List<String> gaps = new ArrayList<>();
        for (Acquisition call : idle) {
            if (!call.mayRefuse()) {
                gaps.add(call
                        + " returns without touching the lock, so it was taken for a stub and not called (implement it,"
                        + " or let it throw UnsupportedOperationException)");
            }
        }
        return gaps;
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (String name : isBlockingOnly ? List.<String>of() : methods.misfits()) {
            warnings.add("A method " + name
                    + " was not called, since its parameters or its result are not those of a lock's.");
        }
        return warnings;
    }

    public static String listOf(List<Acquisition> calls) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < calls.size(); i++) {
            text.append(i == 0 ? "" : i + 1 < calls.size() ? ", " : " and ").append(calls.get(i));
        }
        return text.toString();
    }
}
