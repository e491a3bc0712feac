package dev.heddle.vm.internal.code;

import static org.objectweb.asm.Opcodes.*;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Turns bytecode into {@link Code}. Slots are untyped, so loads, stores, returns and reference comparisons fold into
 * their int and long forms. A synchronized method becomes one that enters and leaves its monitor by instructions.
 */
final class Decoder extends MethodVisitor {
    private record Jump(int pc, Label label) {}

    private record Cases(Code.Switch table, List<Label> labels) {}

    private record Try(
            Label start, Label end, Label handler, @Nullable String type) {}

    /** Generated code does not state its depth; no adapter needs more than its arguments and this. */
    private static final int SPARE_OPERANDS = 8;

    private final VmMethod method;
    private final boolean synchronizes;
    private final List<Jump> jumps = new ArrayList<>();
    private final List<Cases> switches = new ArrayList<>();
    private final List<Try> tries = new ArrayList<>();
    private final List<Integer> monitorUses = new ArrayList<>();
    private long[] instructions = new long[32];
    private Object[] sites = new Object[32];
    private int[] lines = new int[32];
    private int length;
    private int line;
    private int locals;
    private int operands;

    Decoder(VmMethod method) {
        super(ASM9);
        this.method = method;
        locals = method.argumentSlots;
        operands = 2 * method.argumentSlots;
        synchronizes = Modifier.isSynchronized(method.access);
        if (synchronizes) {
            if (method.isStatic()) {
                visitLdcInsn(Type.getType(method.owner.host()));
            } else {
                emit(ILOAD, 0, 0);
            }
            emit(DUP, 0, 0);
            useMonitor(ISTORE);
            emit(MONITORENTER, 0, 0);
        }
    }

    Code finish() {
        List<Code.Handler> handlers = new ArrayList<>();
        for (Try each : tries) {
            handlers.add(new Code.Handler(pcOf(each.start()), pcOf(each.end()), pcOf(each.handler()), each.type()));
        }
        if (synchronizes) {
            int prologue = 4;
            Arrays.fill(lines, 0, prologue, lines[prologue]);
            handlers.add(new Code.Handler(prologue, length, length, null));
            leaveMonitor();
            emit(ATHROW, 0, 0);
            for (int pc : monitorUses) {
                instructions[pc] = Op.of(Op.opcode(instructions[pc]), locals, 0);
            }
            locals++;
        }
        for (Jump jump : jumps) {
            instructions[jump.pc()] |= (long) pcOf(jump.label()) << 32;
        }
        for (Cases cases : switches) {
            for (int i = 0; i < cases.labels().size(); i++) {
                cases.table().targets[i] = pcOf(cases.labels().get(i));
            }
        }
        return new Code(
                method,
                Arrays.copyOf(instructions, length),
                Arrays.copyOf(sites, length),
                lines,
                handlers,
                locals,
                operands + SPARE_OPERANDS);
    }

    private static int pcOf(Label label) {
        return (Integer) label.info;
    }

    private void emit(int opcode, int a, int b) {
        if (length == instructions.length) {
            instructions = Arrays.copyOf(instructions, 2 * length);
            sites = Arrays.copyOf(sites, 2 * length);
            lines = Arrays.copyOf(lines, 2 * length);
        }
        lines[length] = line;
        instructions[length++] = Op.of(opcode, a, b);
    }

    private void emit(int opcode, int a, Object site) {
        emit(opcode, a, 0);
        sites[length - 1] = site;
    }

    private void emitWide(long bits) {
        if (bits == (int) bits) {
            emit(Op.SMALL_WIDE_CONSTANT, 0, (int) bits);
        } else {
            emit(Op.WIDE_CONSTANT, 0, Long.valueOf(bits));
        }
    }

    /** The monitor's local comes after all others, so its slot is filled in at the end. */
    private void useMonitor(int opcode) {
        monitorUses.add(length);
        emit(opcode, 0, 0);
    }

    private void leaveMonitor() {
        useMonitor(ILOAD);
        emit(MONITOREXIT, 0, 0);
    }

    @Override
    public void visitInsn(int opcode) {
        switch (opcode) {
            case NOP -> {}
            case ACONST_NULL -> emit(Op.CONSTANT, 0, 0);
            case ICONST_M1, ICONST_0, ICONST_1, ICONST_2, ICONST_3, ICONST_4, ICONST_5 ->
                emit(Op.CONSTANT, 0, opcode - ICONST_0);
            case LCONST_0, LCONST_1 -> visitLdcInsn((long) opcode - LCONST_0);
            case FCONST_0, FCONST_1, FCONST_2 -> visitLdcInsn((float) (opcode - FCONST_0));
            case DCONST_0, DCONST_1 -> visitLdcInsn((double) (opcode - DCONST_0));
            case FALOAD, BALOAD, CALOAD, SALOAD -> emit(IALOAD, 0, 0);
            case DALOAD -> emit(LALOAD, 0, 0);
            case FASTORE, BASTORE, CASTORE, SASTORE -> emit(IASTORE, 0, 0);
            case DASTORE -> emit(LASTORE, 0, 0);
            case IRETURN, FRETURN, ARETURN -> leave(IRETURN);
            case LRETURN, DRETURN -> leave(LRETURN);
            case RETURN -> leave(RETURN);
            default -> emit(opcode, 0, 0);
        }
    }

    private void leave(int opcode) {
        if (synchronizes) {
            leaveMonitor();
        }
        emit(opcode, 0, 0);
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
        if (opcode == NEWARRAY) {
            emit(ANEWARRAY, 0, "[" + "ZCFDBSIJ".charAt(operand - T_BOOLEAN));
        } else {
            emit(Op.CONSTANT, 0, operand);
        }
    }

    @Override
    public void visitVarInsn(int opcode, int slot) {
        int folded = switch (opcode) {
            case FLOAD, ALOAD -> ILOAD;
            case DLOAD -> LLOAD;
            case FSTORE, ASTORE -> ISTORE;
            case DSTORE -> LSTORE;
            default -> opcode;
        };
        locals = Math.max(locals, slot + (folded == LLOAD || folded == LSTORE ? 2 : 1));
        emit(folded, slot, 0);
    }

    @Override
    public void visitIincInsn(int slot, int increment) {
        emit(IINC, slot, increment);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        emit(opcode, 0, opcode == ANEWARRAY ? "[" + Type.getObjectType(type).getDescriptor() : type);
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
        emit(MULTIANEWARRAY, dimensions, descriptor);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        emit(opcode, 0, new Code.Member(owner, name, descriptor));
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        emit(opcode == INVOKEINTERFACE ? INVOKEVIRTUAL : opcode, 0, new Code.Member(owner, name, descriptor));
        operands = Math.max(operands, Type.getArgumentsAndReturnSizes(descriptor) >> 2);
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        emit(INVOKEDYNAMIC, 0, new Bootstraps.Site(name, descriptor, bootstrap, List.of(arguments)));
    }

    @Override
    public void visitJumpInsn(int opcode, Label label) {
        jumps.add(new Jump(length, label));
        int folded = switch (opcode) {
            case IFNULL -> IFEQ;
            case IFNONNULL -> IFNE;
            case IF_ACMPEQ -> IF_ICMPEQ;
            case IF_ACMPNE -> IF_ICMPNE;
            default -> opcode;
        };
        emit(folded, 0, 0);
    }

    @Override
    public void visitLabel(Label label) {
        label.info = length;
    }

    /** Generated code may also pass a linked class, field or method here: see {@link Linked}. */
    @Override
    public void visitLdcInsn(Object value) {
        if (value instanceof Integer number) {
            emit(Op.CONSTANT, 0, number.intValue());
        } else if (value instanceof Float number) {
            emit(Op.CONSTANT, 0, Float.floatToRawIntBits(number));
        } else if (value instanceof Long number) {
            emitWide(number);
        } else if (value instanceof Double number) {
            emitWide(Double.doubleToRawLongBits(number));
        } else if (value instanceof Linked linked) {
            emit(linked.opcode(), 0, linked.target());
            if (linked.target() instanceof VmMethod called) {
                operands = Math.max(operands, called.argumentSlots);
            }
        } else {
            emit(LDC, 0, value);
        }
    }

    @Override
    public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... labels) {
        int[] keys = new int[labels.length];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = min + i;
        }
        visitLookupSwitchInsn(otherwise, keys, labels);
    }

    @Override
    public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] labels) {
        Code.Switch table = new Code.Switch(keys);
        List<Label> all = new ArrayList<>(Arrays.asList(labels));
        all.add(otherwise);
        switches.add(new Cases(table, all));
        emit(LOOKUPSWITCH, 0, table);
    }

    @Override
    public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String type) {
        tries.add(new Try(start, end, handler, type));
    }

    @Override
    public void visitLineNumber(int number, Label start) {
        line = number;
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
        operands = Math.max(operands, maxStack);
        locals = Math.max(locals, maxLocals);
    }
}
