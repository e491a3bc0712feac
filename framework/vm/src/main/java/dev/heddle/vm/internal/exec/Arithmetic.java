package dev.heddle.vm.internal.exec;

import static org.objectweb.asm.Opcodes.*;

import dev.heddle.vm.internal.code.Slots;

/** The instructions that touch only the operand stack. Each returns the new stack pointer. */
final class Arithmetic {
    private Arithmetic() {}

    static int execute(int opcode, long[] stack, int sp) {
        switch (opcode) {
            case IMUL, IDIV, IREM, ISHL, ISHR, IUSHR, IAND, IOR, IXOR -> {
                stack[sp - 2] = ints(opcode, (int) stack[sp - 2], (int) stack[sp - 1]);
                return sp - 1;
            }
            case LADD, LSUB, LMUL, LDIV, LREM, LAND, LOR, LXOR -> {
                stack[sp - 4] = longs(opcode, stack[sp - 4], stack[sp - 2]);
                return sp - 2;
            }
            case LSHL, LSHR, LUSHR -> {
                stack[sp - 3] = longs(opcode, stack[sp - 3], stack[sp - 1]);
                return sp - 1;
            }
            case LCMP -> {
                stack[sp - 4] = Long.compare(stack[sp - 4], stack[sp - 2]);
                return sp - 3;
            }
            case INEG, I2B, I2C, I2S, I2F, F2I, FNEG -> {
                stack[sp - 1] = unary(opcode, stack[sp - 1]);
                return sp;
            }
            case I2L, I2D, F2L, F2D -> {
                stack[sp - 1] = unary(opcode, stack[sp - 1]);
                stack[sp] = Slots.WIDE;
                return sp + 1;
            }
            case L2I, L2F, D2I, D2F -> {
                stack[sp - 2] = unary(opcode, stack[sp - 2]);
                return sp - 1;
            }
            case LNEG, DNEG, L2D, D2L -> {
                stack[sp - 2] = unary(opcode, stack[sp - 2]);
                return sp;
            }
            default -> {
                return opcode <= SWAP ? shuffle(opcode, stack, sp) : floating(opcode, stack, sp);
            }
        }
    }

    private static int ints(int opcode, int left, int right) {
        return switch (opcode) {
            case IMUL -> left * right;
            case IDIV -> left / (int) divisor(right);
            case IREM -> left % (int) divisor(right);
            case ISHL -> left << right;
            case ISHR -> left >> right;
            case IUSHR -> left >>> right;
            case IAND -> left & right;
            case IOR -> left | right;
            default -> left ^ right;
        };
    }

    private static long longs(int opcode, long left, long right) {
        return switch (opcode) {
            case LADD -> left + right;
            case LSUB -> left - right;
            case LMUL -> left * right;
            case LDIV -> left / divisor(right);
            case LREM -> left % divisor(right);
            case LSHL -> left << right;
            case LSHR -> left >> right;
            case LUSHR -> left >>> right;
            case LAND -> left & right;
            case LOR -> left | right;
            default -> left ^ right;
        };
    }

    private static long divisor(long value) {
        if (value == 0) {
            throw new GuestException(ArithmeticException.class, "/ by zero");
        }
        return value;
    }

    private static long unary(int opcode, long value) {
        return switch (opcode) {
            case INEG -> (int) -value;
            case LNEG -> -value;
            case FNEG -> Slots.of(-Slots.toFloat(value));
            case DNEG -> Slots.of(-Slots.toDouble(value));
            case I2B -> (byte) value;
            case I2C -> (char) value;
            case I2S -> (short) value;
            case L2I -> (int) value;
            case I2F, L2F -> Slots.of((float) value);
            case I2D, L2D -> Slots.of((double) value);
            case F2I -> (int) Slots.toFloat(value);
            case F2L -> (long) Slots.toFloat(value);
            case F2D -> Slots.of((double) Slots.toFloat(value));
            case D2I -> (int) Slots.toDouble(value);
            case D2L -> (long) Slots.toDouble(value);
            case D2F -> Slots.of((float) Slots.toDouble(value));
            default -> value;
        };
    }

    private static int floating(int opcode, long[] stack, int sp) {
        switch (opcode) {
            case FCMPL, FCMPG -> {
                stack[sp - 2] = compare(Slots.toFloat(stack[sp - 2]), Slots.toFloat(stack[sp - 1]), opcode == FCMPG);
                return sp - 1;
            }
            case DCMPL, DCMPG -> {
                stack[sp - 4] = compare(Slots.toDouble(stack[sp - 4]), Slots.toDouble(stack[sp - 2]), opcode == DCMPG);
                return sp - 3;
            }
            case FADD, FSUB, FMUL, FDIV, FREM -> {
                // A double has over twice a float's precision, so rounding twice gives the float operation's result.
                double exact = doubles(opcode + 1, Slots.toFloat(stack[sp - 2]), Slots.toFloat(stack[sp - 1]));
                stack[sp - 2] = Slots.of((float) exact);
                return sp - 1;
            }
            default -> {
                stack[sp - 4] = Slots.of(doubles(opcode, Slots.toDouble(stack[sp - 4]), Slots.toDouble(stack[sp - 2])));
                return sp - 2;
            }
        }
    }

    private static double doubles(int opcode, double left, double right) {
        return switch (opcode) {
            case DADD -> left + right;
            case DSUB -> left - right;
            case DMUL -> left * right;
            case DDIV -> left / right;
            default -> left % right;
        };
    }

    private static int compare(double left, double right, boolean nanIsGreater) {
        return left < right ? -1 : left > right ? 1 : left == right ? 0 : nanIsGreater ? 1 : -1;
    }

    private static int shuffle(int opcode, long[] stack, int sp) {
        return switch (opcode) {
            case POP2 -> sp - 2;
            case DUP_X1 -> duplicate(stack, sp, 1, 1);
            case DUP_X2 -> duplicate(stack, sp, 1, 2);
            case DUP2 -> duplicate(stack, sp, 2, 0);
            case DUP2_X1 -> duplicate(stack, sp, 2, 1);
            case DUP2_X2 -> duplicate(stack, sp, 2, 2);
            default -> duplicate(stack, sp, 1, 1) - 1;
        };
    }

    /** Inserts a copy of the top slots under some of those beneath them. */
    private static int duplicate(long[] stack, int sp, int count, int beneath) {
        int first = sp - count - beneath;
        for (int at = sp - 1; at >= first; at--) {
            stack[at + count] = stack[at];
        }
        for (int i = 0; i < count; i++) {
            stack[first + i] = stack[sp + i];
        }
        return sp + count;
    }
}
