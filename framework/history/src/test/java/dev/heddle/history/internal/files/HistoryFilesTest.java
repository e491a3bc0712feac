package dev.heddle.history.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.history.Call;
import dev.heddle.history.History;
import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.Thrown;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.math.BigInteger;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HistoryFilesTest {
    private static final String BARE = """
            {:process 0, :type :invoke, :f :write, :value 1}
            {:process :nemesis, :type :info, :f :start, :value "cut {off\\" é"}
            {:type :invoke :process 1 :f :cas :value [1 2] :time 5}
            {:process 0, :type :ok, :f :write, :value 1} ; done
            {:process 2, :type :invoke, :f :write, :value 9}
            {:process 2, :type :fail, :f :write, :value 9, :error #object[a.B 0x1f "x"]}
            #jepsen.history.Op{:process 1, :type :info, :f :cas, :value :timed-out, :error #{1/2 \\] ##Inf 1.5M}}
            #_{:process 7, :type :ok, :f :read}
            {:process 0, :type :invoke, :f :read, :value nil}
            {:process 0, :type :ok, :f :read, :value 2}
            """;
    private static final String LOG = """
            INFO  jepsen.util - 0\t:invoke\t:write\t1
            INFO  jepsen.util - :nemesis\t:info\t:start\tCut off {:n1 é
            INFO  jepsen.util - 1   :invoke :cas    [1 2]
            INFO  jepsen.util - 0\t:ok\t:write\t1
            INFO  jepsen.util - 2\t:invoke\t:write\t9
            INFO  jepsen.util - 2\t:fail\t:write\t9\tno leader
            INFO  jepsen.util - 1\t:info\t:cas\t:timed-out
            INFO  jepsen.util - 0\t:invoke\t:read\tnil
            INFO  jepsen.util - 0\t:ok\t:read\t2
            """;
    private static final String EVENTS = """
            [{"process": 0, "type": "invoke", "f": "write", "value": 1},
            {"process": "nemesis", "type": "info", "f": "start", "value": {"n1": "é"}},
            {"process": 1, "type": "invoke", "f": "cas", "value": [1, 2]},
            {"process": 0, "type": "ok", "f": "write", "value": 1},
            {"process": 2, "type": ":invoke", "f": ":write", "value": 9},
            {"process": 2, "type": ":fail", "f": ":write", "value": 9, "error": "no leader"},
            {"process": 1, "type": "info", "f": "cas"},
            {"process": 0, "type": "invoke", "f": "read", "value": null},
            {"process": 0, "type": "ok", "f": "read", "value": 2}]
            """;
    private static final String HEADER = "{\"format\":\"heddle-history\",\"version\":1}\n";
    private static final String JSON = """
            {"format":"heddle-history","version":1,"calls":3}
            {"thread":0,"call":"write","args":[1],"start":0,"end":2,"void":true}
            {"thread":1,"call":"cas","args":[1,2],"start":1}
            {"thread":0,"call":"read","args":[],"start":6,"end":7,"result":2}
            """;

    static List<String> samples() {
        return List.of(
                BARE,
                "[" + BARE + "]\n",
                "; a comment\n(\n" + BARE + ")\n",
                LOG,
                LOG.replace("INFO  jepsen.util - ", ""),
                LOG.replace("INFO  jepsen.util - ", "INFO [10:00:00,000] worker 0 - my.logger "),
                EVENTS,
                JSON);
    }

    private static HistoryFiles.Contents read(byte[] bytes) throws IOException {
        return HistoryFiles.read(new ByteArrayInputStream(bytes));
    }

    private static HistoryFiles.Contents read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    private static String written(History history) throws IOException {
        StringWriter out = new StringWriter();
        JsonLinesWriter.write(history.operations(), out);
        return out.toString();
    }

    private static boolean holds(String model, String text) throws IOException {
        return Texts.check(model, text).result().isLinearizable();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void everyFormatGivesTheSameHistoryHoweverItIsSaved(String sample) throws IOException {
        String noise = "[main] WARN jepsen.util - Relative time (begins {now\n";
        for (String text : List.of(
                sample,
                sample.replace("\n", "\r\n"),
                sample.replace("\n", "\r"),
                sample.replace("\n", " \n\n"),
                sample.stripTrailing(),
                noise + sample.replace("\n", "\n" + noise))) {
            for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
                assertThat(written(historyOf(read(text.getBytes(encoding))))).isEqualTo(JSON);
                assertThat(written(historyOf(read(("\uFEFF" + text).getBytes(encoding)))))
                        .isEqualTo(JSON);
            }
        }
        assertThat(read(noise + sample).summary().skippedLines()).isOne();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void mutantsAreReadOrRefusedCleanly(String sample) throws IOException {
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 3_000; i++) {
            try {
                History history = historyOf(read(mutate(
                        sample.getBytes(i % 10 == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8), random)));
                assertThat(read(written(history)).operations()).hasSameSizeAs(history.operations());
            } catch (HistoryFormatException e) {
                assertThat(e.getMessage())
                        .matches("(?s)(line \\d+: |no line is an event).+")
                        .doesNotContain("\n");
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 2_990);
    }

    private static byte[] mutate(byte[] original, Random random) {
        StringBuilder bytes = new StringBuilder(new String(original, StandardCharsets.ISO_8859_1));
        String syntax = "{}[]()\"\\#:;,_-. \n019eN";
        for (int edits = 1 + random.nextInt(3); edits > 0 && !bytes.isEmpty(); edits--) {
            int at = random.nextInt(bytes.length());
            int to = Math.min(bytes.length(), at + 1 + random.nextInt(30));
            switch (random.nextInt(6)) {
                case 0 -> bytes.setLength(at);
                case 1 -> bytes.delete(at, to);
                case 2 -> bytes.insert(random.nextInt(bytes.length()), bytes.substring(at, to));
                case 3 -> bytes.setCharAt(at, (char) random.nextInt(256));
                default -> bytes.insert(at, syntax.charAt(random.nextInt(syntax.length())));
            }
        }
        return bytes.toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    @Test
    void aFileWithAnEndIsRefusedWhereverItIsCut() {
        for (String sample : List.of("[" + BARE + "]", EVENTS.stripTrailing(), JSON.stripTrailing())) {
            for (int length = 1; length < sample.length(); length++) {
                String cut = sample.substring(0, length);
                assertThatThrownBy(() -> read(cut), cut).isInstanceOf(HistoryFormatException.class);
            }
        }
    }

    static List<Arguments> malformed() {
        String invoke = "{:process 0 :type :invoke :f :write :value 1}\n";
        return List.of(
                Arguments.of("; only a comment", "no line is an event"),
                Arguments.of("[\n" + HEADER + "]", "line 2: Heddle's JSON Lines has one object a line"),
                Arguments.of("hello\nworld\n", "no line is an event"),
                Arguments.of(invoke + "{:process 0 :type :ok", "line 2: the { here is never closed"),
                Arguments.of(invoke + "{:process 0 :f :write}", "line 2: the event has no :type"),
                Arguments.of(invoke + "{:process 0 :type :okay :f :write}", "line 2: the type is :okay"),
                Arguments.of(
                        invoke + "{:process 1 :type :ok :f :write}",
                        "line 2: process 1 completes a call that it has not"),
                Arguments.of(invoke + "{:process 0 :type :ok :f :read}", "line 2: the completion does not fit"),
                Arguments.of(
                        invoke + "{:process 0 :type :ok :f :write :value 2}", "line 2: the completion does not fit"),
                Arguments.of(invoke + invoke, "line 2: process 0 invokes a call while its call from line 1"),
                Arguments.of(invoke + "WARN {:process 0 :type :ok :f :write}", "line 2: \"WARN"),
                Arguments.of(invoke + "INFO jepsen.util - 0 :ok :write 1", "looks like an event"),
                Arguments.of("[]\n" + invoke, "already closed"),
                Arguments.of("{:process 0 :type :invoke :f :cas :value 1}", "must be [from to]"),
                Arguments.of("{:process 0 :type :invoke :f :read :value [3 nil]}", "jepsen.independent"),
                Arguments.of("{:process 0 :process 1}", "the key :process twice"),
                Arguments.of("{:value " + "[".repeat(100_000), "nested more than 64"),
                Arguments.of("{:value " + "#_".repeat(100_000), "nested more than 64"),
                Arguments.of("{:value " + "9".repeat(101) + "}", "longer than 100"),
                Arguments.of(LOG + "INFO  jepsen.util - 0\t:invoke\t:write", "line 10: the event has no value"),
                Arguments.of(LOG + "INFO  jepsen.util - 0\t:invoke\t:read\tni", "line 10: the value ni"),
                Arguments.of(LOG + "INFO  jeps", "line 10: the file ends in the middle"),
                Arguments.of(LOG + "INFO  jepsen.util - 0\t:invke\t:read\tnil\n", "looks like an event"),
                Arguments.of(
                        LOG + "INFO jepsen.core - Analyzing...\n" + LOG,
                        "line 11: this event follows the end of a run"),
                Arguments.of(
                        LOG + "INFO jepsen.core - Running test:\n" + LOG,
                        "line 11: this event follows the end of a run"),
                Arguments.of("INFO jepsen.core - Running test:\n{:name 1}\n", "no line is an event"),
                Arguments.of("0 :invoke :read nil\n0\t:ok\t:read\t1\t2\n", "line 2: \"2\" follows the event's value"),
                Arguments.of("{:process [1] :type :invoke :f :read}", "must be an integer or a name"),
                Arguments.of(":a :info :read nil\n:a :invoke :read nil\n", "line 1: process :a completes a call"),
                Arguments.of(
                        invoke + "{:process 0 :type :ok :f :write :result false}",
                        "line 2: the event has the field :result"),
                Arguments.of("{:process 0 :type :invoke :f :write :val 1}", "has no :value, but has :val"),
                Arguments.of("my.log: 0 :invoke :read nil\nmy.log: 0 :oj :read 1\n", "line 2: \"my.log"),
                Arguments.of(
                        "{:process 0 :type :invoke :f :write :value {:a [1 ...]}}", "line 1: the value is cut short"),
                Arguments.of("{:value 010}", "octal or decimal"),
                Arguments.of("{:value 1e9999999999M}", "exponent"),
                Arguments.of("{:value #{1 1}}", "the element 1 twice"),
                Arguments.of(EVENTS + EVENTS, "line 10: this follows the array"),
                Arguments.of(EVENTS.replace("}]", "}, 3]"), "line 9: an event must be a JSON object"),
                Arguments.of(EVENTS.replace("}]", "}"), "cut short"),
                Arguments.of(
                        HEADER + "{\"thread\":0,\"call\":\"a\",\"start\":0,\"args\":[{\"map\":[[1,2],[1,3]]}]}",
                        "the key 1 twice"),
                Arguments.of(LOG + "INFO  jepsen.util - 0\t:invoke\t:write\t1 2\n", "follows the event's value"),
                Arguments.of(LOG.replace("leader\n", "leader"), "line 6: the line holds more than one event"),
                Arguments.of(LOG + invoke, "looks like an event"),
                Arguments.of(JSON.substring(JSON.indexOf('\n')), "line 2: a JSON Lines history must start with"),
                Arguments.of(JSON.replace("\"version\":1", "\"version\":2"), "version 2"),
                Arguments.of(JSON.replace("\"calls\":3", "\"calls\":10000001"), "more than 10,000,000 calls"),
                Arguments.of(JSON.replace("result", "reslt"), "line 4: a call has no field \"reslt\""),
                Arguments.of(JSON.replace(",\"result\":2", ""), "line 4: a call with an \"end\" needs exactly one"),
                Arguments.of(JSON.replace("\"start\":6", "\"start\":2"), "line 4: thread 0 starts a call at 2"),
                Arguments.of(HEADER + "{\"args\":" + "[".repeat(100_000), "line 2: values are nested more than 64"),
                Arguments.of(HEADER + "ab\0cd", "line 2: the line holds a zero byte"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("malformed")
    void namesTheLineAndTheCause(String text, String message) {
        assertThatThrownBy(() -> historyOf(read(text)))
                .isInstanceOf(HistoryFormatException.class)
                .hasMessageContaining(message);
    }

    @Test
    void doesNotGuessAtACodePage() {
        assertThatThrownBy(() -> read(BARE.getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining("line 2: the text is not valid UTF-8");
    }

    @Test
    void refusesFilesThatItCannotRead(@TempDir Path folder) throws IOException {
        Path huge = folder.resolve("huge.edn");
        assertThatThrownBy(() -> History.read(huge)).hasMessage(huge + ": there is no such file");
        assertThatThrownBy(() -> History.read(folder)).hasMessageContaining("directory");
        try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
            sparse.setLength(Limits.FILE_BYTES + 1);
        }
        assertThatThrownBy(() -> History.read(huge)).hasMessageContaining("limit of 1 GiB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\n \n", "[]", "; nothing\n()", "INFO jepsen.util - :nemesis :info :stop nil", HEADER})
    void aHistoryWithoutCallsHolds(String text) throws IOException {
        assertThat(holds("mutex", text)).isTrue();
    }

    @Test
    void passesOverTheTestMapAndMessagesThatQuoteEvents() throws IOException {
        String testMap = """
                INFO [2025-03-04 10:00:00,000] main - jepsen.cli Test options:
                 {:concurrency 2,
                 :keys
                 (0
                  1
                  2)
                 :generator [{:type :invoke, :f :read, :process 0}
                             {:time 3 :type :info :f :stop}]}
                """;
        String crash = """
                INFO [jepsen node n1] my.db: n1 :ok, retry 3 :error :timeout
                WARN [jepsen worker 1] jepsen.generator.interpreter: Process 1 crashed; got :ok before
                clojure.lang.ExceptionInfo: throw+: {:op {:process 1, :type :ok, :f :cas, :value [1 2]}}
                \tat a.B.c(B.java:1)
                """;
        String log = testMap + LOG.replace("INFO  jepsen.util - 1\t:info\t:cas\t:timed-out\n", crash);
        assertThat(read(log).operations())
                .map(Object::toString)
                .containsExactly("write(1): void", "cas(1, 2): unfinished", "read(): 2");
        assertThat(read(log).summary().skippedLines()).isEqualTo(12);
    }

    @Test
    void aCallThatSucceededMayHaveAnErrorColumn() throws IOException {
        assertThat(read("0\t:invoke\t:read\tnil\n0\t:ok\t:read\tnil\tkey {not found\n")
                        .operations())
                .map(Object::toString)
                .containsExactly("read(): null");
    }

    @Test
    void namedProcessesGetTheNumbersThatAreFree() throws IOException {
        HistoryFiles.Contents contents = read("""
                :alice :invoke :write 1
                "b o b" :invoke :write 2
                :clock :info :bump 5
                c3 :invoke :write 3
                1 :invoke :write 4
                "b o b" :ok :write 2
                """);
        assertThat(contents.operations())
                .map(each -> each.thread() + " " + each)
                .containsExactly(
                        "0 write(1): unfinished",
                        "2 write(2): void",
                        "3 write(3): unfinished",
                        "1 write(4): unfinished");
        assertThat(contents.summary().processes()).isEqualTo(Map.of(0, ":alice", 2, "\"b o b\"", 3, "c3"));
        assertThat(contents.summary().warnings()).singleElement().asString().contains(":clock");
    }

    @Test
    void warnsOfWhatItCannotTell() throws IOException {
        assertThat(read(LOG).summary().warnings()).isEmpty();
        assertThat(read(LOG.stripTrailing()).summary().warnings())
                .singleElement()
                .asString()
                .contains("Line 9", "cut short");
        assertThat(read("{:process 0 :type :invoke :f :read :index 1}\n{:process 1 :type :invoke :f :read :index 0}")
                        .summary()
                        .warnings())
                .singleElement()
                .asString()
                .contains(":index goes back on line 2");
    }

    @Test
    void passesOverJepsensOwnAnalysis() throws IOException {
        String analysis =
                "INFO  jepsen.core - Analysis invalid!\n {:process 0, :type :ok, :f :read, :value 2}\n0 :ok :read 2\n";
        assertThat(written(historyOf(read(LOG + analysis)))).isEqualTo(JSON);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cas-register   | :write :value 1; :read :value %s                                | 1   | nil
            cas-register   | :write :value nil; :cas :value [%s 1]                           | nil | 0
            multi-register | :txn :value [[:write :x 1]]; :txn :value [[:read :x %s] [:read :y 0]] | 1 | 0
            multi-register | :txn :value [[:write :x 1] [:read :x %s]]                       | nil | 0
            mutex          | :acquire; %s                                                    | :release | :acquire
            kv             | :put :key 1 :value "a"; :append :key 1 :value "b"; :get :key %s :value "ab" | 1 | 2
            queue          | :enqueue :value 1; :enqueue :value 2; :dequeue :value %s        | 1   | 2
            deque          | %s; :pollFirst :value nil | :clear | :addLast :value 1
            counter        | :add :value 2; :add :value 3; :read :value %s                   | 5   | 3
            """)
    void modelsMeanWhatTheyDoInJepsen(String model, String calls, String right, String wrong) throws IOException {
        String events =
                calls.replaceAll("([^;]+);?", "{:process 0 :type :invoke :f $1} {:process 0 :type :ok :f $1}\n");
        assertThat(holds(model, events.replace("%s", right))).isTrue();
        assertThat(holds(model, events.replace("%s", wrong))).isFalse();
    }

    @Test
    void writtenValuesComeBackAsTheyWere() throws IOException {
        List<Object> values = Arrays.asList(
                null,
                "\"}\n\\</script>\u2028\uD800é",
                1L << 40,
                BigInteger.TEN.pow(30),
                1.0,
                false,
                Set.of(1),
                Map.of(List.of(1), "a"));
        History history = History.builder()
                .add(0, new Call("a\"\nb", values), values, -5, 1)
                .add(0, Call.of("remove"), Thrown.of(IllegalStateException.class), 2, 3)
                .build();
        assertThat(read(written(history)).operations())
                .usingRecursiveFieldByFieldElementComparatorIgnoringFields("line")
                .isEqualTo(history.operations());
    }

    @Test
    void otherObjectsKeepTheirEquality() throws IOException {
        Object first = '7';
        for (Object polled : List.of(first, 7.0f, '8', "7", 7)) {
            History history = History.builder()
                    .add(0, Call.of("offer", first), true, 0, 1)
                    .add(0, Call.of("poll"), polled, 2, 3)
                    .build();
            assertThat(holds("queue", written(history))).isEqualTo(polled.equals(first));
        }
    }

    @Test
    void onlyReadingJsonNeedsJackson(@TempDir Path folder) throws Exception {
        URL classes = History.class.getProtectionDomain().getCodeSource().getLocation();
        Path edn = Files.writeString(folder.resolve("in.edn"), BARE);
        Path json = folder.resolve("out.jsonl");
        try (URLClassLoader loader = new URLClassLoader(new URL[] {classes}, ClassLoader.getPlatformClassLoader())) {
            Class<?> type = loader.loadClass(History.class.getName());
            type.getMethod("write", Path.class)
                    .invoke(type.getMethod("read", Path.class).invoke(null, edn), json);
            assertThat(json).hasContent(JSON);
            assertThatThrownBy(() -> type.getMethod("read", Path.class).invoke(null, json))
                    .cause()
                    .hasMessageContaining("jackson-core on the class path");
        }
    }

    private static History historyOf(HistoryFiles.Contents contents) throws IOException {
        return new History(contents.operations());
    }
}
