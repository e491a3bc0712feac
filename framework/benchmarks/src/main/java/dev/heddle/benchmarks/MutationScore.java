package dev.heddle.benchmarks;

import dev.heddle.benchmarks.mutation.Mutants;
import dev.heddle.benchmarks.subjects.Accounts;
import dev.heddle.benchmarks.subjects.GrowingHashSet;
import dev.heddle.benchmarks.subjects.JdkCollections;
import dev.heddle.benchmarks.subjects.LazyListSet;
import dev.heddle.benchmarks.subjects.LockedQueue;
import dev.heddle.benchmarks.subjects.MemoTable;
import dev.heddle.benchmarks.subjects.MichaelScottQueue;
import dev.heddle.benchmarks.subjects.OverflowingCounter;
import dev.heddle.benchmarks.subjects.SequenceLockPair;
import dev.heddle.benchmarks.subjects.SingleProducerRing;
import dev.heddle.benchmarks.subjects.TreiberStack;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Hashtable;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What share of the mutants of right objects the defaults refute. A mutant counts if anything refutes it, since the others
 * may be right. The property {@code baseline} may name the jar of another Heddle to compare with.
 */
final class MutationScore {
    private static final int EACH = Integer.getInteger("mutants", 4);
    private static final int LARGER_BUDGET = 20;
    private static final int LINCHECK_SECONDS = 10;

    private record Subject(Class<?> test, Class<?> target) {
        Subject(Class<?> own) {
            this(own, own);
        }
    }

    private static final List<Subject> SUBJECTS = List.of(
            new Subject(JdkCollections.LinkedQueue.class, ConcurrentLinkedQueue.class),
            new Subject(JdkCollections.TwoLockQueue.class, LinkedBlockingQueue.class),
            new Subject(JdkCollections.ArrayQueue.class, ArrayBlockingQueue.class),
            new Subject(JdkCollections.LockedDeque.class, LinkedBlockingDeque.class),
            new Subject(JdkCollections.Table.class, Hashtable.class),
            new Subject(JdkCollections.CopiedList.class, CopyOnWriteArrayList.class),
            new Subject(MichaelScottQueue.class),
            new Subject(TreiberStack.class),
            new Subject(LockedQueue.class),
            new Subject(LazyListSet.class),
            new Subject(GrowingHashSet.class),
            new Subject(SequenceLockPair.class),
            new Subject(SingleProducerRing.class),
            new Subject(OverflowingCounter.class),
            new Subject(MemoTable.class),
            new Subject(Accounts.class));

    private final String baseline = System.getProperty("baseline", "");
    private int refutable;
    private int byDefaults;
    private int byBaseline;
    private int byLincheck;

    static void run() throws IOException, InterruptedException {
        MutationScore score = new MutationScore();
        Markdown.table(
                "Mutants",
                "Object",
                "Change",
                "Defaults",
                "Baseline",
                "Lincheck in the same time",
                "Otherwise refuted by");
        for (Subject subject : SUBJECTS) {
            score.measure(subject);
        }
        Markdown.table("Mutants refuted", "By anything", "Defaults", "Baseline", "Lincheck in the same time");
        Markdown.row(
                score.refutable, score.byDefaults, score.baseline.isEmpty() ? "" : score.byBaseline, score.byLincheck);
    }

    private void measure(Subject subject) throws IOException, InterruptedException {
        Run right = Run.check(Run.HEDDLE, subject.test(), Run.CLASS_PATH, "");
        Markdown.row(
                subject.test(),
                "none",
                right,
                baseline.isEmpty() ? "" : Run.check(Path.of(baseline), subject.test(), Run.CLASS_PATH, ""),
                "",
                "");
        if (right.isViolated()) {
            throw new IllegalStateException(subject.test() + " is not right: " + right.output());
        }
        Mutants mutants = new Mutants(subject.test(), subject.target());
        List<Integer> chosen =
                new ArrayList<>(IntStream.range(0, mutants.count()).boxed().toList());
        Collections.shuffle(chosen, new Random(Integer.getInteger("seed", 0)));
        for (int index : chosen.subList(0, Math.min(EACH, chosen.size()))) {
            Path folder = Files.createTempDirectory("heddle-mutant");
            try {
                measure(
                        subject.test(),
                        mutants.write(index, folder),
                        folder + File.pathSeparator + Run.CLASS_PATH,
                        right);
            } finally {
                try (Stream<Path> files = Files.walk(folder)) {
                    files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
                }
            }
        }
    }

    /** Lincheck's time is that of Heddle's whole check of the right object, rounded up to a second. */
    private void measure(Class<?> test, String change, String classPath, Run right)
            throws IOException, InterruptedException {
        Run defaults = Run.check(Run.HEDDLE, test, classPath, "");
        Run older = baseline.isEmpty() ? null : Run.check(Path.of(baseline), test, classPath, "");
        Run lincheck = Run.lincheck(test, classPath, LincheckMain.Setting.SMALL, (int) Math.ceil(right.seconds()));
        boolean byOlder = older != null && older.isViolated();
        boolean isFound = defaults.isViolated() || byOlder || lincheck.isViolated();
        String otherwise = isFound ? "" : refuter(test, classPath, defaults);
        Markdown.row(test, change, defaults, older == null ? "" : older, lincheck, otherwise);
        refutable += isFound || !otherwise.equals("nothing") ? 1 : 0;
        byDefaults += defaults.isViolated() ? 1 : 0;
        byBaseline += byOlder ? 1 : 0;
        byLincheck += lincheck.isViolated() ? 1 : 0;
    }

    private static String refuter(Class<?> test, String classPath, Run defaults)
            throws IOException, InterruptedException {
        String larger =
                "--seed 1 --scenarios " + LARGER_BUDGET * Math.max(1, defaults.number("scenarios")) + " --time 60s";
        if (Run.check(Run.HEDDLE, test, classPath, larger).isViolated()) {
            return "a larger budget";
        }
        if (Run.check(Run.HEDDLE, test, classPath, "--strategy stress").isViolated()) {
            return "stress";
        }
        return Run.lincheck(test, classPath, LincheckMain.Setting.SMALL_AFTER_FIVE, LINCHECK_SECONDS)
                        .isViolated()
                ? "Lincheck"
                : "nothing";
    }
}
