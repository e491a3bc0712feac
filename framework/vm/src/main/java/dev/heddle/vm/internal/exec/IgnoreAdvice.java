package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.Op;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.heap.Heap;
import java.lang.reflect.Modifier;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Finds what to ignore to get past code that cannot be run: the innermost call, in the user's code or a library's, whose
 * result is not used. Skipping a constructor, or handing back a null, would make a failure that the code does not have. The
 * operation or block itself is never named, and neither is a method of the subject or one that has state to work on, since
 * ignoring those would take the code under test out of the check.
 */
final class IgnoreAdvice {
    private IgnoreAdvice() {}

    static @Nullable String find(BytecodeMachine machine) {
        Heap heap = machine.heap;
        InterpretedThread thread = machine.current();
        VmMethod callee = null;
        boolean innermost = true;
        boolean leftJdk = false;
        for (long position : thread.positions(InterpretedThread.MAX_DEPTH)) {
            VmMethod caller = heap.program.methods[InterpretedThread.methodOf(position)];
            long[] instructions = caller.code().instructions;
            int pc = InterpretedThread.pcOf(position);
            if (innermost) {
                callee = calledAt(heap, thread, instructions[pc]);
                innermost = false;
            }
            if (callee != null
                    && !caller.inJdk
                    && !caller.isGenerated()
                    && !(callee.inJdk && (leftJdk || isOfCollection(callee)))
                    && (caller.owner.origin == Origin.USER
                            ? canSkip(callee, instructions, pc)
                            : canSkipInLibrary(callee, instructions, pc))
                    && !mayBeUnderTest(machine, callee)) {
                return callee.owner.name + "#" + callee.name;
            }
            // A method of the JDK that only calls back, such as forEach, is used all over the code under test.
            leftJdk |= !caller.inJdk && !caller.isGenerated();
            callee = caller;
        }
        return null;
    }

    private static boolean isOfCollection(VmMethod method) {
        return method.owner.isSubtypeOf(Iterable.class)
                || method.owner.isSubtypeOf(Iterator.class)
                || method.owner.isSubtypeOf(Map.class)
                || method.owner.isSubtypeOf(BaseStream.class);
    }

    private static boolean canSkip(VmMethod callee, long[] instructions, int pc) {
        if (callee.isGenerated() || callee.name.equals("<init>") || callee.owner.name.startsWith(Program.STAND_INS)) {
            return false;
        }
        int next = Op.opcode(instructions[pc + 1]);
        return callee.returnKind == 'V' || next == Opcodes.POP || next == Opcodes.POP2;
    }

    /** The user cannot judge the inside of a library, so this names only what leaves the library's fields as they would be. */
    private static boolean canSkipInLibrary(VmMethod callee, long[] instructions, int pc) {
        return looksForFile(callee)
                || (canSkip(callee, instructions, pc)
                        && (callee.inJdk || Modifier.isNative(callee.access) || !mayWriteFields(callee)));
    }

    /** Ignoring such a method says that the file is absent, which its caller is ready for. */
    private static boolean looksForFile(VmMethod method) {
        return (method.owner.name.equals("java.io.File") || method.owner.name.equals("java.nio.file.Files"))
                && switch (method.name) {
                    case "exists", "isFile", "isRegularFile", "isDirectory", "canRead", "isReadable" -> true;
                    default -> false;
                };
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
            if (writesField(instruction) || loadsReceiver(method, instruction)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a method writes any field, or does more with its receiver than read a field of it. */
    private static boolean mayWriteFields(VmMethod method) {
        long[] instructions = method.code().instructions;
        for (int pc = 0; pc < instructions.length; pc++) {
            if (writesField(instructions[pc])
                    || (loadsReceiver(method, instructions[pc]) && !readsField(instructions[pc + 1]))) {
                return true;
            }
        }
        return false;
    }

    private static boolean loadsReceiver(VmMethod method, long instruction) {
        return Op.opcode(instruction) == Opcodes.ILOAD && !method.isStatic() && Op.a(instruction) == 0;
    }

    private static boolean readsField(long instruction) {
        int opcode = Op.opcode(instruction);
        return opcode == Opcodes.GETFIELD || opcode == Op.GET || opcode == Op.GET_WIDE;
    }

    private static boolean writesField(long instruction) {
        return switch (Op.opcode(instruction)) {
            case Opcodes.PUTFIELD, Opcodes.PUTSTATIC, Op.PUT, Op.PUT_WIDE, Op.PUT_REFERENCE, Op.PUT_STATIC -> true;
            default -> false;
        };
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
