package dev.heddle.vm.internal.code;

import dev.heddle.vm.internal.jit.NotInlined;
import java.util.Arrays;
import org.objectweb.asm.Opcodes;

/** Finds the locals that a method may still read at each pc. Only those are part of a state. */
final class Liveness {
    private final Code code;
    private final int words;

    /** For each pc, two bits a local: read as a narrow value, and read as a wide one. */
    private final long[] bits;

    private final int[][] live;

    private final boolean skipsCounters;

    /** A local that is only ever counted up or down can be taken for dead, since nothing depends on it. */
    private Liveness(Code code, boolean skipsCounters) {
        this.code = code;
        this.skipsCounters = skipsCounters;
        int length = code.instructions.length;
        words = ((2 * code.locals) >> 6) + 1;
        bits = new long[length * words];
        long[] in = new long[words];
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int pc = length - 1; pc >= 0; pc--) {
                flow(pc, in);
                for (int word = 0; word < words; word++) {
                    changed |= bits[pc * words + word] != in[word];
                    bits[pc * words + word] = in[word];
                }
            }
        }
        live = new int[length][];
        for (int pc = 0; pc < length; pc++) {
            live[pc] = pc > 0 && sameAsPrevious(pc) ? live[pc - 1] : list(pc);
        }
    }

    @NotInlined
    static Liveness of(Code code, boolean skipsCounters) {
        return new Liveness(code, skipsCounters);
    }

    int[] at(int pc) {
        return live[pc];
    }

    private void flow(int pc, long[] in) {
        Arrays.fill(in, 0);
        long instruction = code.instructions[pc];
        int opcode = Op.opcode(instruction);
        addSuccessors(pc, instruction, in);
        int narrow = 2 * Op.a(instruction);
        switch (opcode) {
            case Opcodes.ISTORE, Opcodes.LSTORE -> in[narrow >> 6] &= ~(3L << narrow);
            case Opcodes.ILOAD, Opcodes.RET -> in[narrow >> 6] |= 1L << narrow;
            case Opcodes.IINC -> in[narrow >> 6] |= skipsCounters ? 0 : 1L << narrow;
            case Opcodes.LLOAD -> in[narrow >> 6] |= skipsCounters && countsDeadLong(pc) ? 0 : 2L << narrow;
            default -> {}
        }
        for (int i = 0; i < code.handlers.size(); i++) {
            Code.Handler handler = code.handlers.get(i);
            if (pc >= handler.start() && pc < handler.end()) {
                add(handler.target(), in);
            }
        }
    }

    /** Whether a load starts the sequence for {@code n += constant}, after which n is dead. */
    private boolean countsDeadLong(int pc) {
        long[] all = code.instructions;
        int narrow = 2 * Op.a(all[pc]);
        return pc + 4 < all.length
                && Op.opcode(all[pc + 1]) == Op.SMALL_WIDE_CONSTANT
                && Op.opcode(all[pc + 2]) == Opcodes.LADD
                && Op.opcode(all[pc + 3]) == Opcodes.LSTORE
                && Op.a(all[pc + 3]) == Op.a(all[pc])
                && (bits[(pc + 4) * words + (narrow >> 6)] & 2L << narrow) == 0;
    }

    private void addSuccessors(int pc, long instruction, long[] in) {
        int opcode = Op.opcode(instruction);
        switch (opcode) {
            case Opcodes.IRETURN, Opcodes.LRETURN, Opcodes.RETURN, Opcodes.ATHROW -> {}
            case Opcodes.GOTO, Opcodes.JSR -> add(Op.b(instruction), in);
            case Opcodes.LOOKUPSWITCH -> {
                for (int target : ((Code.Switch) code.sites[pc]).targets) {
                    add(target, in);
                }
            }
            case Opcodes.RET -> {
                for (int caller = 0; caller < code.instructions.length; caller++) {
                    if (Op.opcode(code.instructions[caller]) == Opcodes.JSR) {
                        add(caller + 1, in);
                    }
                }
            }
            default -> {
                add(pc + 1, in);
                if ((opcode >= Opcodes.IFEQ && opcode <= Opcodes.IF_ICMPLE)) {
                    add(Op.b(instruction), in);
                }
            }
        }
    }

    private void add(int successor, long[] in) {
        for (int word = 0; word < words && successor < code.instructions.length; word++) {
            in[word] |= bits[successor * words + word];
        }
    }

    private boolean sameAsPrevious(int pc) {
        for (int word = 0; word < words; word++) {
            if (bits[pc * words + word] != bits[(pc - 1) * words + word]) {
                return false;
            }
        }
        return true;
    }

    private int[] list(int pc) {
        int[] slots = new int[2 * code.locals];
        int count = 0;
        for (int bit = 0; bit < slots.length; bit++) {
            if ((bits[pc * words + (bit >> 6)] & (1L << bit)) != 0) {
                slots[count++] = bit;
            }
        }
        return Arrays.copyOf(slots, count);
    }
}
