package dev.heddle.internal.report.page;

import dev.heddle.internal.report.page.PageSection.Exhibit;
import dev.heddle.internal.report.text.LibraryCalls;
import dev.heddle.internal.report.text.SourcePlaces;
import dev.heddle.internal.report.text.StepText;
import dev.heddle.internal.result.CallRecord;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.Run;
import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.SourceCoverage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The data that a page's script reads. Frames are numbered, and of each source file only the lines around them go in. */
final class PageData {
    private static final int LINES_AROUND = 7;

    private final Sources sources;
    private final Map<Frame, Integer> frameNumbers = new HashMap<>();
    private final List<Object> frames = new ArrayList<>();
    private final Map<String, List<String>> files = new HashMap<>();
    private final Map<String, Map<Integer, String>> excerpts = new TreeMap<>();

    PageData(Sources sources) {
        this.sources = sources;
    }

    Map<String, Object> of(String title, List<PageSection> sections) {
        List<Object> results = new ArrayList<>();
        for (PageSection section : sections) {
            Map<String, Object> json = new LinkedHashMap<>();
            json.put("name", section.name());
            json.put("verdict", section.verdict());
            json.put("summary", section.summary());
            json.put("properties", section.properties());
            json.put("text", section.text());
            json.put("exhibits", section.exhibits().stream().map(this::exhibit).toList());
            json.put("coverage", section.coverage().stream().map(this::coverage).toList());
            results.add(json);
        }
        return new TreeMap<>(Map.of("title", title, "sections", results, "frames", frames, "sources", excerpts));
    }

    /** A file's name, and for each line that has code: its number, its text, whether it ran, and the counts of its branches. */
    private List<Object> coverage(SourceCoverage.SourceFile file) {
        List<String> text = sources.linesOf(file.place());
        List<Object> lines = new ArrayList<>();
        for (SourceCoverage.Line line : file.lines()) {
            if (line.number() > 0) {
                lines.add(List.of(
                        line.number(),
                        line.number() <= text.size() ? text.get(line.number() - 1) : "",
                        line.ran(),
                        line.branches(),
                        line.branchesRun(),
                        line.branchesRunInParallel()));
            }
        }
        return List.of(String.valueOf(file.place().file()), lines);
    }

    private Map<String, Object> exhibit(Exhibit exhibit) {
        Run run = exhibit.run();
        Failure failure = exhibit.failure();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("title", exhibit.title());
        json.put("message", exhibit.message());
        json.put("kind", failure == null ? "" : failure.kind());
        json.put("possible", failure == null ? List.of() : failure.possible());
        json.put("stack", failure == null ? List.of() : numbers(failure.stack()));
        json.put("replay", exhibit.replay());
        json.put("threads", run.threads());
        json.put("calls", run.calls().stream().map(PageData::call).toList());
        json.put("steps", steps(run));
        json.put("loopStart", run.loopStart());
        json.put("order", run.order().calls());
        json.put("impossible", run.order().impossible());
        return json;
    }

    private static List<@Nullable Object> call(CallRecord call) {
        return Arrays.asList(call.thread(), call.call(), call.result(), call.start(), call.end());
    }

    /** The first step of an uninterrupted call into a library says where the call ends, and what line stands for it. */
    private List<Object> steps(Run run) {
        LibraryCalls calls = new LibraryCalls(run.steps(), run.loopStart());
        List<Object> all = new ArrayList<>();
        for (Step step : run.steps()) {
            Map<String, Object> json = step(step);
            LibraryCalls.Stretch stretch = calls.at(all.size());
            if (stretch != null && stretch.from == all.size() && calls.isWhole(stretch)) {
                Frame caller = calls.callerOf(stretch);
                json.put("fold", List.of(stretch.to, calls.textOf(stretch), caller == null ? -1 : number(caller)));
            }
            all.add(json);
        }
        return all;
    }

    private Map<String, Object> step(Step step) {
        Event event = step.event();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("thread", step.thread());
        json.put("type", step.type().name().toLowerCase(Locale.ROOT));
        json.put("text", StepText.of(step));
        if (step.type() == Step.Type.RETURN) {
            json.put("result", step.text());
        }
        json.put("stack", numbers(step.stack()));
        Frame place = SourcePlaces.of(step);
        json.put("place", place == null ? -1 : number(place));
        if (step.waitsFor() >= 0) {
            json.put("waitsFor", step.waitsFor());
        }
        if (event != null && !event.before().isEmpty()) {
            json.put("field", event.target());
            boolean isOvertaken = event.action() == Action.OVERTAKEN_WRITE;
            json.put("before", event.action() == Action.STALE_READ ? event.after() : event.before());
            json.put("after", step.type() == Step.Type.RACE || isOvertaken ? event.before() : event.after());
            if (StepText.lags(event)) {
                json.put("lags", true);
            }
            json.put("writes", StepText.writes(event));
        }
        return json;
    }

    private List<Integer> numbers(List<Frame> stack) {
        return SourcePlaces.withoutHarness(stack).stream().map(this::number).toList();
    }

    private int number(Frame frame) {
        Integer known = frameNumbers.get(frame);
        if (known != null) {
            return known;
        }
        String path = Sources.pathOf(frame);
        if (path != null && frame.line() > 0) {
            List<String> lines = files.computeIfAbsent(path, unused -> sources.linesOf(frame));
            int last = frame.line() > lines.size() ? 0 : Math.min(lines.size(), frame.line() + LINES_AROUND);
            for (int line = Math.max(1, frame.line() - LINES_AROUND); line <= last; line++) {
                excerpts.computeIfAbsent(path, unused -> new TreeMap<>()).put(line, lines.get(line - 1));
            }
        }
        frameNumbers.put(frame, frames.size());
        frames.add(Arrays.asList(SourcePlaces.brief(frame), path, frame.line()));
        return frames.size() - 1;
    }
}
