package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.Op;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.heap.Heap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Finds what to ignore to get past code that cannot be run: the innermost call in the user's code whose result is not
 * used. Skipping a constructor, or handing back a null, would make a failure that the code does not have. The operation
 * or block itself is never named, since nothing would be left to check.
 */
final class IgnoreAdvice {
    private IgnoreAdvice() {}

    static @Nullable String find(Heap heap, InterpretedThread thread) {
        VmMethod callee = null;
        boolean innermost = true;
        for (long position : thread.positions(InterpretedThread.MAX_DEPTH)) {
            VmMethod caller = heap.program.methods[InterpretedThread.methodOf(position)];
            long[] instructions = caller.code().instructions;
            int pc = InterpretedThread.pcOf(position);
            if (innermost) {
                callee = calledAt(heap, thread, instructions[pc]);
                innermost = false;
            }
            if (callee != null
                    && caller.owner.origin == Origin.USER
                    && !caller.isGenerated()
                    && canSkip(callee, instructions, pc)) {
                return callee.owner.name + "#" + callee.name;
            }
            callee = caller;
        }
        return null;
    }

    private static boolean canSkip(VmMethod callee, long[] instructions, int pc) {
        if (callee.isGenerated() || callee.name.equals("<init>") || callee.owner.name.startsWith(Program.STAND_INS)) {
            return false;
        }
        int next = Op.opcode(instructions[pc + 1]);
        return callee.returnKind == 'V' || next == Opcodes.POP || next == Opcodes.POP2;
    }

    /** The method that the thread was about to enter, if it stands at a call. */
    private static @Nullable VmMethod calledAt(Heap heap, InterpretedThread thread, long instruction) {
        try {
            return switch (Op.opcode(instruction)) {
                case Op.CALL_STATIC, Op.CALL_DIRECT -> heap.program.methods[Op.b(instruction)];
                case Op.CALL_VIRTUAL ->
                    heap.classOf((int) thread.stack[thread.sp - Op.a(instruction)])
                            .dispatch(Op.b(instruction));
                default -> null;
            };
        } catch (CannotRunException e) {
            // Finding the method is itself what failed.
            return null;
        }
    }
}
