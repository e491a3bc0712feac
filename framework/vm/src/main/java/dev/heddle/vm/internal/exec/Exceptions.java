package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.code.Code;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.heap.HostExports;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the guest's exceptions, keeps their stack traces, and unwinds a thread to a handler. */
public final class Exceptions {
    /** The field added to {@code Throwable}: an index into the traces seen so far. */
    public static final String TRACE_FIELD = "trace";

    private static final int MAX_TRACE = 64;

    private final BytecodeMachine machine;
    private final Heap heap;
    private final List<List<Long>> traces = new ArrayList<>(List.of(List.of()));
    private final Map<List<Long>, Integer> traceIds = new HashMap<>();

    Exceptions(BytecodeMachine machine) {
        this.machine = machine;
        this.heap = machine.heap;
    }

    /** Continues the thread at a handler, and returns true, or ends its call with the exception. */
    boolean unwind(InterpretedThread thread, GuestException thrown) {
        int exception = thrown.object != 0 ? thrown.object : create(thrown);
        VmClass type = heap.classOf(exception);
        boolean leftOtherCode = false;
        do {
            Code code = thread.code();
            for (int i = 0; !thrown.fatal && i < code.handlers.size(); i++) {
                Code.Handler handler = code.handlers.get(i);
                if (thread.pc >= handler.start() && thread.pc < handler.end() && catches(code, handler, type)) {
                    if (handler.type() != null) {
                        machine.unreadFailures.noteCaught(exception, code.method, leftOtherCode);
                    }
                    thread.pc = handler.target();
                    thread.sp = thread.base + code.locals + 1;
                    thread.stack[thread.sp++] = Slots.reference(exception);
                    return true;
                }
            }
            leftOtherCode |= !code.method.inJdk;
        } while (thread.popFrame());
        machine.unreadFailures.noteRead(exception);
        machine.endCall(Slots.reference(exception), true);
        return false;
    }

    private static boolean catches(Code code, Code.Handler handler, VmClass thrown) {
        String caught = handler.type();
        if (caught == null) {
            return true;
        }
        // Comparing names first spares loading the class of a handler that does not apply.
        for (VmClass type = thrown; type != null; type = type.superclass) {
            if (type.name.length() == caught.length()
                    && type.name.replace('.', '/').equals(caught)) {
                return thrown.isSubtypeOf(Program.resolve(code.method.owner, caught));
            }
        }
        return false;
    }

    private int create(GuestException thrown) {
        VmClass type = heap.program.classOf(thrown.type);
        VmClass throwable = heap.program.classOf(Throwable.class);
        int exception = heap.allocate(type);
        String message = thrown.getMessage();
        if (message != null) {
            heap.writeReference(
                    exception, throwable.field("detailMessage").slot, Slots.reference(machine.values.string(message)));
        }
        heap.writeReference(exception, throwable.field("cause").slot, Slots.reference(exception));
        int statics = heap.imports.statics(throwable.statics());
        heap.writeReference(
                exception,
                throwable.field("stackTrace").slot,
                heap.read(statics, throwable.statics().field("UNASSIGNED_STACK").slot));
        heap.writeReference(
                exception,
                throwable.field("suppressedExceptions").slot,
                heap.read(statics, throwable.statics().field("SUPPRESSED_SENTINEL").slot));
        recordTrace(exception);
        return exception;
    }

    /** Notes where the running thread is as the exception's stack trace. */
    public void recordTrace(int exception) {
        List<Long> positions = machine.current().positions(MAX_TRACE);
        Integer id = traceIds.get(positions);
        if (id == null) {
            id = traces.size();
            traces.add(positions);
            traceIds.put(positions, id);
        }
        heap.write(exception, slotOf(VmClass.ADDED_PREFIX + TRACE_FIELD), id);
    }

    /** Innermost first, without the frames that construct the exception. */
    public List<Frame> traceOf(int exception) {
        List<Frame> frames = InterpretedThread.framesAt(heap.program, traces.get((int)
                heap.read(exception, slotOf(VmClass.ADDED_PREFIX + TRACE_FIELD))));
        int first = 0;
        while (first < frames.size() && constructs(frames.get(first), heap.classOf(exception))) {
            first++;
        }
        return frames.subList(first, frames.size());
    }

    private static boolean constructs(Frame frame, VmClass exception) {
        for (VmClass type = exception; type != null; type = type.superclass) {
            if (frame.className().equals(type.name)) {
                return frame.method().equals("<init>") || frame.method().equals("fillInStackTrace");
            }
        }
        return false;
    }

    public @Nullable String messageOf(int exception) {
        return (String) HostExports.export(heap, heap.readReference(exception, slotOf("detailMessage")));
    }

    /** The exception's cause, or 0. */
    public int causeOf(int exception) {
        int cause = heap.readReference(exception, slotOf("cause"));
        return cause == exception ? 0 : cause;
    }

    private int slotOf(String field) {
        return heap.program.classOf(Throwable.class).field(field).slot;
    }
}
