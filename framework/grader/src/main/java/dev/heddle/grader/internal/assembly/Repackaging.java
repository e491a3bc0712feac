package dev.heddle.grader.internal.assembly;

import dev.heddle.grader.internal.compile.Outline;
import dev.heddle.grader.internal.submission.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Moves the files of one package to another. Every line keeps its number. */
final class Repackaging {
    private Repackaging() {}

    static List<Source> move(List<Outline> files, String from, String to) {
        String moved = files.stream()
                .filter(file -> file.packageName().equals(from))
                .flatMap(Outline::names)
                .map(name -> Pattern.quote(name) + "(?!\\p{javaJavaIdentifierPart})|")
                .collect(Collectors.joining("", "(?=", "\\*)"));
        List<Source> sources = new ArrayList<>();
        for (Outline file : files) {
            String text = file.source().text();
            if (file.packageName().equals(from)) {
                String lineEnds =
                        text.substring(file.packageStart(), file.packageEnd()).replaceAll("[^\n]", "");
                text = text.substring(0, file.packageStart())
                        + (to.isEmpty() ? "" : "package " + to + "; ")
                        + lineEnds
                        + text.substring(file.packageEnd());
            }
            if (!from.isEmpty()) {
                String reference = "(?<![.\\p{javaJavaIdentifierPart}])" + Pattern.quote(from + ".") + moved;
                // Java can import nothing from the unnamed package, and Kotlin only by name. Within it, little need be.
                String imported = file.source().isKotlin() ? "\\*;?" : "[^;\n]*;";
                text = to.isEmpty() ? text.replaceAll("import +" + reference + imported, "") : text;
                text = text.replaceAll(reference, Matcher.quoteReplacement(Outline.qualified(to, "")));
            }
            sources.add(new Source(file.source().path(), text));
        }
        return sources;
    }
}
