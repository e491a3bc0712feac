package dev.heddle.internal.report;

import static dev.heddle.internal.report.Browser.END;
import static dev.heddle.internal.report.Browser.HOME;
import static dev.heddle.internal.report.Browser.LEFT;
import static dev.heddle.internal.report.Browser.RIGHT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.heddle.Generators;
import dev.heddle.Heddle;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import dev.heddle.history.History;
import dev.heddle.history.HistoryChecker;
import dev.heddle.history.Specs;
import dev.heddle.internal.report.Defective.Markup;
import dev.heddle.internal.report.page.HtmlReport;
import dev.heddle.internal.report.text.TextReport;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Drives the page in a browser. The pages stay in {@code target/pages}, to be looked at. */
class PageTest {
    private static final Path PAGES = Path.of("target", "pages").toAbsolutePath();
    private static final String SKIPPED =
            "Skipping the tests of the HTML page: they need chromium and chromedriver on the PATH";

    /** Whether each point lies within its bar, and the points run from left to right. */
    private static final String POINTS_FIT = """
            (run => {
              const {bars} = layOut(run, 1000);
              return run.order.length > 0 && run.order.map(call => bars[call]).every((bar, rank, all) =>
                bar.left < bar.point && bar.point < bar.right && (rank === 0 || all[rank - 1].point < bar.point));
            })(DATA.sections[0].exhibits[0])""";

    private static Browser browser;

    @BeforeAll
    static void start() throws IOException, InterruptedException {
        Optional<Path> chromium = Browser.onPath("chromium", "chromium-browser", "google-chrome");
        Optional<Path> driver = Browser.onPath("chromedriver");
        if (chromium.isEmpty() || driver.isEmpty()) {
            System.err.println(SKIPPED);
            return;
        }
        Path scratch = Files.createTempDirectory(Files.createDirectories(PAGES), "browser");
        browser = new Browser(chromium.get(), driver.get(), scratch);
    }

    @BeforeEach
    void needBrowser() {
        assumeTrue(browser != null, SKIPPED);
    }

    @AfterEach
    void noScriptFailedAndNothingWasLoaded() {
        if (browser != null) {
            assertThat(browser.log()).isEqualTo("{\"value\":[]}");
            assertThat(browser.evaluate("performance.getEntriesByType('resource').length"))
                    .isEqualTo("0");
        }
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    private static void open(String name, HtmlReport page) throws IOException {
        page.write(PAGES.resolve(name + ".html"));
        browser.open(PAGES.resolve(name + ".html"));
    }

    private static void open(String name, Findings findings) throws IOException {
        open(name, new HtmlReport(name).add(findings.subject(), findings));
    }

    private static Findings open(Example example) throws IOException {
        Findings findings = example.run();
        open(example.fileName(), findings);
        return findings;
    }

    private static String text(String selector) {
        return String.join(" | ", browser.texts(selector));
    }

    @Test
    void anUninterruptedLibraryCallIsOneStepUntilItIsOpened() throws IOException {
        open("library-calls", ReportedResult.findingsOf(ShortTracesTest.lockedPuts()));
        assertThat(text(".steps tbody"))
                .contains("mutex.lock()", "HashMap.put()")
                .doesNotContain(".state");
        browser.press(HOME, RIGHT);
        assertThat(text(".steps [aria-current]")).contains("mutex.lock()");
        assertThat(text(".source .here")).contains("shared.mutex.lock();");
        browser.press(RIGHT);
        assertThat(text(".steps [aria-current]")).contains("HashMap.size()");
        browser.click(".steps .fold");
        assertThat(text(".steps tbody")).contains("mutex.state");
        assertThat(text(".timeline .legend")).contains("read", "write", "another step", "the current step");
    }

    @ParameterizedTest
    @EnumSource
    void everyKindOfFailureCanBeSteppedThrough(Example example) throws IOException {
        Counterexample found = open(example).counterexample();
        int steps = found.steps().size();
        assertThat(text(".failure h2, .failure p")).isEqualTo(example.kind.title + " | " + found.message());
        assertThat(browser.texts(".timeline .bar")).isNotEmpty();
        assertThat(browser.evaluate("/NaN|undefined/.test(main.innerHTML)")).isEqualTo("false");
        browser.press((HOME + RIGHT.repeat(steps - 1)).split("", steps));
        assertThat(text(".position")).startsWith("Step " + steps + " of " + steps);
    }

    @Test
    void keysMoveTheSourceTheThreadsAndTheFields() throws IOException {
        open(Example.NOT_LINEARIZABLE);
        assertThat(text("[aria-current]")).contains("read value: 0");
        assertThat(text(".source .here")).contains("return ++value;");
        assertThat(text(".threads tr")).contains("in increment()", "not started");
        assertThat(browser.texts(".changed")).isEmpty();
        browser.press("n", RIGHT, RIGHT);
        assertThat(text("[aria-current]")).contains("write value = 1");
        assertThat(browser.texts(".changed > *")).first().isEqualTo("▶ value");
        assertThat(text(".changed td")).startsWith("1 | ◀ last change: was 0");
        browser.press(LEFT);
        assertThat(text(".fields td")).startsWith("0");
        browser.press(END, RIGHT);
        assertThat(text("[aria-current]")).contains("returns 1", "impossible");
        browser.click(".steps tbody tr");
        assertThat(text(".position")).startsWith("Step 1 of");
    }

    @Test
    void anImpossibleResultShowsThePrefixAndWhatWasPossible() throws IOException {
        open(Example.NOT_LINEARIZABLE);
        assertThat(text(".impossible text")).isEqualTo("✗ increment(): 1 | possible: 2");
        assertThat(browser.texts(".point")).containsExactly("1");
    }

    @Test
    void aLoopGoesRound() throws IOException {
        int loopStart = open(Example.STARVATION).counterexample().loopStart();
        assertThat(text(".timeline text")).contains("repeats for ever", "never returns", "critical section");
        browser.press(END, RIGHT);
        assertThat(text(".position"))
                .startsWith("Step " + (loopStart + 1) + " ")
                .endsWith("round 2 of the loop");
    }

    @Test
    void aDeadlockShowsWhoWaitsForWhom() throws IOException {
        open(Example.DEADLOCK);
        assertThat(browser.texts(".waits .card p:first-child"))
                .containsExactly(
                        "Thread-0 waits for the monitor of savings, held by Thread-1",
                        "Thread-1 waits for the monitor of current, held by Thread-0");
        assertThat(browser.evaluate("document.querySelectorAll('.arrow').length"))
                .isEqualTo("2");
    }

    @Test
    void aRaceShowsItsTwoAccesses() throws IOException {
        open(Example.DATA_RACE);
        assertThat(text(".race .here")).contains("raised = true;", "return raised;");
    }

    @Test
    void aGreenLockShowsEachPropertyThatItLacks() throws IOException {
        open("green-lock", ReportedResult.findingsOf(Example.NOT_FCFS.bare().run()));
        assertThat(browser.texts("nav button")).contains("✗ Starvation", "✗ Not first come, first served");
        browser.click("nav button:nth-child(2)");
        assertThat(text(".failure h2")).isEqualTo("Not first come, first served");
    }

    @Test
    void aGreenObjectShowsASampleWithItsPoints() throws IOException {
        open(
                "green",
                ReportedResult.findingsOf(
                        Heddle.test(ReplayTest.Mended.class).scenarios(10).run()));
        assertThat(text("header .badge")).isEqualTo("✓ verified");
        assertThat(browser.texts(".point")).startsWith("1", "2", "3");
        assertThat(browser.evaluate(POINTS_FIT)).isEqualTo("true");
    }

    @Test
    void resultsWithoutEventsOrSourcesStillShow() throws IOException {
        open("hang", Recorded.hang());
        assertThat(text(".waits")).contains("Thread-0 waits for ever", "Gate.pass(Gate.java:12)");
        assertThat(text(".source")).contains("No source was found");
        Failure failure = new Failure(FailureKind.EXCEPTION, "It threw.");
        open("no-steps", Recorded.failing(new Counterexample(failure, List.of(), List.of(), List.of(), -1, "")));
        browser.press(RIGHT);
        assertThat(text(".failure p")).isEqualTo("It threw.");
    }

    @Test
    void aLongHistoryOpensAtItsImpossibleCallAndDrawsOnlyWhatIsInView() throws IOException {
        open("long", new HtmlReport("long").add("register.jsonl", Recorded.register(10_000, 7_000)));
        assertThat(text(".impossible text")).startsWith("✗ read(): 99 | possible: ");
        assertThat(browser.texts(".bar")).hasSizeBetween(5, 200);
        browser.press(HOME, RIGHT);
        assertThat(text(".detail")).contains("point 2 of ");
        assertThat(browser.texts(".impossible")).isEmpty();
        assertThat(browser.evaluate(POINTS_FIT)).isEqualTo("true");
    }

    @Test
    void aHistoryPastTheLimitIsCutAroundItsImpossibleCall() throws IOException {
        int calls = HtmlReport.MOST_CALLS + 5_000;
        open("too-long", new HtmlReport("long").add("register.jsonl", Recorded.register(calls, calls - 10)));
        assertThat(text("main > .remark")).contains("only calls 5,001 to 55,000");
        assertThat(text(".impossible text")).startsWith("✗ read(): 99");
    }

    @Test
    void severalResultsOpenAtTheFirstViolation() throws IOException {
        open(
                "several",
                new HtmlReport("Histories")
                        .add("good", Recorded.register(40, -1))
                        .add("bad", Recorded.register(40, 20))
                        .add("empty", Recorded.register(0, -1))
                        .add("unreadable", Verdict.UNDECIDED, "line 3: no such type"));
        assertThat(text("main h1")).isEqualTo("bad");
        browser.click(".results button:nth-child(1)");
        assertThat(browser.evaluate(POINTS_FIT)).isEqualTo("true");
        browser.click(".results button:nth-child(3)");
        browser.click(".results button:nth-child(4)");
        assertThat(text("details[open] pre")).isEqualTo("line 3: no such type");
    }

    @Test
    void markupStaysText() throws IOException {
        String name = "<i>swap</i>";
        Findings findings = ReportedResult.findingsOf(Example.both(
                        Heddle.test(Markup::new).operation(name, Markup::swap, Generators.oneOf(Markup.SCRIPT)),
                        Call.of(name, Markup.SCRIPT),
                        Call.of(name, Markup.SCRIPT))
                .run());
        History history =
                History.builder().add(0, Call.of("read"), Markup.SCRIPT, 0, 1).build();
        open(
                "markup",
                new HtmlReport(Markup.SCRIPT)
                        .add(Markup.SCRIPT, findings)
                        .add(name, HistoryChecker.of(Specs.register()).check(history)));
        browser.press(END);
        assertThat(text("main h1")).isEqualTo(Markup.SCRIPT);
        assertThat(text(".steps")).contains(name, "<b>first</b>");
        assertThat(TextReport.of(findings)).doesNotContain("\u001b");
        for (String result : List.of("2", "1")) {
            browser.click(".results button:nth-child(" + result + ")");
            assertThat(text(".timeline")).contains("</script><img");
            assertThat(browser.evaluate("document.querySelectorAll('img, i').length + ' ' + window.hacked"))
                    .isEqualTo("0 undefined");
        }
    }

    @Test
    void thePageFollowsTheColourScheme() throws IOException {
        open(Example.DEADLOCK);
        String brightness = "getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0]";
        browser.prefer("dark");
        assertThat(Integer.parseInt(browser.evaluate(brightness))).isLessThan(50);
        browser.prefer("light");
        assertThat(Integer.parseInt(browser.evaluate(brightness))).isGreaterThan(200);
    }
}
