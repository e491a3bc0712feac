package dev.heddle.benchmarks;

import dev.heddle.benchmarks.LincheckMain.Setting;
import dev.heddle.benchmarks.subjects.*;
import java.io.IOException;
import java.util.List;

/** Heddle beside Lincheck, on the same classes, as whole processes. */
final class SideBySide {
    static final String DEFAULT_SHAPE = "--threads 2 --calls 5 --before 5 --after 5";

    private static final int DEFECT_CAP = 30;
    private static final int CAP = 900;

    private SideBySide() {}

    static void defects() throws IOException, InterruptedException {
        Markdown.table("Time to a shrunk defect", "Class", "Lincheck", "Heddle", "Ratio");
        for (Class<?> subject : List.of(
                JdkDeque.class, QueueOperations.JcToolsRing.class, AgronaQueue.class, TreiberStack.Recycling.class)) {
            compare(
                    subject,
                    Run.lincheck(subject, Setting.SMALL, DEFECT_CAP),
                    Run.heddle(5, "512m", "check", subject, ""));
        }
        for (Class<?> subject : List.of(WrappedRing.class, RacyResize.class)) {
            compare(
                    subject,
                    Run.lincheck(subject, Setting.SMALL_AFTER_FIVE, DEFECT_CAP),
                    Run.heddle(5, "512m", "check", subject, ""));
        }
    }

    static void coverage() throws IOException, InterruptedException {
        Markdown.table("Lincheck's default shape", "Class", "Lincheck, 1 scenario", "Heddle, 100 scenarios", "Ratio");
        for (Class<?> subject : List.of(
                QueueOperations.Linked.class,
                MapOperations.Hash.class,
                QueueOperations.Blocking.class,
                MapOperations.SkipList.class)) {
            compare(
                    subject,
                    Run.lincheck(subject, Setting.ONE_DEFAULT, CAP),
                    Run.heddle(3, "512m", "check", subject, DEFAULT_SHAPE + " --scenarios 100"));
        }
    }

    static void course() throws IOException, InterruptedException {
        Markdown.table("The course shape", "Class", "Lincheck", "Heddle", "Ratio");
        for (Class<?> subject : List.of(MichaelScottQueue.class, TreiberStack.class, LockedQueue.class)) {
            compare(
                    subject,
                    Run.lincheck(subject, Setting.COURSE, CAP),
                    Run.heddle(
                            3, "512m", "check", subject, "--threads 3 --calls 2 --before 5 --after 5 --scenarios 150"));
        }
    }

    static void stress() throws IOException, InterruptedException {
        Markdown.table("Stress, checked runs a second", "Heddle's time", "Lincheck", "Heddle", "Ratio");
        Class<?> subject = QueueOperations.Linked.class;
        Run lincheck = Run.lincheck(subject, Setting.STRESS, CAP);
        double theirs = LincheckMain.STRESS_SCENARIOS * LincheckMain.STRESS_RUNS_EACH / lincheck.seconds();
        String flags = DEFAULT_SHAPE + " --strategy stress --scenarios " + LincheckMain.STRESS_SCENARIOS;
        for (String time : List.of(Math.round(lincheck.seconds()) + "s", "4s")) {
            Run run = Run.heddle(1, "512m", "check", subject, flags + " --time " + time);
            double ours = run.number("runs") / run.seconds();
            Markdown.row(time, Math.round(theirs), Math.round(ours), ours / theirs);
        }
    }

    private static void compare(Class<?> subject, Run lincheck, Run heddle) {
        Markdown.row(subject, lincheck, heddle, lincheck.seconds() / heddle.seconds());
    }
}
