package dev.heddle.internal.report.page;

import dev.heddle.Verdict;
import dev.heddle.history.CheckResult;
import dev.heddle.internal.report.json.Json;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.util.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One self-contained page for any number of results. All that users wrote travels as JSON, and the page's script only
 * ever makes text nodes of it.
 */
public final class HtmlReport {
    /** A longer history is cut to this many calls: those around the impossible one, or else the first. */
    public static final int MOST_CALLS = 50_000;

    private final String title;
    private final List<Path> sources;
    private final List<PageSection> sections = new ArrayList<>();

    public HtmlReport(String title) {
        this(title, List.of());
    }

    /** Looks for source lines in the given folders and {@code .java} files, and then in the usual places. */
    public HtmlReport(String title, List<Path> sources) {
        this.title = title;
        this.sources = sources;
    }

    public HtmlReport add(String name, Findings findings) {
        sections.add(PageSection.of(name, findings));
        return this;
    }

    public HtmlReport add(String name, CheckResult result) {
        return add(name, result, List.of());
    }

    public HtmlReport add(String name, CheckResult result, List<String> remarks) {
        sections.add(HistorySection.of(name, result, remarks));
        return this;
    }

    /** Adds what has no result to show, such as a file that could not be read. */
    public HtmlReport add(String name, Verdict verdict, String text) {
        sections.add(new PageSection(name, verdict, List.of(), List.of(), List.of(), text));
        return this;
    }

    /** Makes the file's folder if need be. */
    public void write(Path file) throws IOException {
        TextFiles.write(file, html());
    }

    public String html() {
        Map<String, Object> data = new PageData(new Sources(sources)).of(title, sections);
        String script = resource("dom.js")
                + resource("layout.js")
                + resource("timeline.js")
                + resource("stepper.js")
                + resource("page.js");
        // The data goes in last, so that nothing in it is taken for a place to fill.
        return resource("page.html")
                .replace("{{style}}", resource("page.css"))
                .replace("{{script}}", script)
                .replace("{{data}}", Json.of(data));
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
