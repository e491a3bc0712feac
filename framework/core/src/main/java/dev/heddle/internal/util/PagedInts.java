package dev.heddle.internal.util;

import java.util.Arrays;

/** An int for each state. It grows a page at a time, so unlike a list it has no slack and is never copied. */
public final class PagedInts {
    private static final int PAGE_BITS = 12;
    private static final int PAGE = 1 << PAGE_BITS;

    private int[][] pages = new int[1][];

    /** For an index that has been set. */
    public int get(int index) {
        return pages[index >> PAGE_BITS][index & (PAGE - 1)];
    }

    public void set(int index, int value) {
        int page = index >> PAGE_BITS;
        if (page >= pages.length) {
            pages = Arrays.copyOf(pages, 2 * page);
        }
        if (pages[page] == null) {
            pages[page] = new int[PAGE];
        }
        pages[page][index & (PAGE - 1)] = value;
    }
}
