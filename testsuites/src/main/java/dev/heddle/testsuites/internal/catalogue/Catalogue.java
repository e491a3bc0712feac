package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.LockCheck;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Every sample. Listing them runs no check. */
public final class Catalogue {
    /** Each running sample holds a state graph, so more would need a larger heap. */
    private static final int MOST_AT_ONCE = 4;

    private Catalogue() {}

    /** The right and the broken locks. Each sample {@link CheckSample#expects expects} something of mutual exclusion. */
    public static List<CheckSample<LockCheck<?>>> locks() {
        List<CheckSample<LockCheck<?>>> locks = new ArrayList<>(LockSamples.all());
        locks.addAll(BrokenLockSamples.all());
        locks.addAll(ReadWriteLockSamples.all());
        return locks;
    }

    /** The checks of linearizability alone, which any strategy can run. Each sample expects something of it. */
    public static List<CheckSample<ObjectCheck<?>>> objects() {
        List<CheckSample<ObjectCheck<?>>> objects = new ArrayList<>(RegisterSamples.all());
        objects.addAll(SnapshotSamples.linearizability());
        objects.addAll(CollectionSamples.linearizability());
        objects.addAll(MutexSamples.all());
        objects.addAll(PriorityQueueSamples.all());
        objects.addAll(ConsensusSamples.linearizability());
        objects.addAll(SynchronizerSamples.linearizability());
        return objects;
    }

    /** Those of one name stand together, and within them those of one setting. */
    public static List<Sample> all() {
        List<Sample> samples = new ArrayList<>(locks());
        samples.addAll(LemmaSamples.all());
        samples.addAll(SplitterSamples.all());
        samples.addAll(objects());
        samples.addAll(ConstructionSamples.all());
        samples.addAll(SafeBakerySamples.all());
        samples.addAll(MemorySamples.all());
        samples.addAll(SnapshotSamples.progress());
        samples.addAll(SnapshotSamples.histories());
        samples.addAll(CollectionSamples.progress());
        samples.addAll(ConsensusSamples.progress());
        samples.addAll(SynchronizerSamples.hangs());
        Map<String, Map<String, List<Sample>>> groups = new LinkedHashMap<>();
        for (Sample sample : samples) {
            groups.computeIfAbsent(sample.name(), name -> new LinkedHashMap<>())
                    .computeIfAbsent(sample.setting(), setting -> new ArrayList<>())
                    .add(sample);
        }
        return groups.values().stream()
                .flatMap(settings -> settings.values().stream())
                .flatMap(List::stream)
                .toList();
    }

    public static List<Sample> named(String name) {
        List<Sample> all = all();
        List<Sample> named =
                all.stream().filter(sample -> sample.name().equals(name)).toList();
        if (named.isEmpty()) {
            throw new MisuseException("There is no sample \"" + name + "\". Choose from "
                    + all.stream().map(Sample::name).distinct().collect(Collectors.joining(", ")));
        }
        return named;
    }

    /** Runs samples side by side, and reports them in their order as they end. An interrupt cuts the list short. */
    public static List<Trial> run(List<Sample> samples, Consumer<Trial> listener) {
        ExecutorService pool = Executors.newFixedThreadPool(
                Math.min(MOST_AT_ONCE, Runtime.getRuntime().availableProcessors()));
        List<Trial> trials = new ArrayList<>();
        try {
            List<Future<Trial>> futures = new ArrayList<>();
            for (Sample sample : samples) {
                futures.add(pool.submit(sample::run));
            }
            for (Future<Trial> future : futures) {
                trials.add(future.get());
                listener.accept(trials.get(trials.size() - 1));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            throw new IllegalStateException("A sample could not run: " + e.getCause(), e);
        } finally {
            pool.shutdownNow();
        }
        return trials;
    }
}
