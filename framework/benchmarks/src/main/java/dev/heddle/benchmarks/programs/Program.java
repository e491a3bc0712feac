package dev.heddle.benchmarks.programs;

/** The programs. A number in a name counts threads, or for the last three, steps or slots. */
public enum Program {
    REORDER_3,
    REORDER_10,
    REORDER_50,
    REORDER_100,
    TWO_STAGE_3,
    TWO_STAGE_20,
    TWO_STAGE_100,
    WRONG_LOCK_8,
    ACCOUNT,
    LISTENER_DEADLOCK,
    PHILOSOPHERS_5,
    PHILOSOPHERS_12,
    DRIVER_STOP_2,
    DRIVER_STOP_8,
    WORK_STEALING,
    BOUNDED_BUFFER_4,
    BOUNDED_BUFFER_8,
    LOST_SIGNAL_4,
    FREE_LIST,
    STALE_CACHE_5,
    POOL_LOADS_TWICE,
    POOL_NESTED_TASKS,
    FUTURE_STAGES,
    SCHEDULED_POOL_SHUTDOWN,
    LATE_HELPER_2000,
    LAPPED_READER_128,
    RACE_AFTER_20000;

    /** What Fray calls in each run: a program's name, and then {@code faulty} or {@code corrected}. */
    public static void main(String[] arguments) throws Exception {
        valueOf(arguments[0]).run(arguments[1].equals("faulty"));
    }

    public void run(boolean faulty) throws Exception {
        switch (this) {
            case REORDER_3 -> Reorder.run(3, faulty);
            case REORDER_10 -> Reorder.run(10, faulty);
            case REORDER_50 -> Reorder.run(50, faulty);
            case REORDER_100 -> Reorder.run(100, faulty);
            case TWO_STAGE_3 -> TwoStage.run(3, faulty);
            case TWO_STAGE_20 -> TwoStage.run(20, faulty);
            case TWO_STAGE_100 -> TwoStage.run(100, faulty);
            case WRONG_LOCK_8 -> WrongLock.run(8, faulty);
            case ACCOUNT -> Account.run(faulty);
            case LISTENER_DEADLOCK -> ListenerDeadlock.run(faulty);
            case PHILOSOPHERS_5 -> Philosophers.run(5, faulty);
            case PHILOSOPHERS_12 -> Philosophers.run(12, faulty);
            case DRIVER_STOP_2 -> DriverStop.run(2, faulty);
            case DRIVER_STOP_8 -> DriverStop.run(8, faulty);
            case WORK_STEALING -> WorkStealing.run(faulty);
            case BOUNDED_BUFFER_4 -> BoundedBuffer.run(1, 2, 2, faulty);
            case BOUNDED_BUFFER_8 -> BoundedBuffer.run(2, 4, 4, faulty);
            case LOST_SIGNAL_4 -> LostSignal.run(4, faulty);
            case FREE_LIST -> FreeList.run(faulty);
            case STALE_CACHE_5 -> StaleCache.run(5, faulty);
            case POOL_LOADS_TWICE -> Pools.loadOnce(faulty);
            case POOL_NESTED_TASKS -> Pools.nestedTasks(faulty);
            case FUTURE_STAGES -> Pools.stages(faulty);
            case SCHEDULED_POOL_SHUTDOWN -> Pools.scheduleBesideShutdown(faulty);
            case LATE_HELPER_2000 -> LongRuns.lateHelper(2000, faulty);
            case LAPPED_READER_128 -> LongRuns.lappedReader(128, faulty);
            case RACE_AFTER_20000 -> LongRuns.raceAtTheEnd(10_000, faulty);
        }
    }
}
