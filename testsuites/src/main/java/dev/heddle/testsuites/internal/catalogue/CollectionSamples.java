package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.Functions;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.objects.collections.HandOverHandSortedList;
import dev.heddle.objects.collections.LoadLinkedQueue;
import dev.heddle.objects.collections.LoadLinkedSortedList;
import dev.heddle.objects.collections.LoadLinkedStack;
import dev.heddle.objects.collections.LockedQueue;
import dev.heddle.objects.collections.LockedSortedList;
import dev.heddle.objects.collections.LockedStack;
import dev.heddle.objects.collections.TwoLockQueue;
import dev.heddle.objects.locks.LockAdapter;
import dev.heddle.objects.locks.ProcessLock;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** The queues, stacks and sorted lists, on every lock and on LL/SC. */
final class CollectionSamples {
    private static final int SCENARIOS = 40;

    /** The locks have been checked alone, and the code that they guard is the same for all. */
    private static final int SCENARIOS_ON_EACH_LOCK = 6;

    /** The most items that a queue or a stack holds while scenarios of any length are covered. */
    private static final int SIZE = 2;

    /** Their tickets grow for ever, so their states never close. */
    private static final Set<Algorithm> UNBOUNDED =
            Set.of(Algorithm.BAKERY, Algorithm.LAMPORT_FLAG, Algorithm.LAMPORT_INFINITY);

    private record Variant(
            String name, String setting, Supplier<ObjectCheck<?>> check, boolean lockFree, boolean isFinite) {}

    private final List<Variant> variants = new ArrayList<>();

    private CollectionSamples() {
        for (Algorithm algorithm : Algorithm.ALL) {
            Functions.SizedFactory<ProcessLock> factory = algorithm.factory();
            onLock("queue", algorithm, Contract.QUEUE, () -> new LockedQueue<>(new LockAdapter(factory.create(2))));
            onLock("stack", algorithm, Contract.STACK, () -> new LockedStack<>(new LockAdapter(factory.create(2))));
            onLock(
                    "sorted-list",
                    algorithm,
                    Contract.SET,
                    () -> new LockedSortedList<>(new LockAdapter(factory.create(2))));
        }
        add(
                "queue",
                "on two locks",
                Contract.QUEUE,
                () -> new TwoLockQueue<>(new ReentrantLock(), new ReentrantLock()),
                false);
        add("queue", "on a test-and-set bit", Contract.QUEUE, LockedQueue::onTestAndSet, false);
        add("queue", "on LL/SC", Contract.QUEUE, LoadLinkedQueue::new, true);
        add("stack", "on a test-and-set bit", Contract.STACK, LockedStack::onTestAndSet, false);
        add("stack", "on LL/SC", Contract.STACK, LoadLinkedStack::new, true);
        add("sorted-list", "on two locks at a time", Contract.SET, HandOverHandSortedList::new, false);
        add("sorted-list", "on a test-and-set bit", Contract.SET, LockedSortedList::onTestAndSet, false);
        add("sorted-list", "on LL/SC", Contract.SET, LoadLinkedSortedList::new, true);
    }

    static List<CheckSample<ObjectCheck<?>>> linearizability() {
        List<CheckSample<ObjectCheck<?>>> samples = new ArrayList<>();
        Claim linearizable = Claim.that(Property.LINEARIZABILITY, true);
        for (Variant variant : new CollectionSamples().variants) {
            samples.add(new CheckSample<>(
                    variant.name(),
                    variant.setting(),
                    () -> variant.isFinite()
                            ? variant.check().get().exhaustive(SIZE)
                            : variant.check().get(),
                    variant.isFinite() ? List.of(linearizable, Claim.anyLength()) : List.of(linearizable)));
        }
        return samples;
    }

    static List<Sample> progress() {
        List<Sample> samples = new ArrayList<>();
        for (Variant variant : new CollectionSamples().variants) {
            samples.add(new CheckSample<>(
                    variant.name(),
                    variant.setting(),
                    () -> variant.check().get().require(Property.LOCK_FREEDOM),
                    List.of(Claim.that(Property.LOCK_FREEDOM, variant.lockFree()))));
        }
        return samples;
    }

    private void onLock(String name, Algorithm algorithm, Contract contract, Functions.Factory<?> factory) {
        Supplier<ObjectCheck<?>> check =
                () -> contract.object(Candidate.of(factory)).threads(2).calls(2).scenarios(SCENARIOS_ON_EACH_LOCK);
        variants.add(new Variant(name, "on " + algorithm.name(), check, false, !UNBOUNDED.contains(algorithm)));
    }

    private void add(String name, String setting, Contract contract, Functions.Factory<?> factory, boolean lockFree) {
        // Without locks, a paused thread can keep a growing chain of removed nodes. Only those of a stack never point
        // to new ones.
        boolean isFinite = !lockFree || contract == Contract.STACK;
        variants.add(new Variant(
                name, setting, () -> contract.object(Candidate.of(factory)).scenarios(SCENARIOS), lockFree, isFinite));
    }
}
