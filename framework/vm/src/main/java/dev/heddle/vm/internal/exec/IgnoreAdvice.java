package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.Op;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.heap.Heap;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Finds what to ignore to get past code that cannot be run: the innermost call in the user's code whose result is not
 * used. Skipping a constructor, or handing back a null, would make a failure that the code does not have. The operation
 * or block itself is never named, and neither is a method of the subject or one of the user's that has state to work on, since
 * ignoring those would take the code under test out of the check.
 */
final class IgnoreAdvice {
    private IgnoreAdvice() {}

    static @Nullable String find(BytecodeMachine machine) {
        Heap heap = machine.heap;
        InterpretedThread thread = machine.current();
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
                    && canSkip(callee, instructions, pc)
                    && !mayBeUnderTest(machine, callee)) {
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

    private static boolean mayBeUnderTest(BytecodeMachine machine, VmMethod callee) {
        int subject = machine.subject();
        if (subject != 0 && !callee.isStatic() && machine.heap.classOf(subject).isSubtypeOf(callee.owner.host())) {
            return true;
        }
        return callee.owner.origin == Origin.USER && !Modifier.isNative(callee.access) && usesState(callee);
    }

    /** Whether a method writes any field, or uses its receiver. */
    private static boolean usesState(VmMethod method) {
        for (long instruction : method.code().instructions) {
            boolean uses = switch (Op.opcode(instruction)) {
                case Opcodes.PUTFIELD, Opcodes.PUTSTATIC, Op.PUT, Op.PUT_WIDE, Op.PUT_REFERENCE, Op.PUT_STATIC -> true;
                case Opcodes.ILOAD -> !method.isStatic() && Op.a(instruction) == 0;
                default -> false;
            };
            if (uses) {
                return true;
            }
        }
        return false;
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
