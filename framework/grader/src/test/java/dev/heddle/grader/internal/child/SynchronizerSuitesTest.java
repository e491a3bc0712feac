package dev.heddle.grader.internal.child;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.score.Grade;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Grades a right and a wrong submission to each suite of a synchronizer. */
class SynchronizerSuitesTest {
    @TempDir
    Path folder;

    /** The members have one place, for what makes them right or wrong. */
    private void grade(String check, String members, String right, String wrong) throws IOException {
        for (String part : List.of(right, wrong)) {
            Grade grade = InProcess.grade(
                    folder,
                    "{format: 1, name: Work, class: Mine, checks: [{name: It, " + check
                            + ", points: {linearizability: 1}}]}",
                    "public class Mine {" + members.replace("#", part) + "}");
            assertThat(grade.lines().get(0).status()).as(part).hasToString(part.equals(right) ? "passed" : "failed");
        }
    }

    @Test
    void aSemaphoreIsMadeWithItsPermits() throws IOException {
        grade("suite: semaphore, permits: 0, scenarios: 15", """
                int free;
                Mine(int permits) { free = permits; }
                synchronized void down() throws Exception { # (free == 0) wait(); free--; }
                synchronized void up() { free++; notify(); }
                """, "while", "if");
    }

    @Test
    void aBarrierIsMadeForItsParties() throws IOException {
        grade("suite: barrier, parties: 3", """
                final int n; int count; int round;
                Mine(int parties) { n = parties; }
                synchronized void await() throws Exception {
                    int mine = round;
                    if (++count == n) { count = 0; round++; #(); }
                    while (round == mine) wait();
                }
                """, "notifyAll", "notify");
    }

    @Test
    void anExchangerMustSwap() throws IOException {
        grade("suite: exchanger, scenarios: 10", """
                int[] offer;
                synchronized int exchange(int item) throws Exception {
                    int[] other = offer;
                    if (other != null) { offer = null; other[1] = item; notifyAll(); return other[0]; }
                    int[] mine = offer = new int[] {item, 0};
                    while (mine[1] == 0) wait();
                    return mine[#];
                }
                """, "1", "0");
    }

    @Test
    void aSynchronousQueueMayNotBuffer() throws IOException {
        grade("suite: synchronous-queue, scenarios: 10", """
                int[] slot;
                synchronized void send(int item) throws Exception {
                    while (slot != null) wait();
                    int[] mine = slot = new int[] {item};
                    notifyAll();
                    while (slot == #) wait();
                }
                synchronized int receive() throws Exception {
                    while (slot == null) wait();
                    int item = slot[0]; slot = null; notifyAll(); return item;
                }
                """, "mine", "null");
    }
}
