package dev.heddle.cli.internal;

import dev.heddle.Verdict;

/** The exit codes of every command. */
final class ExitCode {
    static final int HOLDS = 0;
    static final int VIOLATED = 1;
    static final int MISUSE = 2;
    static final int UNDECIDED = 3;

    private ExitCode() {}

    static int of(Verdict verdict) {
        return verdict.holds() ? HOLDS : verdict == Verdict.VIOLATED ? VIOLATED : UNDECIDED;
    }
}
