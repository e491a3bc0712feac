package dev.heddle.internal.model.search;

import dev.heddle.internal.result.Failure;

/**
 * A schedule that leads to a failure.
 *
 * @param atRest whether the failure shows only once nothing more can happen, and not in the schedule's last move
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Witness(Failure failure, int[] schedule, boolean atRest) {}
