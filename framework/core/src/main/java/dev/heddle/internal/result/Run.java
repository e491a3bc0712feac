package dev.heddle.internal.result;

import java.util.List;

/** One run, whether or not it fails. The components are those of a {@link Counterexample}. */
public record Run(List<String> threads, List<CallRecord> calls, List<Step> steps, int loopStart, Order order) {}
