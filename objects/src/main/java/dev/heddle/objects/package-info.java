/**
 * Shared-memory algorithms from the textbooks, usable on real threads: {@link dev.heddle.objects.registers} and their {@link dev.heddle.objects.constructions}, {@link
 * dev.heddle.objects.locks}, {@link dev.heddle.objects.snapshots}, {@link dev.heddle.objects.consensus} and {@link dev.heddle.objects.collections}. The
 * variants that are wrong on purpose are in {@link dev.heddle.objects.broken}.
 *
 * <p><b>Processes.</b> An object built for n processes knows them by the ids 0 to n - 1. An id may move between
 * threads, but only one thread uses it at a time, and the hand-over must itself be synchronised.
 *
 * <p><b>Memory.</b> Every shared register is volatile or atomic underneath, so the algorithms see the sequentially consistent
 * memory that their proofs assume. A plain array indexed by process id is no register: each cell is private to its
 * process.
 *
 * <p><b>Cost.</b> A step is one access to a shared register.
 *
 * <p><b>Values.</b> Null is never a value, so it can mean "empty". A null value throws {@link NullPointerException},
 * and an id or size out of range throws {@link IllegalArgumentException}, before anything changes.
 */
@NullMarked
package dev.heddle.objects;

import org.jspecify.annotations.NullMarked;
