package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.GuestStack;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.standins.StackStandIns;
import dev.heddle.vm.internal.standins.StackStandIns.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Gives {@link StackStandIns} the frames of the running thread. */
final class StackNatives implements NativeMethod {
    private static final Place BOTTOM =
            new Place(Thread.class, new StackTraceElement(Thread.class.getName(), "run", "Thread.java", -1), "()V");

    /** One object for each line of a method, so that equal stacks give equal states. */
    private final Map<GuestStack.Entry, Place> places = new ConcurrentHashMap<>();

    static @Nullable NativeMethod bind(VmMethod method) {
        if (method.owner.is(StackWalker.class)) {
            return StandIn.find(StackStandIns.class, method);
        }
        return switch (method.name) {
            case "places" -> new StackNatives();
            case "retainsClasses" -> StackNatives::retainsClasses;
            default -> null;
        };
    }

    @Override
    public long invoke(NativeCall call) {
        List<Place> stack = new ArrayList<>();
        for (GuestStack.Entry entry : GuestStack.of(call.machine)) {
            stack.add(places.computeIfAbsent(entry, StackNatives::placeOf));
        }
        stack.add(BOTTOM);
        return call.machine.values.copy(stack.toArray(new Place[0]));
    }

    private static Place placeOf(GuestStack.Entry entry) {
        Frame frame = entry.frame();
        return new Place(
                entry.method().owner.host(),
                new StackTraceElement(
                        frame.className(), frame.method(), frame.file(), frame.line() > 0 ? frame.line() : -1),
                entry.method().descriptor);
    }

    private static long retainsClasses(NativeCall call) {
        int walker = call.reference(0);
        return call.heap.read(walker, call.heap.classOf(walker).field("retainClassRef").slot);
    }
}
