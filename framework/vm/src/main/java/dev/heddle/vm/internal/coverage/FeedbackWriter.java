package dev.heddle.vm.internal.coverage;

import dev.heddle.vm.internal.Feedback;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.Code;
import dev.heddle.vm.internal.code.Op;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Reads the operands of each instruction that tests or wraps a number, just before it runs. */
public final class FeedbackWriter {
    private static final Set<String> TEXT_TESTS =
            Set.of("equals", "equalsIgnoreCase", "startsWith", "endsWith", "contains", "areEqual");
    private static final int MOST_CASES = 16;

    final Feedback feedback;
    private final SubjectClasses classes;

    /** By method, a hash of its name; its last bit says whether the method is the subject's own. */
    private final IdentityHashMap<Code, Integer> hashes = new IdentityHashMap<>();

    private final Set<VmClass> scanned = new HashSet<>();
    private @Nullable Code current;
    private int hash;

    FeedbackWriter(SubjectClasses classes, Feedback feedback) {
        this.classes = classes;
        this.feedback = feedback;
    }

    @NotInlined
    public void observe(Code code, int pc, int opcode, long[] stack, int sp) {
        feedback.instructions++;
        if (code != current) {
            enter(code);
        }
        int site = hash * 8191 + pc;

        if (opcode >= Opcodes.IFEQ && opcode <= Opcodes.IFLE) {
            // The outcome of a long's comparison has been seen already.
            if (pc == 0 || Op.opcode(code.instructions[pc - 1]) != Opcodes.LCMP) {
                compareSlots(site, stack[sp - 1], 0, opcode <= Opcodes.IFNE);
            }
        } else if (opcode >= Opcodes.IF_ICMPEQ && opcode <= Opcodes.IF_ICMPLE) {
            compareSlots(site, stack[sp - 2], stack[sp - 1], opcode <= Opcodes.IF_ICMPNE);
        } else if (opcode == Opcodes.LCMP) {
            compare(site, stack[sp - 4], stack[sp - 2], false);
        } else if (opcode == Opcodes.LOOKUPSWITCH) {
            choose(site, (Code.Switch) code.sites[pc], (int) stack[sp - 1]);
        } else if (isOwn()) {
            observeArithmetic(site, opcode, stack, sp);
        }
    }

    private void observeArithmetic(int site, int opcode, long[] stack, int sp) {
        switch (opcode) {
            case Opcodes.IREM -> wrap(site, stack[sp - 2], stack[sp - 1]);
            case Opcodes.LREM -> wrap(site, stack[sp - 4], stack[sp - 2]);
            case Opcodes.IAND -> mask(site, stack[sp - 2], stack[sp - 1]);
            case Opcodes.LAND -> mask(site, stack[sp - 4], stack[sp - 2]);
            case Opcodes.I2B -> wrap(site, stack[sp - 1], Byte.MAX_VALUE + 1);
            default -> {}
        }
    }

    /** Sentinels are mostly made by a constructor, which has run before anything listens. */
    private void noteExtremes(Code entered) {
        List<Code> codes = new ArrayList<>(List.of(entered));
        VmClass owner = entered.method.owner;
        for (String name : scanned.add(owner) ? List.of("<init>", "<clinit>") : List.<String>of()) {
            for (String descriptor : owner.descriptorsOf(name)) {
                codes.add(Objects.requireNonNull(owner.declaredMethod(name, descriptor))
                        .code());
            }
        }
        for (Code code : codes) {
            for (int pc = 0; pc < code.sites.length; pc++) {
                int opcode = Op.opcode(code.instructions[pc]);
                long value = opcode == Op.CONSTANT || opcode == Op.SMALL_WIDE_CONSTANT
                        ? Op.b(code.instructions[pc])
                        : code.sites[pc] instanceof Long wide ? wide : 0;
                if (value == Integer.MIN_VALUE
                        || value == Integer.MAX_VALUE
                        || value == Long.MIN_VALUE
                        || value == Long.MAX_VALUE) {
                    feedback.noteExtreme();
                }
            }
        }
    }

    private boolean isOwn() {
        return (hash & 1) != 0;
    }

    private void enter(Code code) {
        current = code;
        Integer known = hashes.get(code);
        if (known == null) {
            VmMethod method = code.method;
            boolean isOwn = method.owner.origin != Origin.JDK || classes.isOwn(method.owner);
            known = (method.owner.name + method.name + method.descriptor).hashCode() << 1 | (isOwn ? 1 : 0);
            hashes.put(code, known);
            if (method.owner.origin == Origin.USER) {
                noteTexts(code);
                noteExtremes(code);
            }
        }
        hash = known;
    }

    private void noteTexts(Code code) {
        String last = null;
        for (int pc = 0, since = 0; pc < code.sites.length; pc++, since++) {
            int opcode = Op.opcode(code.instructions[pc]);
            if (code.sites[pc] instanceof String text && (opcode == Opcodes.LDC || opcode == Op.OBJECT_CONSTANT)) {
                last = text;
                since = 0;
            } else if (last != null
                    && since <= 2
                    && code.sites[pc] instanceof Code.Member called
                    && TEXT_TESTS.contains(called.name())) {
                feedback.noteText(last);
            }
        }
    }

    private void compareSlots(int site, long left, long right, boolean forEquality) {
        if (forEquality) {
            feedback.noteBranch(site, left == right ? Feedback.EQUAL : Feedback.LESS, isOwn());
        } else {
            feedback.noteBranch(site, Feedback.outcomeOf(left, right), isOwn());
        }
        if (isOwn() && !Slots.isReference(left) && !Slots.isReference(right)) {
            feedback.noteComparison(site, left, right, false);
        }
    }

    private void compare(int site, long left, long right, boolean wraps) {
        feedback.noteBranch(site, Feedback.outcomeOf(left, right), isOwn());
        if (isOwn()) {
            feedback.noteComparison(site, left, right, wraps);
        }
    }

    private void choose(int site, Code.Switch table, int key) {
        feedback.noteBranch(site, table.target(key), isOwn());
        for (int i = 0; isOwn() && i < Math.min(table.size(), MOST_CASES); i++) {
            feedback.noteComparison(site + (i << 20), key, table.key(i), false);
        }
    }

    private void mask(int site, long one, long other) {
        // Either operand may be the mask.
        if (isMask(other)) {
            wrap(site, one, other + 1);
        } else if (isMask(one) && one > 3) {
            wrap(site + (1 << 20), other, one + 1);
        }
    }

    private static boolean isMask(long value) {
        return value > 0 && value < Integer.MAX_VALUE && (value & (value + 1)) == 0;
    }

    private void wrap(int site, long value, long modulus) {
        if (value < 0) {
            feedback.noteBranch(site, Feedback.GREATER + 1, true);
        } else if (modulus > 1) {
            compare(site, value, modulus, true);
        }
    }
}
