package dev.heddle.vm.internal.standins;

import java.util.ArrayList;
import java.util.List;

/** {@code ThreadGroup}. A group keeps no list of its threads: each thread knows its group. */
public final class ThreadGroupStandIns {
    private ThreadGroupStandIns() {}

    static int activeCount(ThreadGroup group) {
        return members(group, true).size();
    }

    static int enumerate(ThreadGroup group, Thread[] into) {
        return enumerate(group, into, true);
    }

    static int enumerate(ThreadGroup group, Thread[] into, boolean recurse) {
        List<Thread> members = members(group, recurse);
        int count = Math.min(into.length, members.size());
        for (int i = 0; i < count; i++) {
            into[i] = members.get(i);
        }
        return count;
    }

    @SuppressWarnings("Interruption") // This is what the guest asked for.
    static void interrupt(ThreadGroup group) {
        for (Thread member : members(group, true)) {
            member.interrupt();
        }
    }

    /** Where the JDK would print the exception and go on, the check fails. */
    static void uncaughtException(ThreadGroup group, Thread thread, Throwable exception) {
        Thread.UncaughtExceptionHandler next =
                group.getParent() != null ? group.getParent() : Thread.getDefaultUncaughtExceptionHandler();
        if (next != null) {
            next.uncaughtException(thread, exception);
        } else if (ThreadSettings.of(Thread.currentThread()).madeByGuest) {
            Intrinsics.abort(exception);
        } else {
            // An operation's own exception could pass for its result.
            Intrinsics.abort(new AssertionError("an exception was reported as uncaught", exception));
        }
    }

    private static List<Thread> members(ThreadGroup group, boolean recurse) {
        List<Thread> members = new ArrayList<>();
        for (Thread thread : Intrinsics.liveThreads()) {
            ThreadGroup own = ThreadStandIns.getThreadGroup(thread);
            if (!ThreadStandIns.isVirtual(thread) && (recurse ? group.parentOf(own) : group == own)) {
                members.add(thread);
            }
        }
        return members;
    }
}
