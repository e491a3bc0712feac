package dev.heddle.internal.result;

import java.util.Locale;

/** The ways in which a check can fail. */
public enum FailureKind {
    NOT_LINEARIZABLE("Not linearizable"),
    NOT_SEQUENTIALLY_CONSISTENT("Not sequentially consistent"),
    NOT_QUIESCENTLY_CONSISTENT("Not quiescently consistent"),
    NOT_SERIALIZABLE("Not serializable"),
    NOT_REGULAR("Not a regular register"),
    NOT_SAFE("Not a safe register"),
    EXCEPTION("Exception"),
    DEADLOCK("Deadlock"),
    LIVELOCK("Livelock"),
    HANG("Hang"),
    RULE("Rule broken"),
    INVARIANT("Invariant broken"),
    OUTCOME("Forbidden outcome"),
    DATA_RACE("Data race"),
    MUTUAL_EXCLUSION("No mutual exclusion"),
    STARVATION("Starvation"),
    UNBOUNDED_EXIT("Unbounded exit"),
    NOT_FCFS("Not first come, first served"),
    UNBOUNDED_WAITING("Unbounded waiting"),
    SHARED_SPINNING("No local spinning"),
    NOT_ABORTABLE("Not abortable"),
    NOT_REENTRANT("Not reentrant"),
    READER_EXCLUDED("Readers do not share"),
    NOT_OBSTRUCTION_FREE("Not obstruction-free"),
    NOT_LOCK_FREE("Not lock-free"),
    NOT_WAIT_FREE("Not wait-free");

    public final String title;

    FailureKind(String title) {
        this.title = title;
    }

    /** As JSON spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
