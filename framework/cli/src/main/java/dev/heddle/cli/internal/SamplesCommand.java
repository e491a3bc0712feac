package dev.heddle.cli.internal;

import java.util.List;

/** {@code samples}. */
final class SamplesCommand implements Command {
    @Override
    public String name() {
        return "samples";
    }

    @Override
    public String operands() {
        return "[NAME]";
    }

    @Override
    public String summary() {
        return "Check the lecture algorithms, and print expected beside found";
    }

    @Override
    public List<Option> options() {
        return List.of(Option.JSON);
    }

    @Override
    public int run(Arguments arguments, Console console) {
        throw arguments.misuse("This command is not built yet");
    }
}
