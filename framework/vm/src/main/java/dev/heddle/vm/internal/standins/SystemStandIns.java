package dev.heddle.vm.internal.standins;

/** Ending the JVM becomes an error in the thread that tried, which no handler can catch. */
public final class SystemStandIns {
    /** The guest called {@code System.exit} or {@code Runtime.halt}. */
    public static final class SystemExit extends Error {
        private static final long serialVersionUID = 1;

        SystemExit(int status) {
            super("the code tried to end the JVM with status " + status);
        }
    }

    private SystemStandIns() {}

    static void exit(int status) {
        Intrinsics.abort(new SystemExit(status));
    }

    static void exit(Runtime runtime, int status) {
        Intrinsics.abort(new SystemExit(status));
    }

    static void halt(Runtime runtime, int status) {
        Intrinsics.abort(new SystemExit(status));
    }
}
