package dev.heddle.history.internal.search;

import dev.heddle.history.Call;
import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.Operation;
import dev.heddle.history.internal.Progress;
import dev.heddle.history.internal.Text;
import dev.heddle.history.internal.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks the calls on each first argument alone, on all cores. Linearizability is local, so the history holds if each
 * key's does. Every key is checked, so the result does not depend on which thread is quicker.
 */
public final class KeyByKey {
    /** What the memo of a hard search takes. */
    private static final long HEAP_FOR_A_THREAD = 200L << 20;

    /** The result for the whole history, and how its keys fared. */
    public record Tally(CheckResult result, int keys, int violated, int undecided) {}

    private final History history;
    private final boolean hidesKey;
    private final Function<History, CheckResult> checker;

    private KeyByKey(History history, boolean hidesKey, Function<History, CheckResult> checker) {
        this.history = history;
        this.hidesKey = hidesKey;
        this.checker = checker;
    }

    /** With {@code hidesKey}, the checker gets the calls without their first argument. */
    public static Tally check(History history, boolean hidesKey, Function<History, CheckResult> checker) {
        return new KeyByKey(history, hidesKey, checker).check();
    }

    private Tally check() {
        Map<@Nullable Object, List<Operation>> byKey = new LinkedHashMap<>();
        for (Operation operation : history.operations()) {
            Object key = Values.normalize(operation.call().arguments().get(0));
            byKey.computeIfAbsent(key, unused -> new ArrayList<>()).add(operation);
        }
        Progress.current().checking(history.operations().size(), byKey.size());
        List<Callable<CheckResult>> tasks = new ArrayList<>();
        byKey.forEach((key, calls) -> tasks.add(() -> checkKey(key, calls)));
        Runtime runtime = Runtime.getRuntime();
        long threads = Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_FOR_A_THREAD);
        ExecutorService pool = Executors.newFixedThreadPool((int) Math.max(1, threads), KeyByKey::worker);
        try {
            return tally(tasks.stream().map(pool::submit).toList());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            CheckResult stopped = new CheckResult.Undecided(history, "The check was interrupted.");
            return new Tally(stopped, tasks.size(), 0, tasks.size());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }

    private static Thread worker(Runnable work) {
        Thread thread = new Thread(work, "heddle-keys");
        thread.setDaemon(true);
        return thread;
    }

    /** The result speaks of the whole history and of its calls, which have their key. */
    private CheckResult checkKey(@Nullable Object key, List<Operation> calls) {
        IdentityHashMap<Operation, Operation> originals = new IdentityHashMap<>();
        List<Operation> shown = new ArrayList<>();
        for (Operation operation : calls) {
            Operation seen = hidesKey ? withoutKey(operation) : operation;
            originals.put(seen, operation);
            shown.add(seen);
        }
        Function<Operation, Operation> original = seen -> Objects.requireNonNull(originals.get(seen));
        CheckResult result = checker.apply(new History(shown));
        Progress.current().keyDone();
        if (result instanceof CheckResult.Linearizable valid) {
            return new CheckResult.Linearizable(
                    history, valid.linearization().stream().map(original).toList());
        }
        if (result instanceof CheckResult.Violated violated) {
            return new CheckResult.Violated(
                    history,
                    original.apply(violated.impossible()),
                    hidesKey && violated.key() != null ? Arrays.asList(key, violated.key()) : key,
                    violated.longestPrefix().stream().map(original).toList(),
                    violated.possibleResults(),
                    violated.possibleResultsComplete());
        }
        return new CheckResult.Undecided(
                history, "On key " + Text.value(key) + ": " + ((CheckResult.Undecided) result).reason());
    }

    private static Operation withoutKey(Operation keyed) {
        List<@Nullable Object> arguments = keyed.call().arguments();
        Call call = new Call(keyed.call().operation(), arguments.subList(1, arguments.size()));
        return new Operation(keyed.thread(), call, keyed.result(), keyed.start(), keyed.end(), keyed.line());
    }

    private Tally tally(List<Future<CheckResult>> results) throws InterruptedException, ExecutionException {
        List<List<Operation>> orders = new ArrayList<>();
        List<CheckResult> open = new ArrayList<>();
        CheckResult.Violated first = null;
        for (Future<CheckResult> future : results) {
            CheckResult result = future.get();
            if (result instanceof CheckResult.Linearizable valid) {
                orders.add(valid.linearization());
            } else if (!(result instanceof CheckResult.Violated violated)) {
                open.add(result);
            } else if (first == null
                    || violated.impossible().end() < first.impossible().end()) {
                first = violated;
            }
        }
        CheckResult whole = first != null
                ? first
                : open.isEmpty() ? new CheckResult.Linearizable(history, Orders.merge(orders)) : open.get(0);
        return new Tally(whole, results.size(), results.size() - orders.size() - open.size(), open.size());
    }
}
