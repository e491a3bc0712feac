package dev.heddle.cli.internal;

import dev.heddle.Heddle;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.Verdict;
import dev.heddle.internal.description.jcstress.JcstressTests;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.report.json.JsonReport;
import dev.heddle.internal.report.page.HtmlReport;
import dev.heddle.internal.report.text.TextReport;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.util.TextFormat;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** Checks every jcstress test in a jar, or in a package and those below it. */
final class JcstressSweep {
    private static final String MARKER = "Lorg/openjdk/jcstress/annotations/JCStressTest;";

    private JcstressSweep() {}

    static boolean isNamedBy(String operand) {
        return operand.endsWith(".jar") || operand.endsWith(".*");
    }

    static int run(String operand, Function<Class<?>, ObjectCheck<?>> checks, Arguments arguments, Console console) {
        Pages.checkWritable(arguments);
        HtmlReport page = new HtmlReport(operand, Pages.sources(arguments));
        Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
        List<Object> tests = new ArrayList<>();
        for (Class<?> type : find(operand, arguments)) {
            Findings findings = check(type, checks, arguments);
            counts.merge(findings.verdict(), 1, Integer::sum);
            Map<String, Object> json = JsonReport.of(findings);
            json.put("class", type.getName());
            tests.add(json);
            if (!arguments.has(Option.JSON)) {
                console.report(TextReport.of(findings) + "\n");
            }
            if (arguments.has(Option.HTML)) {
                page.add(findings.subject(), findings);
            }
        }
        Verdict worst = Verdict.VERIFIED;
        List<String> totals = new ArrayList<>();
        for (Verdict verdict : List.of(Verdict.VERIFIED, Verdict.PASSED, Verdict.UNDECIDED, Verdict.VIOLATED)) {
            worst = counts.containsKey(verdict) ? verdict : worst;
            totals.add(counts.getOrDefault(verdict, 0) + " " + verdict);
        }
        if (arguments.has(Option.JSON)) {
            console.json(new TreeMap<>(Map.of("verdict", worst, "tests", tests)));
        } else {
            console.print(TextFormat.count(tests.size(), "test") + ": " + TextFormat.list(totals) + ".\n");
        }
        if (arguments.has(Option.HTML)) {
            Pages.write(page, arguments, console);
        }
        return ExitCode.of(worst);
    }

    /** A test that cannot be read is undecided, and the others still run. */
    private static Findings check(Class<?> type, Function<Class<?>, ObjectCheck<?>> checks, Arguments arguments) {
        try {
            Heddle.test(type);
        } catch (MisuseException e) {
            FindingsBuilder refused = new FindingsBuilder();
            refused.setSubject(type.getSimpleName());
            refused.giveUp(new Obstacle(
                    String.valueOf(e.getMessage()), List.of(), "Mend the test, or name the others one by one."));
            return refused.build();
        }
        return run(checks.apply(type), arguments);
    }

    private static <T> Findings run(ObjectCheck<T> check, Arguments arguments) {
        return ReportedResult.findingsOf(
                CommonOptions.configure(check, arguments).run());
    }

    private static List<Class<?>> find(String operand, Arguments arguments) {
        boolean isJar = operand.endsWith(".jar");
        String path = arguments.text(UserClasses.CLASS_PATH);
        UserClasses classes = new UserClasses(
                !isJar ? path : path == null ? operand : operand + File.pathSeparator + path, List.of());
        List<Class<?>> tests = new ArrayList<>();
        for (String name : classes.list(
                isJar ? Path.of(operand) : null, isJar ? "" : operand.substring(0, operand.length() - 1))) {
            Class<?> type = classes.mentions(name, MARKER) ? classes.load(name) : null;
            if (type != null && JcstressTests.isOne(type)) {
                tests.add(type);
            }
        }
        if (tests.isEmpty()) {
            throw new MisuseException("There is no class with @JCStressTest in " + operand
                    + ". Check the name, and --class-path. Name any other class by itself");
        }
        return tests;
    }
}
