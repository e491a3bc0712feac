package dev.heddle.grader.internal.compile;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import dev.heddle.grader.internal.submission.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/**
 * What a source file declares and mentions. Parsing finds this even in a file that does not compile.
 *
 * @param packageStart where the package declaration starts in the text; like its end, 0 if there is none
 * @param members the functions, properties and aliases that a Kotlin file declares outside its classes
 * @param error the first syntax error, or ""
 */
public record Outline(
        Source source,
        String packageName,
        int packageStart,
        int packageEnd,
        List<Declared> types,
        Set<String> members,
        Set<String> mentions,
        String error) {
    /** A top-level type, and the simple names of those that it extends and implements. */
    public record Declared(String name, boolean concrete, List<String> parents) {}

    /** Among the members of a file whose operators others can use without a name, and mentioned by every Kotlin file. */
    static final String OPERATORS = "operator";

    public static List<Outline> of(List<Source> sources) {
        Iterator<Outline> java = ofJava(
                        sources.stream().filter(source -> !source.isKotlin()).toList())
                .iterator();
        List<Outline> outlines = new ArrayList<>();
        for (Source source : sources) {
            outlines.add(source.isKotlin() ? KotlinOutline.of(source) : java.next());
        }
        return outlines;
    }

    private static List<Outline> ofJava(List<Source> sources) {
        List<Outline> outlines = new ArrayList<>();
        if (sources.isEmpty()) {
            return outlines;
        }
        DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
        JavacTask task = Javac.task(sources, null, problems);
        try {
            for (CompilationUnitTree unit : task.parse()) {
                Source source = sources.get(outlines.size());
                String error = Javac.errorsOf(problems).stream()
                        .filter(problem -> source.equals(problem.source()))
                        .map(problem -> problem.describe(true))
                        .findFirst()
                        .orElse("");
                outlines.add(of(source, unit, Trees.instance(task).getSourcePositions(), error));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return outlines;
    }

    private static Outline of(Source source, CompilationUnitTree unit, SourcePositions positions, String error) {
        List<Declared> types = new ArrayList<>();
        for (Tree declared : unit.getTypeDecls()) {
            if (declared instanceof ClassTree type) {
                boolean concrete = type.getKind() != Tree.Kind.INTERFACE
                        && !type.getModifiers().getFlags().contains(Modifier.ABSTRACT);
                List<String> parents = Stream.<Tree>concat(
                                Stream.ofNullable(type.getExtendsClause()), type.getImplementsClause().stream())
                        .map(parent -> simpleName(parent.toString().replaceFirst("(?s)<.*", "")))
                        .toList();
                types.add(new Declared(type.getSimpleName().toString(), concrete, parents));
            }
        }
        Tree header = unit.getPackage();
        int start = header == null ? 0 : (int) positions.getStartPosition(unit, header);
        int end = header == null ? 0 : Math.max(start, (int) positions.getEndPosition(unit, header));
        return new Outline(
                source,
                Objects.toString(unit.getPackageName(), ""),
                start,
                end,
                types,
                Set.of(),
                mentionsOf(unit),
                error);
    }

    private static Set<String> mentionsOf(CompilationUnitTree unit) {
        Set<String> names = new HashSet<>();
        new TreeScanner<@Nullable Void, @Nullable Void>() {
            @Override
            public @Nullable Void visitIdentifier(IdentifierTree identifier, @Nullable Void unused) {
                names.add(identifier.getName().toString());
                return null;
            }

            @Override
            public @Nullable Void visitMemberSelect(MemberSelectTree selection, @Nullable Void unused) {
                names.add(selection.getIdentifier().toString());
                return super.visitMemberSelect(selection, null);
            }
        }.scan(unit, null);
        return names;
    }

    public List<String> qualifiedNames() {
        return types.stream().map(type -> qualified(packageName, type.name())).toList();
    }

    /** The simple names of all that it declares. */
    public Stream<String> names() {
        return Stream.concat(types.stream().map(Declared::name), members.stream());
    }

    public static String qualified(String packageName, String name) {
        return packageName.isEmpty() ? name : packageName + "." + name;
    }

    public static String simpleName(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    public static String packageOf(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }
}
