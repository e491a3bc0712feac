package dev.heddle.history;

import dev.heddle.history.internal.models.Models;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** A model with a source of random calls, from which linearizable histories are simulated. */
public record Workload(String model, Function<Random, Call> calls) {
    /** Takes signatures such as "put/2". The arguments are drawn from 0 to {@code values - 1}. */
    public static Workload of(String model, int values, String signatures) {
        String[] choices = signatures.split(" ", -1);
        return new Workload(model, random -> {
            String[] signature = choices[random.nextInt(choices.length)].split("/", -1);
            int arity = signature.length == 1 ? 0 : Integer.parseInt(signature[1]);
            return Call.of(signature[0], random.ints(arity, 0, values).boxed().toArray());
        });
    }

    public static List<Workload> all() {
        return List.of(
                of("cas-register", 3, "read read write/1 write/1 cas/2 getAndSet/1 compareAndExchange/2"),
                of("register:0", 2, "read write/1"),
                of("counter", 2, "get inc dec getAndIncrement add/1 set/1 cas/2"),
                of("queue", 2, "offer/1 offer/1 poll take peek remove remove/1 size"),
                of("queue:1", 2, "offer/1 add/1 put/1 poll take isEmpty contains/1"),
                of("stack", 2, "push/1 push/1 pop peek size clear"),
                of("deque", 2, "addFirst/1 addLast/1 pollFirst pollLast takeLast peekLast pop removeLastOccurrence/1"),
                of("set", 2, "add/1 remove/1 contains/1"),
                of("set", 3, "add/1 add/1 remove/1 contains/1 read read clear"),
                of("set", 2, "add/1 add/1 remove/1 contains/1 size clear"),
                of("map", 2, "get/1 put/2 putIfAbsent/2 remove/1 remove/2 replace/2 replace/3 insert/2 delete/1"),
                of("map", 2, "get/1 put/2 put/2 remove/1 containsValue/1 size"),
                of("mutex", 1, "lock unlock tryLock isLocked"),
                of("semaphore:1", 3, "acquire release tryAcquire tryAcquire/1 availablePermits drainPermits"),
                of("snapshot:2:0", 2, "update/2 update/2 scan read/1"),
                new Workload(
                        "kv",
                        random -> random.nextBoolean()
                                ? Call.of("get", random.nextInt(2))
                                : Call.of(
                                        random.nextBoolean() ? "put" : "append",
                                        random.nextInt(2),
                                        "" + random.nextInt(2))),
                new Workload("multi-register", random -> Call.of("txn", List.of(step(random), step(random)))));
    }

    private static List<Object> step(Random random) {
        return List.of(random.nextBoolean() ? "read" : "write", random.nextInt(2), random.nextInt(2));
    }

    public Specification<?> specification() {
        return Models.named(model);
    }

    /** Runs threads that each start a call, take effect and return at random moments, or crash along the way. */
    public History simulate(Random random, int threads, int count, double crashRate) {
        return simulate(specification(), random, threads, count, crashRate);
    }

    private <S> History simulate(
            Specification<S> specification, Random random, int threads, int count, double crashRate) {
        History.Builder history = History.builder();
        Call[] running = new Call[threads];
        long[] starts = new long[threads];
        Outcome<?>[] outcomes = new Outcome<?>[threads];
        S state = specification.initialState();
        int started = 0;
        int ended = 0;
        for (long time = 0; ended < count; time++) {
            int thread = random.nextInt(threads);
            if (running[thread] == null) {
                if (started < count) {
                    started++;
                    running[thread] = calls.apply(random);
                    starts[thread] = time;
                    outcomes[thread] = null;
                }
                continue;
            }
            boolean crashes = random.nextDouble() < crashRate / 2;
            if (!crashes && outcomes[thread] == null) {
                Outcome<S> outcome = specification.apply(state, running[thread]);
                if (outcome != null) {
                    outcomes[thread] = outcome;
                    state = outcome.state();
                    continue;
                }
            }
            if (crashes || outcomes[thread] == null) {
                history.addUnfinished(thread, running[thread], starts[thread]);
            } else {
                history.add(thread, running[thread], outcomes[thread].result(), starts[thread], time);
            }
            running[thread] = null;
            ended++;
        }
        return history.build();
    }

    @Override
    public String toString() {
        return model;
    }
}
