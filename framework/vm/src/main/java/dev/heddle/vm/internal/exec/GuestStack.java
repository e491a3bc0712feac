package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.VmMethod;
import java.util.ArrayList;
import java.util.List;

/** The whole stack of the running thread, innermost first, without the machine's own frames. */
public final class GuestStack {
    public record Entry(VmMethod method, Frame frame) {}

    private GuestStack() {}

    public static List<Entry> of(BytecodeMachine machine) {
        List<Entry> entries = new ArrayList<>();
        for (long position : machine.current().positions(InterpretedThread.MAX_DEPTH)) {
            VmMethod method = machine.heap.program.methods[InterpretedThread.methodOf(position)];
            if (!method.isGenerated() && !method.owner.name.startsWith(Program.STAND_INS)) {
                entries.add(new Entry(method, method.code().frameAt(InterpretedThread.pcOf(position))));
            }
        }
        return entries;
    }

    /** The frames for a refusal. However deep in libraries it happens, they lead out to the user's code. */
    static List<Frame> toUsersCode(BytecodeMachine machine) {
        List<Frame> usual = machine.stackOfCurrent();
        List<Frame> frames = new ArrayList<>();
        for (Entry entry : of(machine)) {
            frames.add(entry.frame());
            if (entry.frame().origin() == Origin.USER) {
                return frames.size() > usual.size() ? frames : usual;
            }
        }
        return usual;
    }
}
