package dev.heddle.cli.internal;

import java.util.List;

/** {@code history}. */
final class HistoryCommand implements Command {
    @Override
    public String name() {
        return "history";
    }

    @Override
    public String operands() {
        return "FILE...";
    }

    @Override
    public String summary() {
        return "Check recorded histories";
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
