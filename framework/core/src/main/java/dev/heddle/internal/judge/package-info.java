/** Decides whether a history is correct, for every strategy: specifications as automata, linearizability (Herlihy and Wing, 1990) by the set of linearizations that a history still has, and the weaker conditions. */
@NullMarked
package dev.heddle.internal.judge;

import org.jspecify.annotations.NullMarked;
