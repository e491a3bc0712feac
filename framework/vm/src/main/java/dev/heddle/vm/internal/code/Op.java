package dev.heddle.vm.internal.code;

/**
 * The decoded instruction: a long that holds an opcode, a 24-bit operand {@code a} and a 32-bit operand {@code b}.
 *
 * <p>Most opcodes are the JVM's. Those that name a class or a member are rewritten to one of the linked forms below
 * when they first run, so the inner loop looks nothing up.
 */
public final class Op {
    /** Pushes {@code b}. */
    public static final int CONSTANT = 200;

    /** Pushes the long or double whose bits are in the instruction's site. */
    public static final int WIDE_CONSTANT = 201;

    /** Pushes the host object in the instruction's site, whose constant index is {@code b}. */
    public static final int OBJECT_CONSTANT = 202;

    // For fields, a is the slot and b is the location.
    public static final int GET = 203;
    public static final int GET_WIDE = 204;
    public static final int PUT = 205;
    public static final int PUT_WIDE = 206;
    public static final int PUT_REFERENCE = 207;
    public static final int GET_STATIC = 208;
    public static final int PUT_STATIC = 209;

    // For calls, a is the number of argument slots and b is the method's id or selector.
    public static final int CALL_STATIC = 210;
    public static final int CALL_DIRECT = 211;
    public static final int CALL_VIRTUAL = 212;

    /** Allocates an object of class {@code b}. */
    public static final int ALLOCATE = 213;

    /** Allocates an array of class {@code b} whose elements have location {@code a}. */
    public static final int ALLOCATE_ARRAY = 214;

    // The site holds the class.
    public static final int CAST = 215;
    public static final int IS_INSTANCE = 216;

    /** Pushes the long or double whose bits are {@code b}. */
    public static final int SMALL_WIDE_CONSTANT = 217;

    private Op() {}

    public static long of(int opcode, int a, int b) {
        return opcode | ((long) a << 8) | ((long) b << 32);
    }

    public static int opcode(long instruction) {
        return (int) instruction & 0xFF;
    }

    public static int a(long instruction) {
        return (int) instruction >>> 8;
    }

    public static int b(long instruction) {
        return (int) (instruction >> 32);
    }
}
