package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.Verdict;
import dev.heddle.internal.description.Acquisition;
import dev.heddle.internal.description.LockMethods;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.LockUse;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.model.harness.LockCalls;
import dev.heddle.internal.model.harness.LockHarness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.PropertyFinding;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Caveats;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks what a lock offers beyond its blocking calls: the calls that give up, and reentrancy. Order and starvation are left
 * to the blocking calls alone, since even a fair lock lets {@code tryLock} barge.
 */
final class FurtherLockCalls {
    private static final String WAY_OUT = "Mend the lock's blocking calls first.";

    /** Makes a fixture with a new lock. */
    interface Fixtures {
        Fixture construct(boolean trustsJdkLocks);
    }

    final LockFaults faults = new LockFaults();
    final Caveats caveats = new Caveats();

    private final LockTest test;
    private final LockMethods methods;
    private final Settings settings;
    private final Fixtures fixtures;
    private final FindingsBuilder findings;
    private final WorkCounter work;
    /** The properties that only these searches decide, each with why it was not, or "". */
    private final Map<Property, String> own = new EnumMap<>(Property.class);

    private final StringBuilder bounds = new StringBuilder();
    private boolean trustsJdkLocks;
    private boolean hasUnorderedPair;
    private long states;

    FurtherLockCalls(
            LockTest test,
            LockMethods methods,
            Settings settings,
            Fixtures fixtures,
            FindingsBuilder findings,
            WorkCounter work) {
        this.test = test;
        this.methods = methods;
        this.settings = settings;
        this.fixtures = fixtures;
        this.findings = findings;
        this.work = work;
    }

    /** For a lock that fails already. */
    void skip() {
        if (settings.requires(Property.REENTRANCY)) {
            own.put(Property.REENTRANCY, WAY_OUT);
        }
        if (!methods.abortable().isEmpty() && !test.isBlockingOnly) {
            own.put(Property.ABORTABILITY, WAY_OUT);
        }
    }

    /**
     * Runs the searches.
     *
     * @param rounds those of the search with the blocking calls
     * @param trusts whether each call of the JDK's locks is one step from the start
     * @param mayTrust whether it may become one if there are too many states
     */
    void search(int rounds, int maxStates, boolean trusts, BooleanSupplier mayTrust) {
        trustsJdkLocks = trusts;
        LockUse use = findUse();
        use.notes().forEach(findings::addNote);
        use.warnings().forEach(findings::addWarning);
        findings.addGaps(use.gaps());
        if (!use.abortable().isEmpty()) {
            findings.addNote("Order, starvation, exit and spinning were decided for "
                    + LockUse.listOf(methods.blocking()) + " alone.");
            MixedLockSearch search = search(Property.ABORTABILITY, use.all(), rounds, maxStates, mayTrust);
            if (search != null) {
                faults.refuted.putAll(search.faults.refuted);
                faults.addFault(search.faults.fault);
            }
        } else if (settings.requires(Property.ABORTABILITY)) {
            own.put(
                    Property.ABORTABILITY,
                    "The check used no call that can give up. Implement tryLock or lockInterruptibly.");
        }
        if (settings.requires(Property.REENTRANCY)) {
            // A fault of the other calls would be blamed on nesting.
            List<Acquisition> calls = faults.worst() == null ? use.all() : methods.blocking();
            MixedLockSearch search = search(Property.REENTRANCY, calls, rounds, maxStates, mayTrust);
            if (search != null) {
                faults.add(Property.REENTRANCY, search.faults.refuted.get(Property.REENTRANCY));
                faults.add(Property.REENTRANCY, asLackOfReentrancy(search.faults.worst()));
                faults.add(Property.RACE_FREEDOM, search.faults.refuted.get(Property.RACE_FREEDOM));
            }
        }
    }

    /** A lock that throws or lets two in only when it is taken again has broken no other promise. */
    private static @Nullable Counterexample asLackOfReentrancy(@Nullable Counterexample found) {
        if (found == null) {
            return null;
        }
        Failure failure = found.failure();
        return new Counterexample(
                new Failure(FailureKind.NOT_REENTRANT, failure.message(), failure.stack(), failure.possible()),
                found.threads(),
                found.calls(),
                found.steps(),
                found.loopStart(),
                found.replay());
    }

    private LockUse findUse() {
        if (methods.abortable().isEmpty() || test.isBlockingOnly) {
            return new LockUse(test, methods, side -> Object.class);
        }
        Fixture fixture = fixtures.construct(true);
        LockUse use = new LockUse(test, methods, side -> LockCalls.receiverOf(fixture, side));
        List<Acquisition> candidates = use.abortable();
        LockCalls calls = new LockCalls(fixture, candidates);
        try {
            for (int call = 0; call < candidates.size(); call++) {
                if (calls.isUnsupported(call)) {
                    use.drop(candidates.get(call));
                }
            }
        } catch (CannotRunException e) {
            // The search will meet it too, and say so.
        }
        return use;
    }

    /** Null if the search could not be made. The blocking calls have been checked, so that is a gap and not the end. */
    private @Nullable MixedLockSearch search(
            Property property, List<Acquisition> calls, int rounds, int maxStates, BooleanSupplier mayTrust) {
        String what = property == Property.REENTRANCY ? "nested calls" : "calls that give up";
        String obstacle;
        try {
            LockHarness harness = new LockHarness(fixtures.construct(trustsJdkLocks), test, calls);
            MixedLockSearch search =
                    new MixedLockSearch(harness, property == Property.REENTRANCY, settings.seed, maxStates, work);
            boolean hasFallback = !trustsJdkLocks && mayTrust.getAsBoolean();
            if (!search.start(hasFallback) && hasFallback) {
                trustsJdkLocks = true;
                findings.addGap(LockChecker.TRUSTED_INSIDE);
                return search(property, calls, rounds, maxStates, mayTrust);
            }
            search.deepen(rounds, test.rounds != Settings.UNSET);
            describe(search, harness, what);
            own.put(property, search.faults.fault == null ? "" : "A process throws. Mend that first.");
            return search;
        } catch (CannotRunException e) {
            obstacle = e.getMessage()
                    + (e.guestStack().isEmpty() ? "" : ", at " + e.guestStack().get(0));
        } catch (WorkCounter.CancelledException e) {
            obstacle = "The time was up";
        }
        findings.addGap(what + " could not be searched (" + obstacle + ")");
        own.put(property, obstacle + ".");
        return null;
    }

    private void describe(MixedLockSearch search, LockHarness harness, String what) {
        states += search.states;
        hasUnorderedPair |= search.hasUnorderedPair;
        caveats.addAll(harness.machine.assumptions().caveats());
        if (search.rounds == 0) {
            findings.addGap("with " + what + " the lock has too many states, so only " + search.states
                    + " of them were searched for cycles");
        } else {
            bounds.append("; with ").append(what).append(", ").append(LockChecker.roundsText(search.rounds));
        }
        if (search.faults.worst() == null) {
            if (search.rounds != 0 && search.rounds < test.rounds) {
                findings.addGap("with " + what + ", " + test.rounds + " rounds have too many states");
            }
            if (!harness.fruitless().isEmpty()) {
                findings.addGap("no call of " + LockUse.listOf(harness.fruitless()) + " ever got the lock");
            }
        }
    }

    /** Comes after the blocking calls have been searched under Java's memory model, which these are not. */
    void qualifyMemoryModel() {
        String clause =
                "calls that give up or nest make unordered accesses, and were searched under sequential consistency alone";
        PropertyFinding finding = findings.findingOn(Property.JAVA_MEMORY_MODEL);
        if (hasUnorderedPair && finding != null && finding.verdict().holds()) {
            findings.decide(Property.JAVA_MEMORY_MODEL, PropertyFinding.of(Verdict.PASSED, clause));
        }
        if (hasUnorderedPair && (settings.isWeak() || settings.requires(Property.RACE_FREEDOM))) {
            findings.addGap(clause);
        }
    }

    /** What to add to the bounds of the check. */
    String bounds() {
        return bounds.toString();
    }

    long states() {
        return states;
    }

    /** Adds the properties that only these searches decide, and overrules those that they refute. */
    void decide() {
        own.forEach((property, obstacle) -> findings.decide(
                property, PropertyFinding.of(obstacle.isEmpty() ? findings.coverage() : Verdict.UNDECIDED, obstacle)));
        faults.applyTo(findings);
    }
}
