package dev.heddle.internal.model;

import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.internal.description.LockMethods;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.guidance.LockWarmUps;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.model.harness.LockHarness;
import dev.heddle.internal.model.liveness.LockHazards;
import dev.heddle.internal.model.liveness.LockProperties;
import dev.heddle.internal.model.liveness.graph.GraphBuilder;
import dev.heddle.internal.model.liveness.graph.StateGraph;
import dev.heddle.internal.model.liveness.graph.StateGraph.Extent;
import dev.heddle.internal.model.search.Explainer;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.util.Lists;
import dev.heddle.vm.internal.Caveats;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.Reduction;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Model checks a lock: it builds the state graph, for ever if it can and else for some rounds, and decides on that. */
public final class LockChecker extends ModelChecker {
    private static final int DEFAULT_STATES = 8_000_000;
    private static final int BYTES_PER_STATE = 130;

    /** A graph for one more round may be this many times larger, or in any case have a few states. */
    private static final long ROUND_GROWTH = 12;

    /** Past this, a lock that is built on the JDK's is better checked with those trusted than for a few rounds. */
    private static final int STATES_INSIDE_JDK_LOCKS = 500_000;

    private static final int FEW_STATES = 200_000;
    private static final int STATES_AFTER_WARM_UP = 30_000;

    /** The searches with further calls get this many states each, unless the user sets a limit. */
    private static final int MIXED_STATES = 1_000_000;

    static final String TRUSTED_INSIDE =
            "the inside of java.util.concurrent.locks has too many states, so each call of it was one step";

    private static final Set<Property> NEED_READERS =
            EnumSet.range(Property.CONCURRENT_READING, Property.WRITER_STARVATION_FREEDOM);
    private static final Set<Property> NEED_DOORWAY = EnumSet.of(Property.FCFS, Property.BOUNDED_WAITING);

    private final LockTest test;
    private boolean adopted;
    private boolean trustsJdkLocks;

    public LockChecker(LockTest test, Settings settings) {
        super(settings, test.factory);
        this.test = test;
        Set<Property> decidable = EnumSet.range(Property.MUTUAL_EXCLUSION, Property.LOCAL_SPINNING);
        decidable.addAll(EnumSet.of(Property.RACE_FREEDOM, Property.ABORTABILITY, Property.REENTRANCY));
        decidable.addAll(NEED_READERS);
        settings.checkRequired(decidable, "a lock");
        for (Property property : NEED_DOORWAY) {
            if (settings.requires(property) && test.doorway == null) {
                throw new MisuseException("The property " + property + " needs a doorway. Name the method that ends it,"
                        + " with .doorway(...) or --doorway");
            }
        }
    }

    @Override
    void check(FindingsBuilder findings) {
        check(findings, Plan.THREAD_PREFIX);
    }

    private void check(FindingsBuilder findings, String namePrefix) {
        Fixture fixture = construct(namePrefix, trustsJdkLocks);
        if (fixture.inspector.originOf(fixture.machine.subject()) == Origin.LIBRARY && !adopted) {
            // Races are sought only in the user's code, and the lock under test is that, whichever jar it is in.
            adopted = true;
            adopt(fixture.subjectClass());
            check(findings, namePrefix);
            return;
        }
        LockMethods methods = test.methodsOf(fixture.subjectClass());
        if (test.makeRoomForReaders(methods, settings)) {
            check(findings, namePrefix);
            return;
        }
        refuseWithoutReaders(methods);
        findings.setSubject(fixture.subjectName());
        boolean constructorStartsThreads = fixture.hasStartedThreads();
        if (fixture.runner.chose()) {
            findings.addGap("random draws in the lock's constructor took one value each");
        }
        LockHarness harness = new LockHarness(fixture, test);
        harness.setUp();
        WorkCounter work = new WorkCounter(this);
        int maxStates = maxStates(DEFAULT_STATES, BYTES_PER_STATE);
        int rounds = test.rounds == Settings.UNSET ? LockHarness.FOREVER : test.rounds;
        boolean mayTrust = !trustsJdkLocks && mayTrustJdkLocks();
        StateGraph graph =
                build(harness, rounds, mayTrust ? Math.min(maxStates, STATES_INSIDE_JDK_LOCKS) : maxStates, work);
        if (mayTrust && graph.extent != Extent.COMPLETE) {
            graph.discard();
            trustsJdkLocks = true;
            check(findings, namePrefix);
            return;
        }
        if (trustsJdkLocks) {
            findings.addGap(TRUSTED_INSIDE);
        }
        if (graph.extent != Extent.COMPLETE && rounds == LockHarness.FOREVER) {
            findings.addNote(
                    graph.extent == Extent.GROWING
                            ? "The lock's state keeps growing, so the rounds are bounded."
                            : "Looping for ever takes more than " + maxStates + " states, so the rounds are bounded.");
            rounds = test.processes <= 2 ? 5 : 3;
            while (graph.extent != Extent.COMPLETE && rounds > 1) {
                graph.discard();
                graph = build(harness, --rounds, maxStates, work);
            }
        }
        Explainer explainer = new Explainer(harness, settings.seed, null);
        findings.setRegisters(harness.registers().count());
        LockHazards hazards = new LockHazards(harness, graph, explainer);
        Counterexample fault = hazards.fault();
        if (!namePrefix.isEmpty()
                && fault != null
                && fault.message().contains("NumberFormatException: For input string: \"" + namePrefix)) {
            findings.addNote(
                    "The lock reads a number from the thread's name, so the threads are named 0, 1 and so on.");
            check(findings, "");
            return;
        }
        if (test.doorway != null && !harness.hasPassedDoorway() && fault == null) {
            throw new MisuseException(
                    "The doorway \"" + test.doorway + "\" never returns during lock. Name a method that lock calls");
        }
        FurtherLockCalls further =
                new FurtherLockCalls(test, methods, settings, trusts -> construct(namePrefix, trusts), findings, work);
        if (fault == null && hazards.collisions().isEmpty()) {
            // Only starvation needs the inside of the JDK's locks, unless it is they that are being checked.
            boolean trusts = trustsJdkLocks
                    || (settings.reductions.has(Reduction.TRUSTED_LOCKS)
                            && fixture.inspector.originOf(fixture.machine.subject()) != Origin.JDK);
            further.search(rounds, maxStates(MIXED_STATES, 4 * BYTES_PER_STATE), trusts, this::mayTrustJdkLocks);
        } else {
            further.skip();
        }
        findings.setScenarios(1);
        findings.setBounds(test.processes
                + (test.processes == 1 ? " process, " : " processes, ")
                + roundsText(rounds)
                + further.bounds());
        Caveats caveats = fixture.machine.assumptions().caveats();
        caveats.addAll(further.caveats);
        if (caveats.readIdentity()) {
            caveats.addBound("with consecutive thread ids and distinct identity hashes");
        }
        describe(caveats, findings);
        if (constructorStartsThreads) {
            findings.addGap(
                    "the lock's constructor starts a thread, which did not run until the constructor had ended");
        }
        if (graph.extent != Extent.COMPLETE) {
            findings.addGap(
                    "the lock has too many states, so only " + graph.states() + " of them were searched for cycles");
        }
        int statesToCompare = (int) Math.min(maxStates, Math.max(FEW_STATES, ROUND_GROWTH * graph.states()));
        new LockProperties(harness, graph, explainer, test, rounds, findings)
                .decide(other -> build(harness, other, statesToCompare, work));
        findings.setStates(graph.states() + further.states());
        LockFaults faults = further.faults;
        faults.addFault(fault);
        if (fault == null && graph.extent != Extent.COMPLETE) {
            faults.sample(harness, maxStates(DEFAULT_STATES / 8, BYTES_PER_STATE), settings.seed, work);
        }
        if (isSafe(findings)
                && rounds != LockHarness.FOREVER
                && test.rounds == Settings.UNSET
                && !constructorStartsThreads) {
            searchLaterRounds(namePrefix, faults, findings, work);
        }
        further.decide();
        if (faults.fault == null && isSafe(findings)) {
            long before = work.states;
            new LockMemory(this, test, namePrefix).decide(graph, rounds, findings, work);
            further.qualifyMemoryModel();
            findings.setStates(graph.states() + further.states() + work.states - before);
        }
        findings.setSteps(work.steps);
        findings.conclude(MemoryFindings.required(
                settings,
                List.of(Property.JAVA_MEMORY_MODEL).containsAll(settings.required)
                        ? List.of(Property.MUTUAL_EXCLUSION, Property.DEADLOCK_FREEDOM, Property.CONCURRENT_READING)
                        : Lists.plus(settings.required, Property.MUTUAL_EXCLUSION)));
        if (faults.fault != null) {
            findings.fail(faults.fault);
        }
    }

    static String roundsText(int rounds) {
        return rounds == LockHarness.FOREVER
                ? "looping for ever"
                : rounds + (rounds == 1 ? " round each" : " rounds each");
    }

    private boolean mayTrustJdkLocks() {
        return settings.reductions.has(Reduction.TRUSTED_LOCKS) && usesJdkLocks();
    }

    private void refuseWithoutReaders(LockMethods methods) {
        for (Property property : NEED_READERS) {
            if (settings.requires(property) && !methods.isReadWrite()) {
                throw new MisuseException("The property " + property
                        + " needs a read-write lock. Implement ReadWriteLock, or leave it out");
            }
        }
    }

    /** The first few rounds never wrap a counter, so safety is also searched around the rounds that do. */
    private void searchLaterRounds(String namePrefix, LockFaults faults, FindingsBuilder findings, WorkCounter work) {
        List<Integer> warmUps = faults.worst() == null ? LockWarmUps.find(newHarness(namePrefix)) : List.of();
        for (int warmUp : warmUps) {
            LockHarness harness = newHarness(namePrefix);
            harness.setWarmUp(warmUp);
            harness.setRounds(test.processes <= 2 ? 2 : 1);
            harness.setUp();
            faults.sample(harness, STATES_AFTER_WARM_UP, settings.seed, work);
            if (faults.worst() != null) {
                return;
            }
        }
        if (!warmUps.isEmpty()) {
            findings.addNote(
                    "Mutual exclusion and deadlock were also sought after each of these numbers of uncontended rounds: "
                            + warmUps + ".");
        }
    }

    private static boolean isSafe(FindingsBuilder findings) {
        for (Property property : List.of(Property.MUTUAL_EXCLUSION, Property.DEADLOCK_FREEDOM)) {
            PropertyFinding finding = findings.findingOn(property);
            if (finding != null && finding.counterexample() != null) {
                return false;
            }
        }
        return true;
    }

    private Fixture construct(String namePrefix, boolean trustsLocks) {
        Fixture fixture = newFixture(
                settings.reductions.forLiveness().with(Reduction.TRUSTED_LOCKS, trustsLocks),
                test.processes,
                namePrefix,
                IdentityLayout.USUAL);
        fixture.machine.setSalt(settings.seed);
        fixture.construct(test.factory, test.factoryArguments());
        return fixture;
    }

    private LockHarness newHarness(String namePrefix) {
        return new LockHarness(construct(namePrefix, true), test);
    }

    private static StateGraph build(LockHarness harness, int rounds, int maxStates, WorkCounter work) {
        harness.setRounds(rounds);
        return GraphBuilder.build(harness, maxStates, rounds == LockHarness.FOREVER, work);
    }
}
