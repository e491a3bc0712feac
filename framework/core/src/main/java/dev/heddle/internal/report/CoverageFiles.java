package dev.heddle.internal.report;

import dev.heddle.MisuseException;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.Reach;
import dev.heddle.internal.util.TextFiles;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.SourceCoverage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes coverage for the tools of continuous integration. */
public final class CoverageFiles {
    private CoverageFiles() {}

    /** Writes JaCoCo's XML if the name ends in {@code .xml}, and else LCOV. A result without coverage gives a file of no lines. */
    public static void write(Findings findings, Path file) {
        Reach reach = findings.reach();
        List<SourceCoverage.SourceFile> files =
                reach == null ? List.of() : reach.source().files();
        String text = file.toString().toLowerCase(Locale.ROOT).endsWith(".xml")
                ? xml(findings.subject(), files)
                : lcov(files);
        try {
            TextFiles.write(file, text);
        } catch (IOException e) {
            throw new MisuseException("The coverage cannot be written to " + file + " (" + e
                    + "). Name a file in a folder that can be written. The verdict was " + findings.verdict());
        }
    }

    private static String folderOf(SourceCoverage.SourceFile file) {
        String name = file.place().className();
        return name.substring(0, Math.max(0, name.lastIndexOf('.'))).replace('.', '/');
    }

    private static List<SourceCoverage.Line> numbered(SourceCoverage.SourceFile file) {
        return file.lines().stream().filter(line -> line.number() > 0).toList();
    }

    private static String lcov(List<SourceCoverage.SourceFile> files) {
        StringBuilder out = new StringBuilder();
        for (SourceCoverage.SourceFile file : files) {
            String path = (folderOf(file).isEmpty() ? "" : folderOf(file) + "/")
                    + file.place().file();
            String found = Stream.of("src/main/java/", "src/test/java/", "src/main/kotlin/", "src/test/kotlin/")
                    .map(root -> root + path)
                    .filter(each -> new File(each).isFile())
                    .findFirst()
                    .orElse(path);
            out.append("SF:").append(TextFormat.printable(found)).append('\n');
            for (SourceCoverage.Line line : numbered(file)) {
                out.append("DA:").append(line.number()).append(line.ran() ? ",1\n" : ",0\n");
                for (int branch = 0; branch < line.branches(); branch++) {
                    out.append("BRDA:")
                            .append(line.number())
                            .append(",0,")
                            .append(branch)
                            .append(!line.ran() ? ",-\n" : branch < line.branchesRun() ? ",1\n" : ",0\n");
                }
            }
            int[] counts = counts(List.of(file));
            out.append("LF:" + counts[0] + "\nLH:" + counts[1] + "\nBRF:" + counts[2] + "\nBRH:" + counts[3]
                    + "\nend_of_record\n");
        }
        return out.toString();
    }

    /** The lines, those that ran, the branches, and those that ran. */
    private static int[] counts(List<SourceCoverage.SourceFile> files) {
        int[] counts = new int[4];
        for (SourceCoverage.SourceFile file : files) {
            for (SourceCoverage.Line line : numbered(file)) {
                counts[0]++;
                counts[1] += line.ran() ? 1 : 0;
                counts[2] += line.branches();
                counts[3] += line.branchesRun();
            }
        }
        return counts;
    }

    private static String xml(String subject, List<SourceCoverage.SourceFile> files) {
        Map<String, List<SourceCoverage.SourceFile>> byFolder = files.stream()
                .collect(Collectors.groupingBy(CoverageFiles::folderOf, TreeMap::new, Collectors.toList()));
        StringBuilder out = new StringBuilder(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<report name=" + quoted(subject) + ">\n");
        byFolder.forEach((folder, within) -> {
            out.append("<package name=" + quoted(folder) + ">\n");
            for (SourceCoverage.SourceFile file : within) {
                out.append(
                        "<sourcefile name=" + quoted(String.valueOf(file.place().file())) + ">\n");
                for (SourceCoverage.Line line : numbered(file)) {
                    out.append("<line nr=\"" + line.number()
                            + (line.ran() ? "\" mi=\"0\" ci=\"1" : "\" mi=\"1\" ci=\"0") + "\" mb=\""
                            + (line.branches() - line.branchesRun()) + "\" cb=\"" + line.branchesRun() + "\"/>\n");
                }
                out.append(counters(List.of(file))).append("</sourcefile>\n");
            }
            out.append(counters(within)).append("</package>\n");
        });
        return out + counters(files) + "</report>\n";
    }

    private static String counters(List<SourceCoverage.SourceFile> files) {
        int[] counts = counts(files);
        return counter("BRANCH", counts[2], counts[3]) + counter("LINE", counts[0], counts[1]);
    }

    private static String counter(String type, int all, int covered) {
        return "<counter type=\"" + type + "\" missed=\"" + (all - covered) + "\" covered=\"" + covered + "\"/>\n";
    }

    private static String quoted(String text) {
        return '"'
                + TextFormat.printable(text)
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace("\"", "&quot;")
                + '"';
    }
}
