package dev.heddle.cli.internal;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.ThreadIds;
import dev.heddle.lincheck.internal.BundledLincheck;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads the classes that a command names, from a class path or from source files. */
final class UserClasses {
    static final Option CLASS_PATH =
            new Option("--class-path", "PATH", "Where the classes and their libraries are (default: .)");

    static final Option THREAD_IDS =
            new Option("--thread-ids", "CLASS#METHOD", "A static method that draws or sets each thread's id first");

    private final List<Path> entries = new ArrayList<>();
    private final Map<String, String> classesBySource;
    private ClassLoader loader;

    /** Takes the names that will be asked for, so that the source files among them are compiled together. */
    UserClasses(@Nullable String classPath, List<String> names) {
        for (String entry : (classPath == null ? "." : classPath).split(File.pathSeparator, -1)) {
            addEntry(entry);
        }
        List<String> sources = new ArrayList<>();
        for (String name : names) {
            if (name.endsWith(".java")) {
                sources.add(name);
            }
        }
        if (sources.isEmpty()) {
            classesBySource = Map.of();
        } else {
            SourceFiles.Compiled compiled = SourceFiles.compile(sources, entries);
            entries.add(0, compiled.folder());
            classesBySource = compiled.classes();
        }
        loader = newLoader();
    }

    /** Lincheck and the code under test must share one Kotlin library. Call this before loading a class. */
    void prepareForStrategy(Arguments arguments, List<Option> options) {
        for (Option option : options) {
            if (option.name().equals("--strategy")
                    && "lincheck".equalsIgnoreCase(arguments.text(option))
                    && entries.addAll(0, BundledLincheck.kotlinUpgradeFor(loader))) {
                loader = newLoader();
            }
        }
    }

    /** What {@link #THREAD_IDS} names. */
    IntConsumer threadIds(Arguments arguments) {
        return ThreadIds.named(String.valueOf(arguments.text(THREAD_IDS)), this::load);
    }

    private ClassLoader newLoader() {
        URL[] urls = new URL[entries.size()];
        for (int i = 0; i < urls.length; i++) {
            try {
                urls[i] = entries.get(i).toUri().toURL();
            } catch (MalformedURLException e) {
                throw new MisuseException(
                        "The class path entry " + entries.get(i) + " cannot be used: " + e.getMessage());
            }
        }
        ClassLoader made = new URLClassLoader(urls, UserClasses.class.getClassLoader());
        Thread.currentThread().setContextClassLoader(made);
        return made;
    }

    private void addEntry(String entry) {
        if (!entry.endsWith("*")) {
            entries.add(Path.of(entry));
            return;
        }
        Path folder = Path.of(entry.substring(0, entry.length() - 1));
        List<Path> jars = new ArrayList<>();
        try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "*.jar")) {
            found.forEach(jars::add);
        } catch (IOException e) {
            throw new MisuseException("The class path folder " + folder + " cannot be read. Check --class-path");
        }
        Collections.sort(jars);
        entries.addAll(jars);
    }

    /** The names of all classes in a jar, or on the class path in a package and those below it, in order. */
    List<String> list(@Nullable Path jar, String packagePrefix) {
        Set<String> names = new TreeSet<>();
        for (Path entry : jar != null ? List.of(jar) : entries) {
            try (FileSystem archive = Files.isRegularFile(entry) ? FileSystems.newFileSystem(entry) : null;
                    Stream<Path> files = Files.walk(archive != null ? archive.getPath("/") : entry)) {
                Path root = archive != null ? archive.getPath("/") : entry;
                files.map(file -> root.relativize(file)
                                .toString()
                                .replace('\\', '.')
                                .replace('/', '.'))
                        .filter(file -> file.endsWith(".class")
                                && file.startsWith(packagePrefix)
                                && !file.startsWith("META-INF."))
                        .forEach(file -> names.add(file.substring(0, file.length() - ".class".length())));
            } catch (IOException | ProviderNotFoundException e) {
                throw new MisuseException(
                        "The classes in " + entry + " cannot be listed. Name a jar, or a folder of classes");
            }
        }
        return List.copyOf(names);
    }

    /** Whether a class's file has some text among its constants. It loads nothing. */
    boolean mentions(String name, String text) {
        try (InputStream file = loader.getResourceAsStream(name.replace('.', '/') + ".class")) {
            return file != null && new String(file.readAllBytes(), StandardCharsets.ISO_8859_1).contains(text);
        } catch (IOException e) {
            throw new MisuseException("The class " + name + " cannot be read: " + e.getMessage());
        }
    }

    Class<?> load(String name) {
        String binaryName = classesBySource.getOrDefault(name, name);
        try {
            Class<?> type = find(binaryName);
            // Reflection loads every type in a signature, so a missing library shows here and not half-way through.
            Objects.requireNonNull(type.getDeclaredMethods());
            Objects.requireNonNull(type.getDeclaredConstructors());
            return type;
        } catch (ClassNotFoundException e) {
            throw new MisuseException(
                    "The class " + name + " is not found on the class path " + entries
                            + ". Give its full name with its package, and its folder or jar with --class-path; or name a .java file");
        } catch (UnsupportedClassVersionError e) {
            throw new MisuseException("The class " + name + " was compiled for a newer Java than "
                    + Runtime.version().feature() + ". Run Heddle on that Java, or compile with --release");
        } catch (LinkageError e) {
            throw new MisuseException("The class " + name + " cannot be loaded (" + e
                    + "). Check its package, and add what it needs to --class-path");
        }
    }

    /** Accepts {@code Outer.Inner} for {@code Outer$Inner}. */
    private Class<?> find(String name) throws ClassNotFoundException {
        try {
            return Class.forName(name, false, loader);
        } catch (ClassNotFoundException e) {
            int dot = name.lastIndexOf('.');
            if (dot < 0) {
                throw e;
            }
            return find(name.substring(0, dot) + "$" + name.substring(dot + 1));
        }
    }
}
