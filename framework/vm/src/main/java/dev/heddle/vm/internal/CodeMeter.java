package dev.heddle.vm.internal;

import org.jspecify.annotations.Nullable;

/** Measures which of the subject's code a machine runs. It is off until one of the two ways to start it is called. */
public interface CodeMeter {
    /** Starts to record hits. The machine must have its subject. */
    void recordHits();

    /** Hands over the hits since the last call. */
    Hits drainHits();

    /** Starts or stops describing every branch and comparison, which is slow. The machine must have its subject. */
    void setFeedback(@Nullable Feedback feedback);

    /** Maps hits, from any machines of the same check, to the source. */
    SourceCoverage describe(Hits hits);
}
