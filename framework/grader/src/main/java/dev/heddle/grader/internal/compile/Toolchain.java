package dev.heddle.grader.internal.compile;

import dev.heddle.grader.internal.submission.Source;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;

/**
 * What an assignment's code is built with. Both lists are of the absolute paths of jars.
 *
 * @param libraries what all code compiles and runs against, with Kotlin's standard library if there is a compiler
 * @param kotlin the compiler's own class path; empty if there is none
 */
public record Toolchain(List<String> libraries, List<String> kotlin) implements Serializable {
    public boolean hasKotlin() {
        return !kotlin.isEmpty();
    }

    /** Whether a library has a class. */
    public boolean offers(String className) {
        for (String library : libraries) {
            try (ZipFile jar = new ZipFile(library)) {
                if (jar.getEntry(className.replace('.', '/') + ".class") != null) {
                    return true;
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return false;
    }

    /**
     * Compiles sources that may use each other across the two languages.
     *
     * @param earlier classes of the same program that are compiled already
     * @param more further jars and folders to compile against
     * @param workplace where to put files meanwhile
     */
    public Compilation compile(List<Source> sources, List<ClassSet> earlier, List<Path> more, Path workplace)
            throws IOException {
        if (sources.isEmpty()) {
            return new Compilation(ClassSet.EMPTY, List.of());
        }
        try (Scratch scratch = Scratch.in(workplace)) {
            List<Path> own = new ArrayList<>();
            for (ClassSet classes : earlier) {
                if (!classes.byName().isEmpty()) {
                    own.add(classes.write(scratch.folder().resolve(own.size() + ".jar")));
                }
            }
            List<Path> classPath = new ArrayList<>(own);
            libraries.forEach(library -> classPath.add(Path.of(library)));
            classPath.addAll(more);
            List<Source> java =
                    sources.stream().filter(source -> !source.isKotlin()).toList();
            if (java.size() == sources.size()) {
                return Javac.compile(java, classPath);
            }
            Kotlinc kotlinc = new Kotlinc(kotlin, scratch.folder());
            Compilation first = kotlinc.compile(sources, classPath, own);
            if (!first.errors().isEmpty()) {
                return first;
            }
            classPath.add(0, kotlinc.output());
            Compilation second = Javac.compile(java, classPath);
            return new Compilation(first.classes().plus(second.classes().byName()), second.errors());
        }
    }
}
