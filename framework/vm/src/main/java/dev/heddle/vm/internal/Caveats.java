package dev.heddle.vm.internal;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;

/** What runs have leaned on. A <i>gap</i> keeps a verdict from being complete; a <i>bound</i> is stated with it. */
public final class Caveats {
    private static final String HELD_BACK = "held back";

    /** By what each is about, so that one matter is told once, with the first place that met it. */
    private final Map<String, String> gaps = new LinkedHashMap<>();

    private final Set<String> bounds = new TreeSet<>();
    private final Set<BiPredicate<String, String>> patterns = new HashSet<>();
    private boolean trustedLock;
    private boolean trustedCollection;
    private boolean readClock;
    private boolean drew;
    private boolean readIdentity;
    private ThreadUse threadUse = ThreadUse.NONE;

    public boolean hasGap(String topic) {
        return gaps.containsKey(topic);
    }

    public void addGap(String topic, String clause) {
        gaps.putIfAbsent(topic, clause);
    }

    public Collection<String> gaps() {
        return Collections.unmodifiableCollection(gaps.values());
    }

    public void addBound(String phrase) {
        bounds.add(phrase);
    }

    public Set<String> bounds() {
        return Collections.unmodifiableSet(bounds);
    }

    /** Several accesses inside {@code java.util.concurrent.locks} were one step. */
    public void noteTrustedLock() {
        if (!trustedLock) {
            trustedLock = true;
            addBound("trusting the JDK's locks");
        }
    }

    /** Several accesses inside an atomic method of {@code java.util.concurrent} were one step. */
    public void noteTrustedCollection() {
        if (!trustedCollection) {
            trustedCollection = true;
            addBound("trusting the single operations of the JDK's queues, maps, futures and pools to be atomic");
        }
    }

    public boolean trustedCollection() {
        return trustedCollection;
    }

    /** A method that is ignored, or trusted to be atomic, was called. Returns whether that is news. */
    public boolean addHit(BiPredicate<String, String> pattern) {
        return patterns.add(pattern);
    }

    public boolean wasHit(BiPredicate<String, String> pattern) {
        return patterns.contains(pattern);
    }

    /** Code other than the JDK's timed waits has read the clock. */
    public void noteClockRead() {
        if (!readClock) {
            readClock = true;
            addBound("with no time passing between the steps of a call unless a thread waits");
        }
    }

    public boolean readClock() {
        return readClock;
    }

    /** A long time-out was held back, so some accesses were kept apart by time alone. */
    public void noteTimeHeldBack(String clause) {
        addGap(HELD_BACK, clause);
    }

    public boolean heldTimeBack() {
        return hasGap(HELD_BACK);
    }

    public void noteDraw() {
        drew = true;
    }

    /** Whether a wide random draw was given one value of many. */
    public boolean drew() {
        return drew;
    }

    public void noteIdentityRead() {
        readIdentity = true;
    }

    /** Whether another {@link IdentityLayout} could have changed what the runs did. */
    public boolean readIdentity() {
        return readIdentity;
    }

    public void noteThreadUse(ThreadUse use) {
        threadUse = use.compareTo(threadUse) > 0 ? use : threadUse;
    }

    public ThreadUse threadUse() {
        return threadUse;
    }

    public void addAll(Caveats other) {
        noteThreadUse(other.threadUse);
        for (Map.Entry<String, String> gap : other.gaps.entrySet()) {
            addGap(gap.getKey(), gap.getValue());
        }
        bounds.addAll(other.bounds);
        patterns.addAll(other.patterns);
        drew |= other.drew;
        readClock |= other.readClock;
        readIdentity |= other.readIdentity;
    }

    public void clear() {
        gaps.clear();
        bounds.clear();
        patterns.clear();
        trustedLock = false;
        trustedCollection = false;
        drew = false;
        readClock = false;
        readIdentity = false;
        threadUse = ThreadUse.NONE;
    }
}
