package dev.heddle.internal.model.search;

/** A run without end: a stem from the first state, then a loop. An empty loop means that the run just stays. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Lasso(int[] stem, int[] loop) {}
