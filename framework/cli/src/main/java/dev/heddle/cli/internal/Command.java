package dev.heddle.cli.internal;

import java.util.List;

/** One command of the command line. */
interface Command {
    String name();

    /** As the help shows them, such as {@code FILE...}. */
    String operands();

    String summary();

    List<Option> options();

    /** Returns the exit code. */
    int run(Arguments arguments, Console console);
}
