package dev.heddle.cli.internal;

import dev.heddle.internal.report.page.HtmlReport;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code --html}, for every command. */
final class Pages {
    private Pages() {}

    /** Refuses, before any work is done, a file that cannot be written or that is the user's input. */
    static void checkWritable(Arguments arguments) {
        String name = arguments.text(Option.HTML);
        if (name == null) {
            return;
        }
        File file;
        try {
            file = Path.of(name).toAbsolutePath().normalize().toFile();
        } catch (InvalidPathException e) {
            throw arguments.misuse("--html needs a file name: " + e.getMessage());
        }
        File existing = file;
        while (!existing.exists() && existing.getParentFile() != null) {
            existing = existing.getParentFile();
        }
        if (existing.equals(file) == existing.isDirectory() || !existing.canWrite()) {
            throw arguments.misuse("--html needs a file that can be written, and \"" + name + "\" is none");
        }
        // Catches a forgotten file name too, which would make the first input the page.
        if (file.isFile() && file.length() > 0 && !name.endsWith(".html") && !name.endsWith(".htm")) {
            throw arguments.misuse("--html would overwrite " + name + ", which is no page. Name a .html file");
        }
    }

    /** Writes the page, if one was asked for. Call it after printing the result: a failure here leaves that standing. */
    static void write(HtmlReport page, Arguments arguments, Console console) {
        String name = arguments.text(Option.HTML);
        try {
            if (name != null) {
                page.write(Path.of(name));
            }
        } catch (IOException e) {
            console.error("The page " + name + " could not be written: " + e.getMessage(), false);
        }
    }

    /** The source files that the command names, their folders, and the folders of the class path. */
    static List<Path> sources(Arguments arguments) {
        List<Path> sources = new ArrayList<>();
        for (String operand : arguments.operands) {
            if (operand.endsWith(".java")) {
                sources.add(Path.of(operand));
                sources.add(Path.of(operand).toAbsolutePath().resolveSibling(""));
            }
        }
        for (String classPath : arguments.all(UserClasses.CLASS_PATH)) {
            for (String entry : classPath.split(File.pathSeparator, -1)) {
                if (new File(entry).isDirectory()) {
                    sources.add(Path.of(entry));
                    sources.add(Path.of(entry, "../../src/main/java"));
                    sources.add(Path.of(entry, "../../src/test/java"));
                } else if (entry.endsWith(".jar")) {
                    sources.add(Path.of(entry.substring(0, entry.length() - ".jar".length()) + "-sources.jar"));
                }
            }
        }
        return sources;
    }
}
