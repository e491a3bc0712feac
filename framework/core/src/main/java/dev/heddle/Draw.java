package dev.heddle;

import java.util.Random;

/**
 * The source of one argument. Heddle steers draws so that the calls of a scenario often collide and often differ, and
 * shrinks them towards index 0. Only Heddle implements this interface.
 */
public interface Draw {
    /** A number from 0 up to, but not including, the size. Put the simplest value at 0. */
    int index(int size);

    /** A seeded source, for values that have no natural order. */
    Random random();

    /** The index of the thread that will make the call, from 0. */
    int thread();
}
