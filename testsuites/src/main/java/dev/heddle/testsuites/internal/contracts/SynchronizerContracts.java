package dev.heddle.testsuites.internal.contracts;

import static dev.heddle.testsuites.internal.contracts.Argument.PROCESS;
import static dev.heddle.testsuites.internal.contracts.Argument.TAG;

import dev.heddle.ObjectCheck;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import dev.heddle.history.Specs;
import dev.heddle.internal.judge.Observations;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.result.Reach;
import dev.heddle.internal.util.Counts;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;

/** The operations of each kind of synchronizer, and the names that their methods go by. */
final class SynchronizerContracts {
    private static final List<String> EXCHANGES = List.of("exchange", "swap");
    private static final List<String> AWAITS =
            List.of("await", "arriveAndAwait", "arriveAndAwaitAdvance", "sync", "barrier");

    /** A barrier that counts its rounds modulo 2 is back where it began only in the third. */
    private static final int ROUNDS = 3;

    private SynchronizerContracts() {}

    /** Its methods have names that the ready specification knows. The candidate's size is its first number of permits. */
    static ObjectCheck<Object> semaphore(Candidate candidate) {
        SynchronizerBinding semaphore = new SynchronizerBinding(Contract.SEMAPHORE, candidate);
        Method acquire = semaphore.require(
                semaphore.find(List.of("acquire", "down", "P")), "a method acquire, down or P with no parameters");
        semaphore.declare(acquire, "acquire", false);
        semaphore.declare(
                semaphore.require(
                        semaphore.find(List.of("release", "up", "signal", "V")),
                        "a method release, up, signal or V with no parameters"),
                "release",
                false);
        semaphore.declare(semaphore.find(List.of("tryAcquire")), "tryAcquire", true);
        semaphore.declare(semaphore.findTimed(List.of("tryAcquire")), "tryAcquire", true);
        return semaphore.against(Specs.semaphore(candidate.size())).blocking(acquire.getName());
    }

    /** Most barriers are right only for the threads that they were made for, so exactly those go through some rounds. */
    static ObjectCheck<Object> barrier(Candidate candidate) {
        SynchronizerBinding barrier = new SynchronizerBinding(Contract.BARRIER, candidate);
        int parties = Counts.threadCount(1, candidate.size(), "parties");
        Method plain = barrier.find(AWAITS);
        Method await = barrier.require(
                plain != null ? plain : barrier.find(AWAITS, PROCESS),
                "a method " + String.join(" or ", AWAITS) + " that takes nothing or the caller's id");
        barrier.declare(await, "await", false, plain != null ? new Argument[0] : new Argument[] {PROCESS});
        ObjectCheck<Object> check = barrier.against(Specs.barrier(parties)).threads(parties);
        for (int rounds = 1; rounds <= ROUNDS; rounds++) {
            Scenario scenario = new Scenario();
            for (int process = 0; process < parties; process++) {
                Call[] calls = new Call[rounds];
                Arrays.fill(calls, plain != null ? Call.of(await.getName()) : Call.of(await.getName(), process));
                scenario = scenario.thread(calls);
            }
            check = check.scenario(scenario);
        }
        return check;
    }

    static ObjectCheck<Object> exchanger(Candidate candidate) {
        SynchronizerBinding exchanger = new SynchronizerBinding(Contract.EXCHANGER, candidate);
        Method plain = exchanger.find(EXCHANGES, TAG);
        Method timed = exchanger.findTimed(EXCHANGES, TAG);
        exchanger.require(
                plain != null ? plain : timed, "a method exchange or swap that takes an item, and may take a time-out");
        exchanger.declare(plain, "exchange", true, TAG);
        exchanger.declare(
                timed,
                timed != null && exchanger.alone(timed, TAG) == null ? "tryExchange" : "timedExchange",
                true,
                TAG);
        return exchanger.against(Specs.exchanger());
    }

    /** Any timed call may time out, so an exchanger that has no other kind and never pairs two would pass. */
    static Findings requireAnExchange(Findings findings) {
        Reach reach = findings.reach();
        if (!findings.verdict().holds()
                || reach == null
                || reach.outcomes().values().stream().anyMatch(kinds -> kinds.containsKey(Observations.kindOf(1)))) {
            return findings;
        }
        FindingsBuilder undecided = new FindingsBuilder(findings);
        findings.properties()
                .keySet()
                .forEach(property -> undecided.decide(property, PropertyFinding.of(Verdict.UNDECIDED)));
        undecided.giveUp(new Obstacle(
                "No two calls ever exchanged their items",
                List.of(),
                "Let calls that overlap meet, and check scenarios of two threads or more."));
        return undecided.build();
    }

    static ObjectCheck<Object> synchronousQueue(Candidate candidate) {
        SynchronizerBinding queue = new SynchronizerBinding(Contract.SYNCHRONOUS_QUEUE, candidate);
        Method put = queue.require(
                queue.find(List.of("put", "send", "transfer", "enqueue", "enq"), TAG),
                "a method put, send, transfer, enqueue or enq that takes an item");
        Method take = queue.require(
                queue.find(List.of("take", "receive", "dequeue", "deq")),
                "a method take, receive, dequeue or deq with no parameters");
        queue.declare(put, "put", false, TAG);
        queue.declare(take, "take", true);
        boolean offers = queue.declare(queue.find(List.of("offer", "trySend"), TAG), "offer", true, TAG);
        boolean polls = queue.declare(queue.find(List.of("poll", "tryReceive")), "poll", true);
        queue.declare(queue.findTimed(List.of("offer"), TAG), "offer", true, TAG);
        queue.declare(queue.findTimed(List.of("poll")), "poll", true);
        ObjectCheck<Object> check = queue.against(Specs.synchronousQueue());
        // With every method exempt, a progress property would hold of nothing.
        return offers || polls ? check.blocking(put.getName(), take.getName()) : check;
    }
}
