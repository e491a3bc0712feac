package dev.heddle.grader.internal.assignment;

import dev.heddle.MisuseException;
import dev.heddle.grader.internal.compile.ClassSet;
import dev.heddle.grader.internal.compile.Compilation;
import dev.heddle.grader.internal.compile.Outline;
import dev.heddle.grader.internal.compile.Scratch;
import dev.heddle.grader.internal.compile.Toolchain;
import dev.heddle.grader.internal.submission.Contents;
import dev.heddle.grader.internal.submission.RejectedException;
import dev.heddle.grader.internal.submission.Source;
import dev.heddle.grader.internal.submission.SourceReader;
import dev.heddle.grader.internal.submission.Submission;
import dev.heddle.internal.util.Decoding;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Reads an assignment, and reports each mistake with its line. */
public final class AssignmentFile {
    static final int MOST_POINTS = 100_000;
    static final String CLASS_NAME =
            "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*(\\.\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*)*";

    private static final int MOST_BYTES = 256 << 10;
    private static final String DEFAULT_ENCODING = "windows-1252";

    private final Path file;
    private final String text;
    private final Value root;

    private AssignmentFile(Path file, String text) {
        this.file = file;
        this.text = text;
        root = Value.parse(file.toString(), text);
    }

    /** Takes the file, or a folder that holds an {@code assignment.yml}. */
    public static Assignment read(Path given) {
        Path file = Files.isDirectory(given) ? given.resolve("assignment.yml") : given;
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new MisuseException(
                        file
                                + " is larger than 256 KB, so it is no assignment. Name the assignment first, then the submissions");
            }
            return new AssignmentFile(file, textOf(file)).assignment();
        } catch (IOException e) {
            throw new MisuseException("The assignment " + file
                    + (e instanceof NoSuchFileException ? " does not exist" : " cannot be read (" + e + ")")
                    + ". Check its path");
        }
    }

    private static String textOf(Path file) throws IOException {
        String text = Decoding.decode(Files.readAllBytes(file), StandardCharsets.UTF_8);
        int garbled = text.indexOf('\uFFFD');
        if (garbled >= 0) {
            throw new MisuseException(
                    file + ":" + text.substring(0, garbled + 1).lines().count()
                            + ": This line is not UTF-8. Save the file as UTF-8");
        }
        return text;
    }

    private Assignment assignment() {
        root.need("format").matching("1", "1, the only format that this Heddle reads");
        root.allowOnly(List.of(
                "format",
                "name",
                "class",
                "interface",
                "provided",
                "tests",
                "libraries",
                "kotlin",
                "encoding",
                "rules",
                "limits",
                "checks"));
        String className = className("class");
        String interfaceName = className("interface");
        if (className.isEmpty() && interfaceName.isEmpty()) {
            throw root.mistake("Say what to hand in, with \"class\", \"interface\" or both");
        }
        String encoding = root.find("encoding").map(AssignmentFile::encoding).orElse(DEFAULT_ENCODING);
        Toolchain toolchain = ToolchainEntries.read(root, file);
        List<Source> provided = sources("provided", encoding, toolchain);
        List<Source> tests = sources("tests", encoding, toolchain);
        ClassSet providedClasses = compile(provided, toolchain);
        checkWanted(providedClasses, toolchain, interfaceName, className);
        Rules rules = root.find("rules").map(AssignmentFile::rules).orElse(Rules.NONE);
        List<CheckPlan> checks = new CheckEntries(root.need("checks"), rules, testClasses(tests, className)).read();
        checkEnforceable(rules, checks);
        Optional<Value> limits = root.find("limits");
        limits.ifPresent(value -> value.allowOnly(List.of("time", "memory")));
        return new Assignment(
                root.need("name").text(),
                className,
                interfaceName,
                provided,
                providedClasses,
                tests,
                toolchain,
                rules,
                checks,
                limits.flatMap(value -> value.find("time"))
                        .map(AssignmentFile::time)
                        .orElse(Duration.ofMinutes(5)),
                limits.flatMap(value -> value.find("memory"))
                        .map(AssignmentFile::megabytes)
                        .orElse(512),
                encoding,
                text);
    }

    private String className(String key) {
        return root.find(key)
                .map(value -> value.matching(CLASS_NAME + "(?<!\\.java)", "a class name like course.MyLock"))
                .orElse("");
    }

    private static String encoding(Value value) {
        try {
            return Charset.forName(value.text()).name();
        } catch (IllegalArgumentException e) {
            throw value.mistake(
                    "There is no encoding \"" + value.text() + "\". Name one like windows-1251 or Shift_JIS");
        }
    }

    private List<Source> sources(String key, String encoding, Toolchain toolchain) {
        List<Source> sources = new ArrayList<>();
        for (Value entry : root.find(key).map(Value::elements).orElse(List.of())) {
            try {
                Path path = file.resolveSibling(entry.text());
                if (!Files.exists(path)) {
                    throw entry.mistake(path + " does not exist. Paths count from the assignment's folder");
                }
                Contents contents = SourceReader.read(Submission.of(key, path), Charset.forName(encoding));
                if (!contents.unopened().isEmpty() && !Files.isDirectory(path)) {
                    throw entry.mistake(entry.text() + " cannot be used. " + contents.unopened());
                }
                // A course may give out the same classes in both languages, and grade only Java.
                List<Source> usable = contents.sources().stream()
                        .filter(source -> toolchain.hasKotlin() || !source.isKotlin())
                        .toList();
                if (usable.isEmpty()) {
                    throw entry.mistake(entry.text() + " is written in Kotlin. Name a compiler with \"kotlin\"");
                }
                sources.addAll(usable);
            } catch (RejectedException | InvalidPathException e) {
                throw entry.mistake(entry.text() + " cannot be used. " + e.getMessage());
            }
        }
        return sources;
    }

    private ClassSet compile(List<Source> provided, Toolchain toolchain) {
        Compilation compiled;
        try {
            compiled = toolchain.compile(provided, List.of(), List.of(), Scratch.SYSTEM);
        } catch (IOException e) {
            throw root.need("provided").mistake("The provided sources cannot be compiled: " + e);
        }
        if (!compiled.errors().isEmpty()) {
            throw root.need("provided")
                    .mistake("The provided sources do not compile against the JDK"
                            + (toolchain.libraries().isEmpty() ? " alone.\n" : " and the libraries.\n")
                            + compiled.describeErrors(true));
        }
        return compiled.classes();
    }

    private void checkWanted(ClassSet provided, Toolchain toolchain, String interfaceName, String className) {
        if (provided.byName().containsKey(className)) {
            throw root.need("class")
                    .mistake(className + " is among the provided sources, which replace a student's copy. Move it out");
        }
        if (toolchain.offers(className)) {
            throw root.need("class")
                    .mistake(className + " is in a library, which replaces a student's copy. Take it out");
        }
        if (!interfaceName.isEmpty()
                && !provided.byName().containsKey(interfaceName)
                && !toolchain.offers(interfaceName)
                && ClassLoader.getPlatformClassLoader().getResource(interfaceName.replace('.', '/') + ".class")
                        == null) {
            throw root.need("interface")
                    .mistake(
                            interfaceName
                                    + " is neither provided nor in the JDK or a library. Give its full name, and its source under \"provided\"");
        }
    }

    /** Tests compile only beside a submission, so here they are just parsed. */
    private Set<String> testClasses(List<Source> tests, String className) {
        if (!tests.isEmpty() && className.isEmpty()) {
            throw root.need("tests").mistake("Tests must know the name of the class that they test. Add \"class\"");
        }
        Set<String> names = new TreeSet<>();
        for (Outline outline : Outline.of(tests)) {
            if (!outline.error().isEmpty()) {
                throw root.need("tests").mistake("The tests do not compile. " + outline.error());
            }
            names.addAll(outline.qualifiedNames());
            outline.members().stream()
                    .filter(name -> name.endsWith("Kt"))
                    .forEach(name -> names.add(Outline.qualified(outline.packageName(), name)));
        }
        return names;
    }

    private static Rules rules(Value value) {
        value.allowOnly(List.of("primitives", "single-writer", "registers", "steps", "points"));
        Set<Primitive> primitives = EnumSet.allOf(Primitive.class);
        value.find("primitives").ifPresent(allowed -> {
            primitives.retainAll(Set.of(Primitive.READ_WRITE));
            allowed.elements().forEach(each -> primitives.add(each.choice(List.of(Primitive.values()))));
        });
        Optional<Integer> points = value.find("points").map(given -> given.number(0, MOST_POINTS));
        Rules rules = new Rules(
                primitives,
                value.find("single-writer").map(Value::flag).orElse(false),
                limit(value, "registers"),
                limit(value, "steps"),
                points.orElse(0),
                points.isEmpty());
        if (!rules.exist()) {
            throw value.mistake("These rules forbid nothing. Add one, or remove them");
        }
        return rules;
    }

    private static int limit(Value rules, String key) {
        return rules.find(key).map(given -> given.number(1, 1_000_000)).orElse(Rules.UNLIMITED);
    }

    private void checkEnforceable(Rules rules, List<CheckPlan> checks) {
        if (rules.exist() && checks.stream().allMatch(CheckPlan::stress)) {
            throw root.need("rules").mistake("Stress cannot enforce rules. Add a check with the model strategy");
        }
        if (rules.steps() != Rules.UNLIMITED
                && checks.stream().allMatch(check -> check.stress() || check.suite() == Contract.LOCK)) {
            throw root.need("rules")
                    .need("steps")
                    .mistake(
                            "A lock waits, so its steps have no bound. Use \"steps\" for objects, and bounded-exit or bounded-waiting for locks");
        }
    }

    private static Duration time(Value value) {
        String given = value.matching("[1-9]\\d{0,4} ?[smh]", "a time like 90s or 5m");
        long number = Long.parseLong(given.replaceAll("\\D", ""));
        return Duration.ofSeconds(number * (given.endsWith("h") ? 3600 : given.endsWith("m") ? 60 : 1));
    }

    private static int megabytes(Value value) {
        String given = value.matching("(?i)[1-9]\\d{0,4} ?[mg]b?", "a size like 512m or 2g")
                .toLowerCase(Locale.ROOT);
        int megabytes = Integer.parseInt(given.replaceAll("\\D", "")) * (given.contains("g") ? 1024 : 1);
        if (megabytes < 64) {
            throw value.mistake("Compiling alone needs 64m. Allow at least that");
        }
        return megabytes;
    }
}
