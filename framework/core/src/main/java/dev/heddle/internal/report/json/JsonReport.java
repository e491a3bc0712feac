package dev.heddle.internal.report.json;

import dev.heddle.Property;
import dev.heddle.internal.report.text.TextReport;
import dev.heddle.internal.result.Completeness;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.result.Reach;
import dev.heddle.vm.internal.SourceCoverage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A result in the shape of the command line's JSON. Keys may be added, but never changed or removed. */
public final class JsonReport {
    private JsonReport() {}

    public static Map<String, Object> of(Findings findings) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("verdict", findings.verdict());
        json.put("subject", findings.subject());
        json.put("scenarios", findings.scenarios());
        json.put("states", findings.states());
        json.put("steps", findings.steps());
        if (findings.runs() > 0) {
            json.put("runs", findings.runs());
        }
        json.put("millis", findings.duration().toMillis());
        json.put("bounds", findings.allBounds());
        json.put("memoryModel", findings.memoryModel());
        if (findings.counterexample() != null) {
            Map<String, Object> violation = of(findings.counterexample());
            if (!findings.regressionTest().isEmpty()) {
                violation.put("regressionTest", findings.regressionTest());
            }
            json.put("violation", violation);
        }
        Obstacle obstacle = findings.obstacle();
        if (obstacle != null && findings.counterexample() == null) {
            Map<String, Object> undecided = new LinkedHashMap<>();
            undecided.put("cause", obstacle.cause());
            undecided.put("stack", obstacle.stack());
            undecided.put("wayOut", obstacle.wayOut());
            json.put("undecided", undecided);
        }
        Map<Property, Object> properties = new LinkedHashMap<>();
        for (Map.Entry<Property, PropertyFinding> entry : findings.properties().entrySet()) {
            properties.put(entry.getKey(), of(entry.getValue()));
        }
        json.put("properties", properties);
        if (findings.registers().isPresent()) {
            json.put("registers", findings.registers().getAsInt());
        }
        if (!findings.mostSteps().isEmpty()) {
            json.put("mostSteps", findings.mostSteps());
        }
        Reach reach = findings.reach();
        if (reach != null) {
            add(reach, json);
        }
        if (!findings.outcomes().isEmpty()) {
            List<Object> outcomes = new ArrayList<>();
            for (Findings.Outcome outcome : findings.outcomes()) {
                outcomes.add(new TreeMap<>(Map.of(
                        "outcome", outcome.outcome(), "grade", outcome.grade(), "description", outcome.description())));
            }
            json.put("outcomes", outcomes);
        }
        json.put("gaps", findings.gaps());
        json.put("notes", findings.notes());
        json.put("warnings", findings.warnings());
        return json;
    }

    private static void add(Reach reach, Map<String, Object> json) {
        Completeness completeness = reach.completeness();
        if (completeness != null) {
            Map<String, Object> complete = new LinkedHashMap<>();
            complete.put("anyLength", completeness.anyLength());
            complete.put("calls", completeness.calls());
            complete.put("threads", completeness.threads());
            complete.put("text", completeness.toString());
            json.put("complete", complete);
        }
        SourceCoverage.Line total = reach.source().total();
        Map<String, Object> coverage = new LinkedHashMap<>();
        coverage.put("branches", total.branches());
        coverage.put("branchesRun", total.branchesRun());
        coverage.put("branchesRunInParallel", total.branchesRunInParallel());
        coverage.put("linesNeverRun", reach.linesNeverRun());
        coverage.put("methodsNeverCalled", reach.source().uncalled());
        coverage.put("outcomes", reach.outcomes());
        json.put("coverage", coverage);
    }

    private static Map<String, Object> of(PropertyFinding finding) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("verdict", finding.verdict());
        if (finding.value().isPresent()) {
            json.put("value", finding.value().getAsInt());
        }
        if (!finding.processes().isEmpty()) {
            json.put("processes", finding.processes());
        }
        if (!finding.remark().isEmpty()) {
            json.put("remark", finding.remark());
        }
        Counterexample counterexample = finding.counterexample();
        if (counterexample != null) {
            json.put("violation", of(counterexample));
        }
        return json;
    }

    private static Map<String, Object> of(Counterexample counterexample) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("kind", counterexample.kind());
        json.put("message", counterexample.message());
        json.put("replay", counterexample.replay());
        json.put("report", TextReport.of(counterexample));
        return json;
    }
}
