package dev.heddle.history.internal.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.history.Call;
import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.HistoryChecker;
import dev.heddle.history.HistoryFormatException;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.Specs;
import dev.heddle.history.internal.files.Texts;
import dev.heddle.history.internal.models.Models;
import dev.heddle.history.internal.search.Checked;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A call is written "FUNCTION VALUE > COMPLETION". Without a completion's value it is an echo, and "@k" is a key. */
class BindingTest {
    private static String events(String calls) {
        StringBuilder text = new StringBuilder();
        for (String call : calls.split(";", -1)) {
            String[] sides = call.strip().split(" > ", -1);
            String[] words = sides[0].split(" ", 2);
            String start = "{:process 0 :f :" + words[0].replace("@", " :key ");
            text.append(start + " :type :invoke :value " + words[1] + "}\n");
            text.append(start + " :type :ok :value " + (sides.length > 1 ? sides[1] : words[1]) + "}\n");
        }
        return text.toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            register:0     | getAndSet 1 > %s                                     | 0         | 1
            register       | write 1; compareAndExchange [1 2] > %s               | 1         | nil
            register       | write 1; compareAndSet [%s 2]                        | 1         | 0
            register       | write 1; cas [0 2] > %s                              | false     | true
            register       | write [1 2]; write [3 4]; read nil > %s              | [3 4]     | [1 2]
            register       | write [1 nil]; read nil > %s                         | [1 nil]   | nil
            register       | write 1; read 0 > 1; read 0 > %s                     | 1         | 0
            register       | write@1 1; write@2 2; read@1 nil > %s                | 1         | 2
            register       | write [:a 1]; write [:b 2]; read [:a nil] > [:a %s]  | 1         | 2
            register       | write [0 1]; write [1 2]; cas [0 [%s 3]]             | 1         | 2
            register       | write [0 1]; cas [0 1 3]; read [0 nil] > [0 %s]      | 3         | 1
            register       | write 0.10000000000000000001M; read nil > %s         | 0.10000000000000000001M | 0.1M
            cas-register:0 | read nil > %s                                        | 0         | nil
            cas-register:7 | write [0 1]; read [1 nil] > [1 %s]                   | 7         | 1
            map            | putIfAbsent@1 5 > nil; putIfAbsent@1 6 > %s          | 5         | nil
            map            | putIfAbsent@1 5 > %s                                 | nil       | 5
            map            | put@1 5 > nil; put@1 6 > %s                          | 5         | 6
            map            | put@1 5 > nil; put@1 6 > %s                          | 5         | nil
            map            | put@1 5; put@1 6; get@1 nil > %s                     | 6         | 5
            map            | write@1 5 > nil; write@1 6 > nil; read@1 nil > %s    | 6         | 5
            map            | put@1 5; remove@1 nil > %s                           | 5         | nil
            map            | put [1 5]; get %s > 5                                | 1         | 2
            map            | write [1 5]; cas [1 [5 6]]; read [1 nil] > [1 %s]    | 6         | 5
            map            | write [1 5]; write [2 5]; read [1 nil] > [1 5]; size nil > %s | 2 | 1
            map            | insert@1 5; insert@%s 6                              | 2         | 1
            map            | put@1 5; replace@1 [5 6] > %s                        | true      | false
            kv             | append ["k" "a"]; get ["k" nil] > ["k" %s]           | "a"       | ""
            snapshot:2:0   | update [1 5]; scan nil > %s                          | [0 5]     | [5 0]
            semaphore:2    | acquire 1; acquire %s                                | 1         | 2
            semaphore:2    | acquire 2; release %s; acquire 2                     | 2         | 1
            semaphore:2    | acquire [0 2]; acquire [%s 2]                        | 1         | 0
            semaphore:2    | acquire@0 2; acquire@%s nil                          | 1         | 0
            semaphore:2    | tryAcquire 1; tryAcquire %s                          | 1         | 2
            mutex          | acquire [0 nil]; acquire [%s nil]                    | 1         | 0
            mutex          | acquire nil > 17; %s nil                             | release   | tryLock
            mutex          | acquire "db"; %s "db"                                | release   | acquire
            counter        | add 1 > 1; add 2 > %s                                | 3         | 1
            counter        | add 1 > 1; add 1 > 2; add 2 > %s                     | 4         | 2
            counter        | addAndGet 1; addAndGet 1 > %s                        | 2         | 1
            counter        | add [0 1]; add [1 5]; read [0 nil] > [0 %s]          | 1         | 6
            queue:1        | enqueue 1; %s; enqueue 2                             | dequeue 1 | peek 1
            queue:1        | offer 1 > true; offer 2 > %s                         | false     | true
            queue          | enqueue false; dequeue nil > %s                      | false     | nil
            queue          | enqueue 1; remove nil > %s                           | 1         | nil
            queue          | enqueue [0 1]; enqueue [1 2]; dequeue [1 nil] > [1 %s] | 2       | 1
            set            | add 1; add 2; add 1; read nil > %s                   | [2 1]     | [1]
            set            | add 1; add 2; read nil > %s                          | #{1 2}    | #{1 2 3}
            set            | add 1; add 2; read nil > %s                          | (1 2)     | [1 1]
            set            | add 1; read nil > %s                                 | [1]       | [1 1]
            set            | add [0 1]; add [1 2]; read [1 nil] > [1 %s]          | #{2}      | #{1 2}
            set            | add [0 1]; contains [0 1] > %s                       | true      | false
            multi-register | txn [0 [[:w :x 1]]]; txn [1 [[:r :x nil]]] > [1 [[:r :x %s]]] | 0 | 1
            """)
    void theModelSaysWhatTheValuesMean(String model, String calls, String right, String wrong) throws IOException {
        assertThat(Texts.check(model, events(calls.replace("%s", right))).result())
                .isInstanceOf(CheckResult.Linearizable.class);
        assertThat(Texts.check(model, events(calls.replace("%s", wrong))).result())
                .isInstanceOf(CheckResult.Violated.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            set      | add 1; contains 1                         | 4 | must have true or false
            set      | add 1 > true; add 1 > nil                 | 4 | since that on line 2 has a result
            counter  | inc nil > 1; inc nil                      | 4 | must have a number
            counter  | inc 5                                     | 1 | no parameter for the value 5
            mutex    | acquire nil > false                       | 2 | of type :fail
            mutex    | acquire :a; acquire :b                    | 3 | may name another object
            register | read :x > nil; read :y > nil              | 3 | may name another object
            register | write@1 1; read nil > 1                   | 3 | has no :key
            register | write [0 1]; read [0 nil] > [1 1]         | 4 | with the key 0
            register | write [0 1]; read [0 nil] > 1             | 4 | must be a [key value] pair
            register | write 1; read [0 nil] > [0 1]             | 1 | give every call a pair
            register | write [0 1]; write [1 2]; read [0 1]      | 5 | --keys pairs or --keys none
            map      | put [1 5]; get [1 nil] > 5                | 4 | must be a [key value] pair
            map      | remove [1 5]; get 1 > nil                 | 1 | may be one argument of remove or 2
            """)
    void whatIsAmbiguousIsAnErrorThatNamesTheLine(String model, String calls, int line, String cause) {
        assertThatThrownBy(() -> Texts.check(model, events(calls)))
                .isInstanceOf(HistoryFormatException.class)
                .hasMessageStartingWith("line " + line + ": ")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            register | write [0 1]; write [1 2]; read [0 1]  | pairs | true
            register | write [0 1]; write [1 2]; read [0 1]  | none  | false
            mutex    | acquire :a; release :b                | none  | true
            mutex    | acquire :a; acquire :b                | none  | false
            mutex    | acquire@:a nil; acquire@:b nil        | auto  | true
            mutex    | acquire [0 :a]; acquire [1 :b]        | pairs | true
            map      | put [[1 nil] 5]; get [1 nil] > 5      | none  | true
            map      | put [1 5]; remove [1 5] > true        | auto  | true
            """)
    void theWaysOutLeadToAVerdict(String model, String calls, String keys, boolean holds) throws IOException {
        Checked checked = Texts.check(Models.named(model), Keys.valueOf(keys.toUpperCase(Locale.ROOT)), events(calls));
        assertThat(checked.result()).isInstanceOf(holds ? CheckResult.Linearizable.class : CheckResult.Violated.class);
    }

    @Test
    void resultsThatAFileLeavesOutAreAWarning() throws IOException {
        assertThat(Texts.check("map", events("put@1 5; put@1 6")).warnings())
                .containsExactly("No completion of put has a value of its own, so what put returned was not checked.");
        assertThat(Texts.check("map", events("put@1 5 > nil; put@1 6 > 5")).warnings())
                .isEmpty();
        assertThat(Texts.check("register", events("write 1; cas [1 2]")).warnings())
                .isEmpty();
    }

    @Test
    void fractionsInJsonKeepTheirDigits() throws IOException {
        String events = """
                {"process": 0, "type": "invoke", "f": "write", "value": 9007199254740993.0}
                {"process": 0, "type": "ok", "f": "write"}
                {"process": 0, "type": "invoke", "f": "read"}
                {"process": 0, "type": "ok", "f": "read", "value": READ}
                """;
        assertThat(Texts.check("register", events.replace("READ", "9007199254740993.00"))
                        .result()
                        .isLinearizable())
                .isTrue();
        assertThat(Texts.check("register", events.replace("READ", "9007199254740992.0"))
                        .result()
                        .isLinearizable())
                .isFalse();
    }

    @Test
    void lostAddsDoNotMakeASetHard() throws IOException {
        StringBuilder lost = new StringBuilder();
        for (int element = 1; element <= 60; element++) {
            lost.append("{:process " + element + " :type :invoke :f :add :value " + element + "}\n");
        }
        assertThat(Texts.check("set", lost + events("read nil > [59 60]"))
                        .result()
                        .isLinearizable())
                .isTrue();
        assertThat(Texts.check(
                                "set",
                                lost.substring(0, lost.indexOf("{:process 4 "))
                                        + events("read nil > [1]; size nil > 3"))
                        .result()
                        .isLinearizable())
                .isTrue();
    }

    /** The first to claim it owns it, and later ones learn the owner. */
    static final class Claim implements Specification<Integer> {
        @Override
        public Integer initialState() {
            return 0;
        }

        @Override
        public Outcome<Integer> apply(Integer owner, Call call) {
            return switch (call.operation()) {
                case "claim" ->
                    owner == 0 ? new Outcome<>(null, (Integer) call.arguments().get(0)) : new Outcome<>(owner, owner);
                case "assign" -> new Outcome<>(null, (Integer) call.arguments().get(0));
                case "read" -> new Outcome<>(owner, owner);
                default -> throw new IllegalArgumentException("The operations are claim, assign and read");
            };
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            claim 1 > nil; claim 2 > %s                      | 1   | nil
            claim 1 > %s                                     | nil | 1
            assign 1; assign 2 > nil; read nil > %s          | 2   | 1
            assign [0 1]; assign [1 2]; read [0 nil] > [0 %s] | 1  | 2
            """)
    void aSpecificationOfOnesOwnIsAskedToo(String calls, String right, String wrong, @TempDir Path folder)
            throws IOException {
        Path good = Files.writeString(folder.resolve("good.edn"), events(calls.replace("%s", right)));
        Path bad = Files.writeString(folder.resolve("bad.edn"), events(calls.replace("%s", wrong)));
        assertThat(HistoryChecker.of(new Claim()).checkFile(good)).isInstanceOf(CheckResult.Linearizable.class);
        assertThat(HistoryChecker.of(new Claim()).checkFile(bad)).isInstanceOf(CheckResult.Violated.class);
    }

    @Test
    void withoutAModelTheNamesDecide(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.edn"), events("putIfAbsent@1 5 > nil; acquire 2; getAndSet 1; add 3"));
        assertThat(History.read(file).operations())
                .map(Object::toString)
                .containsExactly("putIfAbsent(1, 5): null", "acquire(2): void", "getAndSet(1): 1", "add(3): void");

        Files.writeString(file, events("write [0 1]; cas [0 [1 2]]"));
        assertThatThrownBy(() -> History.read(file)).hasMessageContainingAll("a.edn: line 3", "checkFile");
        assertThat(HistoryChecker.of(Specs.register()).checkFile(file).isLinearizable())
                .isTrue();
    }
}
