package dev.heddle.benchmarks.mutation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** One change to one method, which is made when it is run. */
record Mutation(String kind, int line, Runnable change) {
    private static final String OBJECT = "Ljava/lang/Object;";
    private static final Map<String, String> SPLIT = Map.of(
            "java/util/concurrent/atomic/AtomicInteger", "II",
            "java/util/concurrent/atomic/AtomicReference", OBJECT + OBJECT,
            "java/lang/invoke/VarHandle", OBJECT + OBJECT + OBJECT);

    /** Every change that a method allows, in a fixed order. */
    static List<Mutation> in(MethodNode method) {
        List<Mutation> all = new ArrayList<>();
        List<List<AbstractInsnNode>> lines = new ArrayList<>(List.of(new ArrayList<>()));
        List<AbstractInsnNode> locking = new ArrayList<>();
        int line = 0;
        int firstLine = 0;
        for (AbstractInsnNode at : method.instructions) {
            if (at instanceof LineNumberNode number) {
                addSwap(method, lines, line, all);
                line = number.line;
                firstLine = firstLine == 0 ? line : firstLine;
                lines.add(new ArrayList<>());
            } else if (!(at instanceof LabelNode)) {
                lines.get(lines.size() - 1).add(at);
            }
            if (at instanceof MethodInsnNode call
                    && call.name.endsWith("ompareAndSet")
                    && SPLIT.containsKey(call.owner)) {
                String descriptor = "(L" + call.owner + ";" + SPLIT.get(call.owner) + ")Z";
                all.add(new Mutation(
                        "CAS split",
                        line,
                        () -> method.instructions.set(
                                call,
                                new MethodInsnNode(
                                        Opcodes.INVOKESTATIC,
                                        Type.getInternalName(SplitCas.class),
                                        "compareAndSet",
                                        descriptor))));
            } else if (at instanceof JumpInsnNode test && isRecheck(test)) {
                all.add(new Mutation("re-check removed", line, () -> pass(method.instructions, test)));
            } else if (at.getOpcode() == Opcodes.MONITORENTER
                    || at.getOpcode() == Opcodes.MONITOREXIT
                    || (at instanceof MethodInsnNode call
                            && (call.name.equals("lock") || call.name.equals("unlock")))) {
                locking.add(at);
            }
        }
        if (!locking.isEmpty() || (method.access & Opcodes.ACC_SYNCHRONIZED) != 0) {
            all.add(new Mutation("lock dropped", firstLine, () -> {
                method.access &= ~Opcodes.ACC_SYNCHRONIZED;
                locking.forEach(each -> method.instructions.set(each, new InsnNode(Opcodes.POP)));
            }));
        }
        return all;
    }

    /** A test that a value just read from shared memory is still the same, or that a flag is still down. */
    private static boolean isRecheck(JumpInsnNode test) {
        AbstractInsnNode last = test.getPrevious();
        if (test.getOpcode() == Opcodes.IFNE) {
            return (last instanceof FieldInsnNode field && field.desc.equals("Z"))
                    || (last instanceof MethodInsnNode call && call.name.equals("containsKey"));
        }
        boolean compares = test.getOpcode() == Opcodes.IF_ICMPEQ
                || test.getOpcode() == Opcodes.IF_ICMPNE
                || test.getOpcode() == Opcodes.IF_ACMPEQ
                || test.getOpcode() == Opcodes.IF_ACMPNE;
        return compares
                && ((isRead(last) && last.getPrevious().getOpcode() != Opcodes.DUP)
                        || (last instanceof VarInsnNode
                                && isRead(last.getPrevious())
                                && test.getOpcode() >= Opcodes.IF_ACMPEQ));
    }

    private static boolean isRead(AbstractInsnNode at) {
        return at.getOpcode() == Opcodes.GETFIELD || (at instanceof MethodInsnNode call && call.name.equals("get"));
    }

    /** Makes a test always find its operands equal, and keeps the method's frames valid. */
    private static void pass(InsnList code, JumpInsnNode test) {
        boolean isFlag = test.getOpcode() == Opcodes.IFNE;
        boolean jumpsIfEqual = test.getOpcode() == Opcodes.IF_ICMPEQ || test.getOpcode() == Opcodes.IF_ACMPEQ;
        code.insertBefore(test, new InsnNode(isFlag ? Opcodes.POP : Opcodes.POP2));
        code.insertBefore(test, new InsnNode(Opcodes.ICONST_0));
        test.setOpcode(jumpsIfEqual ? Opcodes.IFEQ : Opcodes.IFNE);
    }

    private static void addSwap(MethodNode method, List<List<AbstractInsnNode>> lines, int line, List<Mutation> all) {
        List<AbstractInsnNode> second = lines.get(lines.size() - 1);
        List<AbstractInsnNode> first = lines.size() > 1 ? lines.get(lines.size() - 2) : List.of();
        List<AbstractInsnNode> moved =
                first.stream().dropWhile(FrameNode.class::isInstance).toList();
        if (isWrite(moved) && isWrite(second)) {
            all.add(new Mutation("writes swapped", line, () -> {
                InsnList taken = new InsnList();
                for (AbstractInsnNode each : second) {
                    method.instructions.remove(each);
                    taken.add(each);
                }
                method.instructions.insertBefore(moved.get(0), taken);
            }));
        }
    }

    /** Whether a line is a plain statement that ends by writing to the heap. */
    private static boolean isWrite(List<AbstractInsnNode> line) {
        if (line.size() < 2
                || line.stream()
                        .anyMatch(at -> at instanceof JumpInsnNode
                                || at instanceof FrameNode
                                || (at.getOpcode() >= Opcodes.ISTORE && at.getOpcode() <= Opcodes.ASTORE))) {
            return false;
        }
        AbstractInsnNode last = line.get(line.size() - 1);
        return last.getOpcode() == Opcodes.PUTFIELD
                || last.getOpcode() == Opcodes.AASTORE
                || (last instanceof MethodInsnNode call && call.name.startsWith("set") && call.desc.endsWith("V"));
    }
}
