package dev.heddle.vm.internal.coverage;

import dev.heddle.vm.internal.Hits;
import dev.heddle.vm.internal.SourceCoverage;
import dev.heddle.vm.internal.code.Code;
import dev.heddle.vm.internal.code.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.Opcodes;

/** Counts the lines and branches of one method. What only a {@code finally} runs is a copy of other code, and is left out. */
final class MethodLines {
    private final Code code;
    private final byte[] hits;
    private final BitSet counted = new BitSet();

    MethodLines(Code code, byte[] hits) {
        this.code = code;
        this.hits = hits;
        Deque<Integer> open = new ArrayDeque<>(List.of(0));
        for (Code.Handler handler : code.handlers) {
            if (handler.type() != null) {
                open.add(handler.target());
            }
        }
        while (!open.isEmpty()) {
            int pc = open.pop();
            if (pc < hits.length && !counted.get(pc)) {
                counted.set(pc);
                open.addAll(successors(pc));
            }
        }
    }

    private Set<Integer> successors(int pc) {
        long instruction = code.instructions[pc];
        Set<Integer> next = new TreeSet<>();
        switch (Op.opcode(instruction)) {
            case Opcodes.IRETURN, Opcodes.LRETURN, Opcodes.RETURN, Opcodes.ATHROW, Opcodes.RET -> {}
            case Opcodes.GOTO -> next.add(Op.b(instruction));
            case Opcodes.LOOKUPSWITCH -> {
                Code.Switch table = (Code.Switch) code.sites[pc];
                for (int i = 0; i <= table.size(); i++) {
                    next.add(table.targetAt(i));
                }
            }
            default -> {
                // An assertion is meant never to fail, so its inside is skipped.
                if (!skipsAssertion(pc)) {
                    next.add(pc + 1);
                }
                if (isTest(pc)) {
                    next.add(Op.b(instruction));
                }
            }
        }
        return next;
    }

    private boolean isTest(int pc) {
        int opcode = Op.opcode(code.instructions[pc]);
        return opcode >= Opcodes.IFEQ && opcode <= Opcodes.IF_ICMPLE;
    }

    private boolean skipsAssertion(int pc) {
        return pc > 0
                && isTest(pc)
                && code.sites[pc - 1] instanceof Code.Member field
                && field.name().equals("$assertionsDisabled");
    }

    void addTo(Map<Integer, SourceCoverage.Line> lines) {
        for (int pc = counted.nextSetBit(0); pc >= 0; pc = counted.nextSetBit(pc + 1)) {
            int number = code.lineAt(pc);
            List<Integer> branches = new ArrayList<>();
            if (isTest(pc) && !skipsAssertion(pc)) {
                branches.add(bits(pc, Hits.JUMPED));
                branches.add(bits(pc, Hits.FELL_THROUGH));
            } else if (Op.opcode(code.instructions[pc]) == Opcodes.LOOKUPSWITCH) {
                for (int target : successors(pc)) {
                    branches.add(bits(target, Hits.CHOSEN));
                }
            }
            int parallel = Collections.frequency(branches, 2);
            SourceCoverage.Line line = new SourceCoverage.Line(
                    number, hits[pc] != 0, branches.size(), parallel + Collections.frequency(branches, 1), parallel);
            SourceCoverage.Line known = lines.get(number);
            lines.put(number, known == null ? line : known.plus(line));
        }
    }

    /** 0 if it never happened, 1 if it did, and 2 if also in the parallel part. */
    private int bits(int pc, int what) {
        return Integer.bitCount(hits[pc] & (what | what << Hits.PARALLEL_SHIFT));
    }
}
