package dev.heddle.vm.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What one call did with its branches and comparisons, for whoever chooses the next. Sites are the same in every JVM. */
public final class Feedback {
    /** How the operands of a comparison were related. */
    public static final int LESS = 0;

    public static final int EQUAL = 1;
    public static final int GREATER = 2;

    private static final int MOST_COMPARISONS = 48;
    private static final int MOST_TEXTS = 24;
    private static final int MOST_FEATURES = 1 << 11;
    private static final int TABLE = 2 * MOST_FEATURES;

    /** A loop's second and third rounds count as features of their own. */
    private static final int MOST_COUNTED = 3;

    /**
     * The last two numbers that the subject's code compared at a site.
     *
     * @param wraps whether the left was taken modulo the right
     */
    public record Comparison(int site, long left, long right, boolean wraps) {
        public int outcome() {
            return outcomeOf(left, right);
        }
    }

    /** How many instructions have run since this was made. */
    public long instructions;

    private final int[] keys = new int[TABLE];
    private final int[] counts = new int[TABLE];
    private final int[] used = new int[MOST_FEATURES];
    private final int[] features = new int[MOST_COUNTED * MOST_FEATURES];
    private int usedCount;
    private int featureCount;
    private final int[] sites = new int[MOST_COMPARISONS];
    private final long[] operands = new long[2 * MOST_COMPARISONS];
    private final boolean[] wrapping = new boolean[MOST_COMPARISONS];
    private int comparisonCount;
    private boolean mentionsExtreme;
    private final List<String> texts = new ArrayList<>();

    public static int outcomeOf(long left, long right) {
        return left < right ? LESS : left == right ? EQUAL : GREATER;
    }

    /** Starts on the next call. */
    public void clear() {
        while (usedCount > 0) {
            counts[used[--usedCount]] = 0;
        }
        featureCount = 0;
        comparisonCount = 0;
    }

    /** A branch went one way. Takes whether the code is the subject's own, and not the JDK's that it calls. */
    public void noteBranch(int site, int outcome, boolean isOwn) {
        int key = 31 * site + outcome;
        int at = ((key * 0x9E3779B9) >>> 16) & (TABLE - 1);
        while (counts[at] != 0 && keys[at] != key) {
            at = (at + 1) & (TABLE - 1);
        }
        if (counts[at] == 0) {
            if (usedCount == MOST_FEATURES) {
                return;
            }
            keys[at] = key;
            used[usedCount++] = at;
        }
        if (counts[at] < (isOwn ? MOST_COUNTED : 1)) {
            features[featureCount++] = (key + ++counts[at] * 0x61C88647) << 1 | (isOwn ? 1 : 0);
        }
    }

    public void noteComparison(int site, long left, long right, boolean wraps) {
        int at = 0;
        while (at < comparisonCount && sites[at] != site) {
            at++;
        }
        if (at < MOST_COMPARISONS) {
            comparisonCount = Math.max(comparisonCount, at + 1);
            sites[at] = site;
            operands[2 * at] = left;
            operands[2 * at + 1] = right;
            wrapping[at] = wraps;
        }
    }

    public void noteText(String text) {
        if (texts.size() < MOST_TEXTS && !texts.contains(text)) {
            texts.add(text);
        }
    }

    public void noteExtreme() {
        mentionsExtreme = true;
    }

    /** Whether the user's code has had the least or greatest int or long as a constant. */
    public boolean mentionsExtreme() {
        return mentionsExtreme;
    }

    public int featureCount() {
        return featureCount;
    }

    /** Stands for a branch, the way that it went and how often. */
    public int feature(int index) {
        return features[index];
    }

    public static boolean isOwn(int feature) {
        return (feature & 1) != 0;
    }

    public List<Comparison> comparisons() {
        List<Comparison> all = new ArrayList<>(comparisonCount);
        for (int i = 0; i < comparisonCount; i++) {
            all.add(new Comparison(sites[i], operands[2 * i], operands[2 * i + 1], wrapping[i]));
        }
        return all;
    }

    /** The strings that the subject's methods so far compare others with. Nothing clears them. */
    public List<String> texts() {
        return Collections.unmodifiableList(texts);
    }
}
