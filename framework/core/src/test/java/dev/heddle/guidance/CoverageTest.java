package dev.heddle.guidance;

import static dev.heddle.Generators.ints;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Heddle;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.report.json.Json;
import dev.heddle.internal.report.json.JsonReport;
import dev.heddle.internal.report.page.HtmlReport;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class CoverageTest {
    private static ObjectCheck<Turnstile> check(int largestCoin) {
        return Heddle.test(Turnstile::new)
                .operation("pass", Turnstile::pass, ints(1, largestCoin))
                .scenarios(20);
    }

    @Test
    void aGreenReportNamesWhatNeverRan() {
        Result result = check(2).run();
        assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
        assertThat(result.report())
                .containsIgnoringWhitespaces(
                        "Of the 4 branches that the operations can reach, 25% ran, and 25% ran beside another thread. Never ran: Turnstile.java:10 and Turnstile.java:16. No operation calls reset.")
                .contains("pass: a value in 20");
        assertThat(Json.of(JsonReport.of(ReportedResult.findingsOf(result))))
                .contains("\"branchesRun\": 1", "\"linesNeverRun\": [\"Turnstile.java:10\"");
        assertThat(check(3).run().report()).contains("100% ran").doesNotContain("Never ran");
    }

    @Test
    void aBranchThatRanOnlyAloneIsCountedApart() {
        Scenario scenario = new Scenario()
                .before(Call.of("pass", 3))
                .thread(Call.of("pass", 1))
                .thread(Call.of("pass", 1));
        assertThat(check(3).scenarios(0).scenario(scenario).run().report())
                .containsIgnoringWhitespaces("75% ran, and 25% ran beside");
    }

    @Test
    void aTestCanRequireAMinimum() {
        assertThat(check(2).minCoverage(25).run().verdict()).isEqualTo(Verdict.VERIFIED);
        assertThat(check(2).minCoverage(26).run().report()).contains("undecided", "Only 25%", "Turnstile.java:10");
        assertThatThrownBy(() -> check(2).minCoverage(101)).isInstanceOf(MisuseException.class);
    }

    @Test
    void thePageShowsItOnTheSource() {
        assertThat(new HtmlReport("")
                        .add("", ReportedResult.findingsOf(check(2).run()))
                        .html())
                .contains("return refund();\", false");
    }

    @Test
    void itIsWrittenAsLcovOrAsJaCoCosXml(@TempDir Path folder) throws Exception {
        check(2).coverageFile(folder.resolve("new/lcov.info")).verify();
        assertThat(Files.readAllLines(folder.resolve("new/lcov.info")))
                .contains(
                        "SF:src/test/java/dev/heddle/guidance/Turnstile.java",
                        "DA:9,1",
                        "DA:10,0",
                        "BRDA:16,0,0,-",
                        "BRF:4",
                        "BRH:1");
        check(2).coverageFile(folder.resolve("jacoco.xml")).verify();
        NodeList counters = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("jacoco.xml").toFile())
                .getElementsByTagName("counter");
        Element branches = (Element) counters.item(0);
        assertThat(List.of(
                        branches.getAttribute("type"),
                        branches.getAttribute("missed"),
                        branches.getAttribute("covered")))
                .containsExactly("BRANCH", "3", "1");
        assertThatThrownBy(() -> check(2).coverageFile(folder.resolve("Turnstile.java")))
                .hasMessageContaining("would replace");
        assertThatThrownBy(() -> check(2).coverageFile(folder).run())
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining("cannot be written");
    }
}
