package dev.heddle.differential;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;

/** Runs scripts on real fields, monitors and locks, so that each of the machine's reductions has work to do. */
final class ScriptedObject {
    private static final class Node {
        int value;
    }

    private final Instruction[][] scripts;
    private final int[] results;
    private final Object[] monitors = {new Object(), new Object()};
    private final ReentrantLock lock = new ReentrantLock();
    private final AtomicInteger atomic = new AtomicInteger();
    private final int[] third = new int[1];
    private volatile int first;
    private int second;
    private volatile Node node = new Node();

    ScriptedObject(Instruction[][] scripts) {
        this.scripts = scripts;
        results = new int[scripts.length];
    }

    int run(int script) {
        return block(scripts[script], 0, 0);
    }

    void runAndKeep(int script) {
        results[script] = run(script);
    }

    /** The variables, and then each script's result. */
    List<Object> outcome() {
        return List.of(first, second, third[0], atomic.get(), node.value, results);
    }

    private int block(Instruction[] script, int start, int initial) {
        int accumulator = initial;
        for (int at = start; at < script.length; at++) {
            int operand = script[at].operand();
            switch (script[at].code()) {
                case READ -> accumulator = Instruction.fold(accumulator, read(operand));
                case WRITE -> write(operand, accumulator + 1);
                case COMPARE_AND_SET ->
                    accumulator = Instruction.fold(accumulator, atomic.compareAndSet(operand, operand + 1) ? 1 : 0);
                case PUBLISH -> {
                    Node fresh = new Node();
                    fresh.value = accumulator + 1;
                    node = fresh;
                }
                case READ_NODE -> accumulator = Instruction.fold(accumulator, node.value);
                case WRITE_NODE -> node.value = accumulator + 2;
                case AWAIT -> {
                    while (read(operand) == 0) {
                        Thread.onSpinWait();
                    }
                }
                case LEAVE_IF_ODD -> at = accumulator % 2 == 1 ? endOfBlock(script, at) - 1 : at;
                case LOCK -> {
                    accumulator = locked(script, at, accumulator);
                    at = endOfBlock(script, at);
                }
                case UNLOCK -> {
                    return accumulator;
                }
            }
        }
        return accumulator;
    }

    /** The index of the first unlock after an instruction that does not belong to a later lock; or the script's end. */
    static int endOfBlock(Instruction[] script, int after) {
        int at = after + 1;
        while (at < script.length && script[at].code() != Instruction.Code.UNLOCK) {
            at = (script[at].code() == Instruction.Code.LOCK ? endOfBlock(script, at) : at) + 1;
        }
        return at;
    }

    private int locked(Instruction[] script, int at, int accumulator) {
        if (script[at].operand() < monitors.length) {
            synchronized (monitors[script[at].operand()]) {
                return block(script, at + 1, accumulator);
            }
        }
        lock.lock();
        try {
            return block(script, at + 1, accumulator);
        } finally {
            lock.unlock();
        }
    }

    private int read(int variable) {
        return variable == 0 ? first : variable == 1 ? second : third[0];
    }

    private void write(int variable, int value) {
        switch (variable) {
            case 0 -> first = value;
            case 1 -> second = value;
            default -> third[0] = value;
        }
    }
}
