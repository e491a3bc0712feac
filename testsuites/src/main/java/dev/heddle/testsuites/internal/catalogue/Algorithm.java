package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.Functions;
import dev.heddle.objects.locks.AndersonLock;
import dev.heddle.objects.locks.AsymmetricLock;
import dev.heddle.objects.locks.BakeryLock;
import dev.heddle.objects.locks.FastLock;
import dev.heddle.objects.locks.FilterLock;
import dev.heddle.objects.locks.LamportFlagLock;
import dev.heddle.objects.locks.LamportInfinityLock;
import dev.heddle.objects.locks.McsLock;
import dev.heddle.objects.locks.PetersonLock;
import dev.heddle.objects.locks.ProcessLock;
import dev.heddle.objects.locks.QueueLock;
import dev.heddle.objects.locks.SymmetricLock;
import dev.heddle.objects.locks.TestAndSetLock;
import dev.heddle.objects.locks.TicketLock;
import dev.heddle.objects.locks.TournamentLock;
import java.util.List;

/**
 * One of the right locks.
 *
 * @param sizes the numbers of processes at which it is checked
 */
record Algorithm(String name, Class<?> type, Functions.SizedFactory<ProcessLock> factory, List<Integer> sizes) {
    private static final List<Integer> TWO = List.of(2);
    private static final List<Integer> TWO_AND_THREE = List.of(2, 3);

    static final Algorithm TEST_AND_SET =
            new Algorithm("test-and-set", TestAndSetLock.class, TestAndSetLock::new, TWO_AND_THREE);
    static final Algorithm TICKET = new Algorithm("ticket", TicketLock.class, TicketLock::new, TWO_AND_THREE);
    static final Algorithm QUEUE = new Algorithm("queue-lock", QueueLock.class, QueueLock::new, TWO_AND_THREE);
    static final Algorithm ANDERSON = new Algorithm("anderson", AndersonLock.class, AndersonLock::new, TWO_AND_THREE);
    static final Algorithm MCS = new Algorithm("mcs", McsLock.class, McsLock::new, TWO_AND_THREE);
    static final Algorithm BAKERY = new Algorithm("bakery", BakeryLock.class, BakeryLock::new, TWO_AND_THREE);
    static final Algorithm LAMPORT_FLAG =
            new Algorithm("lamport-flag", LamportFlagLock.class, LamportFlagLock::new, TWO_AND_THREE);
    static final Algorithm LAMPORT_INFINITY =
            new Algorithm("lamport-infinity", LamportInfinityLock.class, LamportInfinityLock::new, TWO_AND_THREE);
    static final Algorithm ASYMMETRIC =
            new Algorithm("asymmetric", AsymmetricLock.class, n -> new AsymmetricLock(), TWO);
    static final Algorithm SYMMETRIC = new Algorithm("symmetric", SymmetricLock.class, n -> new SymmetricLock(), TWO);
    static final Algorithm TOURNAMENT =
            new Algorithm("tournament", TournamentLock.class, TournamentLock::new, List.of(2, 3, 4));
    static final Algorithm PETERSON = new Algorithm("peterson", PetersonLock.class, n -> new PetersonLock(), TWO);
    static final Algorithm FILTER = new Algorithm("filter", FilterLock.class, FilterLock::new, TWO_AND_THREE);
    static final Algorithm FAST = new Algorithm("fast", FastLock.class, FastLock::new, TWO_AND_THREE);

    static final List<Algorithm> ALL = List.of(
            TEST_AND_SET,
            TICKET,
            QUEUE,
            ANDERSON,
            MCS,
            BAKERY,
            LAMPORT_FLAG,
            LAMPORT_INFINITY,
            ASYMMETRIC,
            SYMMETRIC,
            TOURNAMENT,
            PETERSON,
            FILTER,
            FAST);
}
