package dev.heddle.memory;

import dev.heddle.Memory;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.OutcomeGrades;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.report.text.TextReport;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.run.Strategies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A litmus test, such as {@code W x 1 rel; R y acq | A y 2 vol; F full}: threads of writes, reads, additions and fences on the
 * variables x, y, z and w. An outcome has a digit for each read or addition, a slash, and one for each variable.
 */
public final class Litmus implements Callable<String> {
    private static final List<String> MODES = List.of("pln", "opq", "acq", "rel", "vol", "full");

    private record Instruction(char kind, int variable, int value, int mode, int register) {}

    private final Instruction[][] threads;
    private final int variables;
    private int registers;

    private Litmus(String program) {
        List<String> names = Pattern.compile("[WRA] (\\w)")
                .matcher(program)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .sorted()
                .toList();
        variables = names.size();
        threads = Pattern.compile("\\|")
                .splitAsStream(program)
                .map(thread -> Pattern.compile(";")
                        .splitAsStream(thread)
                        .map(text -> parse(text.strip().split(" ", -1), names))
                        .toArray(Instruction[]::new))
                .toArray(Instruction[][]::new);
    }

    private Instruction parse(String[] words, List<String> names) {
        char kind = words[0].charAt(0);
        return new Instruction(
                kind,
                names.indexOf(words[1]),
                words.length == 4 ? Integer.parseInt(words[2]) : 0,
                MODES.indexOf(words[words.length - 1]),
                kind == 'R' || kind == 'A' ? registers++ : -1);
    }

    /** Every outcome that the machine gives a program. */
    public static Set<String> outcomes(String program, Memory memory) {
        Settings settings = new Settings();
        settings.memory = memory;
        OutcomeGrades any = new OutcomeGrades("litmus", List.of(new OutcomeGrades.Case("", "ACCEPTABLE", "")), false);
        Findings findings = Strategies.run(
                new BlockTest(Target.lambda(new Litmus(program), Callable.class, "call"), Litmus.class, any), settings);
        if (!findings.verdict().holds()) {
            throw new IllegalStateException(TextReport.of(findings));
        }
        return findings.outcomes().stream()
                .map(Findings.Outcome::outcome)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static final class Cells {
        static final VarHandle HANDLE = MethodHandles.arrayElementVarHandle(int[].class);

        private Cells() {}
    }

    @Override
    public String call() throws InterruptedException {
        int[] cells = new int[variables];
        int[][] results = new int[threads.length][];
        Thread[] started = new Thread[threads.length];
        for (int i = 0; i < threads.length; i++) {
            int own = i;
            started[i] = new Thread(() -> results[own] = run(threads[own], cells));
        }
        for (Thread thread : started) {
            thread.start();
        }
        for (Thread thread : started) {
            thread.join();
        }
        char[] outcome = new char[registers + 1 + variables];
        for (int register = 0; register < registers; register++) {
            outcome[register] = '0';
            for (int[] result : results) {
                outcome[register] = (char) (outcome[register] + result[register]);
            }
        }
        outcome[registers] = '/';
        for (int variable = 0; variable < variables; variable++) {
            outcome[registers + 1 + variable] = (char) ('0' + cells[variable]);
        }
        return new String(outcome);
    }

    private int[] run(Instruction[] instructions, int[] cells) {
        int[] result = new int[registers];
        for (Instruction each : instructions) {
            switch (each.kind()) {
                case 'W' -> write(cells, each.variable(), each.value(), each.mode());
                case 'R' -> result[each.register()] = read(cells, each.variable(), each.mode());
                case 'A' -> result[each.register()] = add(cells, each.variable(), each.value(), each.mode());
                default -> fence(each.mode());
            }
        }
        return result;
    }

    private static void write(int[] cells, int at, int value, int mode) {
        switch (mode) {
            case 0 -> cells[at] = value;
            case 1 -> Cells.HANDLE.setOpaque(cells, at, value);
            case 3 -> Cells.HANDLE.setRelease(cells, at, value);
            default -> Cells.HANDLE.setVolatile(cells, at, value);
        }
    }

    private static int read(int[] cells, int at, int mode) {
        return switch (mode) {
            case 0 -> cells[at];
            case 1 -> (int) Cells.HANDLE.getOpaque(cells, at);
            case 2 -> (int) Cells.HANDLE.getAcquire(cells, at);
            default -> (int) Cells.HANDLE.getVolatile(cells, at);
        };
    }

    private static int add(int[] cells, int at, int value, int mode) {
        return switch (mode) {
            case 2 -> (int) Cells.HANDLE.getAndAddAcquire(cells, at, value);
            case 3 -> (int) Cells.HANDLE.getAndAddRelease(cells, at, value);
            default -> (int) Cells.HANDLE.getAndAdd(cells, at, value);
        };
    }

    private static void fence(int mode) {
        switch (mode) {
            case 2 -> VarHandle.acquireFence();
            case 3 -> VarHandle.releaseFence();
            default -> VarHandle.fullFence();
        }
    }
}
