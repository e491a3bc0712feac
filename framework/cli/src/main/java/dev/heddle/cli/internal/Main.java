package dev.heddle.cli.internal;

import dev.heddle.MisuseException;
import dev.heddle.vm.internal.CannotRunException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Picks the command, and turns its end into an exit code. */
public final class Main {
    static final String PROGRAM = "java -jar heddle.jar";

    private Main() {}

    public static void main(String[] arguments) {
        Console console = new Console(System.out, System.err);
        // Static initialisers of the code under test run on this JVM, and may print.
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        Interruption.watch(console).exit(run(List.of(arguments), console));
    }

    static int run(List<String> words, Console console) {
        try {
            return dispatch(words, console);
        } catch (MisuseException e) {
            console.error(String.valueOf(e.getMessage()), words.contains("--json"));
            return ExitCode.MISUSE;
        } catch (CannotRunException e) {
            console.error(String.valueOf(e.getMessage()), words.contains("--json"));
            return ExitCode.UNDECIDED;
        } catch (RuntimeException | Error e) {
            // The JVM's own exit code for this would be that of a violation.
            console.crash(e, words.contains("--json"));
            return ExitCode.UNDECIDED;
        }
    }

    private static int dispatch(List<String> words, Console console) {
        List<Command> commands = List.of(
                new CheckCommand(), new LockCommand(), new HistoryCommand(), new SamplesCommand(), new GradeCommand());
        String name = words.isEmpty() ? "" : words.get(0);
        if (name.equals("--version") || name.equals("version")) {
            String version = Main.class.getPackage().getImplementationVersion();
            console.print("heddle " + (version == null ? "(not built as a jar)" : version) + "\n");
            return ExitCode.HOLDS;
        }
        if (name.equals("help") && words.size() > 1 && !words.get(1).startsWith("-")) {
            return dispatch(List.of(words.get(1), "--help"), console);
        }
        if (name.equals("--help") || name.equals("-h") || name.equals("help")) {
            console.print(overview(commands));
            return ExitCode.HOLDS;
        }
        for (Command command : commands) {
            if (command.name().equals(name)) {
                List<String> rest = words.subList(1, words.size());
                if (rest.contains("--help") || rest.contains("-h")) {
                    console.print(Arguments.help(command));
                    return ExitCode.HOLDS;
                }
                return command.run(new Arguments(command, rest), console);
            }
        }
        throw new MisuseException((name.isEmpty() ? "Name a command" : "There is no command \"" + name + "\"") + ".\n"
                + overview(commands).strip());
    }

    private static String overview(List<Command> commands) {
        StringBuilder text = new StringBuilder("Usage: " + PROGRAM + " COMMAND [--help]\n");
        for (Command command : commands) {
            text.append(Arguments.column(command.name() + " " + command.operands(), command.summary()));
        }
        return text.append(Arguments.column("help COMMAND", "List the flags of a command"))
                .append(Arguments.column("--version", "Print Heddle's version"))
                .toString();
    }
}
