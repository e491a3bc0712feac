package dev.heddle.internal.description;

import dev.heddle.Draw;

/** A draw that also knows the calling thread as Lincheck numbers it. */
public interface LincheckDraw extends Draw {
    /** 0 before the parallel part, 1 to n in it, and n + 1 after. */
    int lincheckThreadId();
}
