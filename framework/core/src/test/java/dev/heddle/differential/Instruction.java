package dev.heddle.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** One instruction of a tiny concurrent language, which {@link ScriptedObject} and {@link BruteForce} each run. */
record Instruction(Code code, int operand) {
    static final int VARIABLES = 3;

    /** The first two are monitors, and the last is a {@code ReentrantLock}. */
    static final int LOCKS = 3;

    enum Code {
        /** Folds a variable into the call's accumulator. */
        READ,
        WRITE,
        /** Sets the atomic variable from the operand to one more, and folds in whether that worked. */
        COMPARE_AND_SET,
        /** Stores a new node that holds the accumulator. */
        PUBLISH,
        /** Reads the stored node, and then its value. */
        READ_NODE,
        WRITE_NODE,
        /** Ends the call, or the innermost locked block, if the accumulator is odd. */
        LEAVE_IF_ODD,
        LOCK,
        UNLOCK,
        /** Spins until a variable is not 0. */
        AWAIT
    }

    /** Scripts differ in style, so that some are mostly locked, and some leave variables unwritten. */
    static Instruction[][] scripts(Random random, int count, int longest, boolean spins) {
        int style = random.nextInt(5);
        int lockedShare = style < 2 ? 0 : style == 2 ? 60 : 100;
        boolean nests = style == 4;
        List<Code> codes = new ArrayList<>(List.of(Code.READ, Code.READ, Code.WRITE, Code.WRITE));
        codes.addAll(List.of(Code.COMPARE_AND_SET, Code.LEAVE_IF_ODD, spins ? Code.AWAIT : Code.WRITE));
        if (random.nextInt(3) == 0) {
            codes.replaceAll(code -> code == Code.READ ? Code.READ_NODE : code == Code.WRITE ? Code.WRITE_NODE : code);
            codes.addAll(List.of(Code.PUBLISH, Code.PUBLISH));
        }
        int variables = 1 + random.nextInt(VARIABLES);
        int favouriteLock = random.nextInt(LOCKS);
        Instruction[][] scripts = new Instruction[count][];
        for (int i = 0; i < count; i++) {
            List<Instruction> script = new ArrayList<>();
            for (int length = nests ? 1 : longest - random.nextInt(2); length > 0; length--) {
                script.add(access(random, codes, variables));
            }
            for (int depth = nests ? 2 : random.nextInt(100) < lockedShare ? 1 : 0; depth > 0; depth--) {
                int lock = nests || random.nextInt(5) == 0 ? random.nextInt(LOCKS) : favouriteLock;
                script.add(0, new Instruction(Code.LOCK, lock));
                script.add(new Instruction(Code.UNLOCK, lock));
            }
            if (random.nextInt(6) == 0) {
                script.add(access(random, codes, variables));
            }
            scripts[i] = script.toArray(new Instruction[0]);
        }
        return scripts;
    }

    private static Instruction access(Random random, List<Code> codes, int variables) {
        return new Instruction(codes.get(random.nextInt(codes.size())), random.nextInt(variables));
    }

    static int fold(int accumulator, int value) {
        return (accumulator * 3 + value) % 11;
    }
}
