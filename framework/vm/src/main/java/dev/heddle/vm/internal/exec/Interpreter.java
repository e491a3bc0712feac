package dev.heddle.vm.internal.exec;

import static org.objectweb.asm.Opcodes.*;

import dev.heddle.vm.internal.Hits;
import dev.heddle.vm.internal.code.Code;
import dev.heddle.vm.internal.code.Descriptors;
import dev.heddle.vm.internal.code.Op;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.coverage.Meter;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs a thread for one step. An instruction that may not be part of the step changes nothing, and is the first of the
 * thread's next step.
 */
final class Interpreter {
    /** Returned in place of a stack pointer when the step ends before the instruction. */
    private static final int STOP = -1;

    private static final int READ = Access.READ | Access.MAY_LAG;
    private static final int WRITE = Access.WRITE | Access.MAY_LAG;

    /** By the distance of a return's opcode from {@code IRETURN}. A table, so that the host compiles one return and not three. */
    private static final int[] RESULT_WIDTHS = {1, 2, 1, 2, 1, 0};

    /** For ==, !=, <, >=, > and <=, from the right: whether it holds of a positive, a zero and a negative difference. */
    private static final int RELATIONS = 0b011_100_110_001_101_010;

    /** Backward jumps left before the step is cut short, so that a loop of invisible work shows as a cycle. */
    int fuel;

    private final BytecodeMachine machine;
    private final Heap heap;
    private final Visibility visibility;
    private final VmMethod[] methods;
    private final NativeCall nativeCall;
    private final Meter meter;

    Interpreter(BytecodeMachine machine) {
        this.machine = machine;
        this.heap = machine.heap;
        this.visibility = machine.visibility;
        this.methods = heap.program.methods;
        this.nativeCall = new NativeCall(machine);
        this.meter = machine.meter;
    }

    void run(InterpretedThread thread) {
        while (true) {
            try {
                while (runFrame(thread)) {
                    if (thread.grain == VmMethod.STEPWISE) {
                        visibility.leaveRegion();
                    }
                }
                return;
            } catch (GuestException thrown) {
                visibility.simple = false;
                if (!machine.exceptions.unwind(thread, thrown)) {
                    return;
                }
                visibility.leaveRegion();
            }
        }
    }

    /** Runs until another frame is on top, and returns true, or until the step ends. */
    private boolean runFrame(InterpretedThread thread) {
        Code code = thread.code();
        long[] instructions = code.instructions;
        long[] stack = thread.stack;
        int base = thread.base;
        int sp = thread.sp;
        int pc = thread.pc;
        byte[] hits = meter.hitsOf(code);
        int times = visibility.isSequential() ? 1 : 1 | 1 << Hits.PARALLEL_SHIFT;
        while (true) {
            long instruction = instructions[pc];
            int opcode = (int) instruction & 0xFF;
            int a = (int) instruction >>> 8;
            int b = (int) (instruction >> 32);
            int before = sp;
            boolean jumps = false;
            thread.pc = pc;
            if (hits != null) {
                meter.observe(code, pc, opcode, stack, sp);
            }
            switch (opcode) {
                case Op.CONSTANT -> stack[sp++] = b;
                case ILOAD -> stack[sp++] = stack[base + a];
                case ISTORE -> stack[base + a] = stack[--sp];
                case LLOAD -> {
                    stack[sp++] = stack[base + a];
                    stack[sp++] = Slots.WIDE;
                }
                case LSTORE -> {
                    sp -= 2;
                    stack[base + a] = stack[sp];
                }
                case IINC -> stack[base + a] = (int) (stack[base + a] + b);
                case POP -> sp--;
                case DUP -> {
                    stack[sp] = stack[sp - 1];
                    sp++;
                }
                case IADD -> {
                    sp--;
                    stack[sp - 1] = (int) (stack[sp - 1] + stack[sp]);
                }
                case ISUB -> {
                    sp--;
                    stack[sp - 1] = (int) (stack[sp - 1] - stack[sp]);
                }
                case GOTO -> jumps = true;
                case IFEQ, IFNE, IFLT, IFGE, IFGT, IFLE ->
                    jumps = holds(opcode - IFEQ, Integer.signum((int) stack[--sp]));
                case IF_ICMPEQ, IF_ICMPNE, IF_ICMPLT, IF_ICMPGE, IF_ICMPGT, IF_ICMPLE -> {
                    sp -= 2;
                    jumps = holds(opcode - IF_ICMPEQ, Long.signum(stack[sp] - stack[sp + 1]));
                }
                case LOOKUPSWITCH -> {
                    b = ((Code.Switch) code.sites[pc]).target((int) stack[--sp]);
                    mark(hits, b, Hits.CHOSEN * times);
                    jumps = true;
                }
                case JSR -> {
                    stack[sp++] = pc + 1L;
                    jumps = true;
                }
                case RET -> {
                    b = (int) stack[base + a];
                    jumps = true;
                }
                case Op.GET -> sp = get(stack, sp, a, b) ? sp : STOP;
                case Op.GET_WIDE -> {
                    stack[sp] = Slots.WIDE;
                    sp = get(stack, sp, a, b) ? sp + 1 : STOP;
                }
                case Op.PUT, Op.PUT_REFERENCE -> sp = put(stack, sp - 2, a, b, opcode == Op.PUT_REFERENCE);
                case Op.PUT_WIDE -> sp = put(stack, sp - 3, a, b, false);
                case Op.GET_STATIC -> sp = getStatic(stack, sp, a, b);
                case IALOAD, AALOAD, LALOAD -> sp = getElement(stack, sp - 2, opcode == LALOAD);
                case IASTORE, AASTORE -> sp = putElement(stack, sp - 3);
                case LASTORE -> sp = putElement(stack, sp - 4);
                case ARRAYLENGTH -> stack[sp - 1] = heap.length(nonNull(stack[sp - 1]));
                case Op.CALL_STATIC, Op.CALL_DIRECT, Op.CALL_VIRTUAL -> {
                    mark(hits, pc, Hits.RAN);
                    thread.sp = sp;
                    VmMethod callee = target(opcode, stack[sp - a], b);
                    if (callee.nativeMethod != null) {
                        return callNative(thread, callee, (NativeMethod) callee.nativeMethod);
                    }
                    thread.pushFrame(callee, callee.code());
                    return true;
                }
                case IRETURN, LRETURN, RETURN -> {
                    mark(hits, pc, Hits.RAN);
                    return leave(thread, code, sp, RESULT_WIDTHS[opcode - IRETURN]);
                }
                case LDC,
                        GETSTATIC,
                        PUTSTATIC,
                        GETFIELD,
                        PUTFIELD,
                        INVOKEVIRTUAL,
                        INVOKESPECIAL,
                        INVOKESTATIC,
                        INVOKEDYNAMIC,
                        NEW,
                        ANEWARRAY,
                        CHECKCAST,
                        INSTANCEOF -> {
                    Linker.link(code, pc);
                    continue;
                }
                default -> sp = opcode <= DCMPG ? compute(opcode, stack, sp) : other(instruction, code, pc, stack, sp);
            }
            if (sp == STOP) {
                thread.sp = before;
                return false;
            }
            mark(hits, pc, (jumps ? Hits.JUMPED : Hits.FELL_THROUGH) * times);
            if (!jumps) {
                pc++;
            } else if (b > pc || --fuel > 0) {
                pc = b;
            } else {
                thread.pc = b;
                thread.sp = sp;
                return false;
            }
        }
    }

    /** Has no branch for each relation, since the host compiles the main loop anew whenever one is first taken. */
    private static boolean holds(int relation, int sign) {
        return ((RELATIONS >> (3 * relation + sign + 1)) & 1) != 0;
    }

    @NotInlined
    private int compute(int opcode, long[] stack, int sp) {
        if (machine.clock.timeline != null) {
            machine.clock.noteArithmetic(opcode, stack, sp);
        }
        return Arithmetic.execute(opcode, stack, sp);
    }

    private static void mark(byte @Nullable [] hits, int pc, int bits) {
        if (hits != null) {
            hits[pc] |= (byte) bits;
        }
    }

    private VmMethod target(int opcode, long receiver, int operand) {
        if (opcode == Op.CALL_STATIC) {
            return methods[operand];
        }
        int object = nonNull(receiver);
        return opcode == Op.CALL_DIRECT
                ? methods[operand]
                : heap.classOf(object).dispatch(operand);
    }

    @NotInlined
    private boolean callNative(InterpretedThread thread, VmMethod callee, NativeMethod implementation) {
        NativeCall call = nativeCall;
        call.stack = thread.stack;
        call.first = thread.sp - callee.argumentSlots;
        call.pure = false;
        long result = implementation.invoke(call);
        visibility.simple &= call.pure;
        if (call.stopped) {
            call.stopped = false;
            return false;
        }
        VmMethod redirected = call.redirected;
        if (redirected != null) {
            call.redirected = null;
            thread.pushFrame(redirected, redirected.code());
            return true;
        }
        thread.sp = call.first;
        resume(
                thread,
                callee.returnKind == 'L' ? Slots.reference((int) result) : result,
                Descriptors.width(callee.returnKind));
        return true;
    }

    private boolean leave(InterpretedThread thread, Code code, int sp, int width) {
        if (machine.memory != null && !machine.memory.admitReturn(thread)) {
            thread.sp = sp;
            return false;
        }
        long result = width == 0 ? 0 : thread.stack[sp - width];
        if (machine.watchedMethod != null && code.method.name.equals(machine.watchedMethod)) {
            machine.watchedMethodReturned = true;
        }
        if (!thread.popFrame(code)) {
            machine.endCall(result, false);
            return false;
        }
        resume(thread, result, width);
        return true;
    }

    private static void resume(InterpretedThread thread, long result, int width) {
        thread.stack[thread.sp] = result;
        thread.stack[thread.sp + 1] = Slots.WIDE;
        thread.sp += width;
        thread.pc++;
    }

    private static int nonNull(long reference) {
        if (reference == 0) {
            throw GuestException.nullPointer();
        }
        return (int) reference;
    }

    private boolean get(long[] stack, int sp, int slot, int location) {
        int object = nonNull(stack[sp - 1]);
        if (!visibility.admit(object, slot, location, READ)) {
            return false;
        }
        stack[sp - 1] = visibility.load(object, slot);
        return true;
    }

    private int put(long[] stack, int at, int slot, int location, boolean reference) {
        int object = nonNull(stack[at]);
        if (!visibility.admit(object, slot, location, WRITE)) {
            return STOP;
        }
        visibility.store(object, slot, stack[at + 1], reference ? 'L' : 'J');
        return at;
    }

    private int getStatic(long[] stack, int sp, int slot, int location) {
        VmField field = heap.program.field(location);
        int holder = heap.imports.statics(field.owner);
        if (!visibility.admit(holder, slot, location, READ)) {
            return STOP;
        }
        stack[sp] = visibility.load(holder, slot);
        stack[sp + 1] = Slots.WIDE;
        return sp + Descriptors.width(field.kind);
    }

    private int putStatic(long[] stack, int sp, int slot, int location) {
        VmField field = heap.program.field(location);
        int holder = heap.imports.statics(field.owner);
        if (!visibility.admit(holder, slot, location, WRITE)) {
            return STOP;
        }
        int at = sp - Descriptors.width(field.kind);
        visibility.store(holder, slot, stack[at], field.kind);
        return at;
    }

    private int elementSlot(int array, long index) {
        int length = heap.length(array);
        if (index < 0 || index >= length) {
            throw GuestException.outOfBounds(index, length);
        }
        return Heap.FIRST_ELEMENT + (int) index;
    }

    private int getElement(long[] stack, int at, boolean wide) {
        int array = nonNull(stack[at]);
        int slot = elementSlot(array, stack[at + 1]);
        if (!visibility.admit(array, slot, heap.elementLocation(array), READ)) {
            return STOP;
        }
        stack[at] = visibility.load(array, slot);
        stack[at + 1] = Slots.WIDE;
        return wide ? at + 2 : at + 1;
    }

    @NotInlined
    private int putElement(long[] stack, int at) {
        int array = nonNull(stack[at]);
        int slot = elementSlot(array, stack[at + 1]);
        VmClass type = heap.classOf(array);
        long value = stack[at + 2];
        if (type.elementKind == 'L') {
            machine.values.checkStore(type, (int) value);
        }
        if (!visibility.admit(array, slot, heap.elementLocation(array), WRITE)) {
            return STOP;
        }
        visibility.store(array, slot, Slots.narrow(value, type.elementKind), type.elementKind);
        return at;
    }

    /** The instructions that are kept out of the main loop, so that the host compiles that one sooner and better. */
    @NotInlined
    private int other(long instruction, Code code, int pc, long[] stack, int sp) {
        int a = Op.a(instruction);
        int b = Op.b(instruction);
        switch (Op.opcode(instruction)) {
            case Op.SMALL_WIDE_CONSTANT, Op.WIDE_CONSTANT -> {
                stack[sp] = Op.opcode(instruction) == Op.WIDE_CONSTANT ? (Long) code.linked[pc] : b;
                stack[sp + 1] = Slots.WIDE;
                return sp + 2;
            }
            case Op.OBJECT_CONSTANT -> {
                stack[sp] = Slots.reference(heap.imports.constant(b, code.linked[pc]));
                return sp + 1;
            }
            case Op.PUT_STATIC -> {
                return putStatic(stack, sp, a, b);
            }
            case Op.ALLOCATE -> {
                stack[sp] = Slots.reference(heap.allocate(heap.program.classes[b]));
                return sp + 1;
            }
            case Op.ALLOCATE_ARRAY -> {
                int length = GuestValues.checkedLength((int) stack[sp - 1]);
                stack[sp - 1] = Slots.reference(heap.allocateArray(heap.program.classes[b], length, a));
                return sp;
            }
            case MULTIANEWARRAY -> {
                Class<?> type = Program.resolve(code.method.owner, (String) code.sites[pc]);
                stack[sp - a] = Slots.reference(machine.values.newArrays(type, Arrays.copyOfRange(stack, sp - a, sp)));
                return sp - a + 1;
            }
            case Op.CAST -> {
                machine.values.checkCast((int) stack[sp - 1], (Class<?>) code.linked[pc]);
                return sp;
            }
            case Op.IS_INSTANCE -> {
                int object = (int) stack[sp - 1];
                stack[sp - 1] = Slots.of(object != 0 && heap.classOf(object).isSubtypeOf((Class<?>) code.linked[pc]));
                return sp;
            }
            case MONITORENTER -> {
                visibility.cacheable = false;
                return machine.monitors.enter(nonNull(stack[sp - 1])) ? sp - 1 : STOP;
            }
            case MONITOREXIT -> {
                visibility.cacheable = false;
                return machine.monitors.exit(nonNull(stack[sp - 1])) ? sp - 1 : STOP;
            }
            case ATHROW -> throw new GuestException(nonNull(stack[sp - 1]));
            default -> throw new IllegalStateException("Unknown instruction in " + code.method);
        }
    }
}
