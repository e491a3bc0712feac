package dev.heddle.cli.internal;

import dev.heddle.MisuseException;
import dev.heddle.internal.util.Durations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A command's words, parsed. A parsing library would take longer to start than finding most defects does. */
final class Arguments {
    final List<String> operands = new ArrayList<>();

    private final Command command;
    private final Map<String, List<String>> values = new HashMap<>();

    Arguments(Command command, List<String> words) {
        this.command = command;
        for (int at = 0; at < words.size(); at++) {
            String word = words.get(at);
            if (word.equals("--")) {
                operands.addAll(words.subList(at + 1, words.size()));
                break;
            } else if (!word.startsWith("-") || word.equals("-")) {
                operands.add(word);
                continue;
            }
            int equals = word.indexOf('=');
            Option option = find(equals < 0 ? word : word.substring(0, equals));
            boolean takesValue = !option.value().isEmpty();
            if (takesValue ? equals < 0 && at + 1 == words.size() : equals >= 0) {
                throw misuse(option.name() + (takesValue ? " needs a value: " + option.value() : " takes no value"));
            }
            List<String> given = new ArrayList<>(all(option));
            given.add(!takesValue ? "" : equals >= 0 ? word.substring(equals + 1) : words.get(++at));
            values.put(option.name(), given);
        }
    }

    private Option find(String name) {
        String meant = name.equals("-cp") || name.equals("--classpath") ? "--class-path" : name;
        for (Option option : command.options()) {
            if (option.name().equals(meant)) {
                return option;
            }
        }
        throw misuse(command.name() + " has no option " + name);
    }

    MisuseException misuse(String problem) {
        return new MisuseException(problem + ". See " + Main.PROGRAM + " " + command.name() + " --help");
    }

    String onlyOperand() {
        if (operands.size() != 1) {
            throw misuse(command.name() + " takes one " + command.operands() + ", but got " + operands);
        }
        return operands.get(0);
    }

    boolean has(Option option) {
        return values.containsKey(option.name());
    }

    List<String> all(Option option) {
        return values.getOrDefault(option.name(), List.of());
    }

    /** The last value given. */
    @Nullable
    String text(Option option) {
        List<String> given = all(option);
        return given.isEmpty() ? null : given.get(given.size() - 1);
    }

    /** The items of every value given, each a list with commas. */
    List<String> items(Option option) {
        List<String> items = new ArrayList<>();
        for (String value : all(option)) {
            for (String item : value.split(",", -1)) {
                items.add(item.strip());
            }
        }
        return items;
    }

    long number(Option option) {
        try {
            return Long.parseLong(String.valueOf(text(option)));
        } catch (NumberFormatException e) {
            throw misuse(option.name() + " needs a whole number, not \"" + text(option) + "\"");
        }
    }

    int count(Option option) {
        long number = number(option);
        if (number != (int) number) {
            throw misuse(option.name() + " is out of range: " + number);
        }
        return (int) number;
    }

    /** A value such as 2/4, as its two numbers. */
    int[] fraction(Option option) {
        String text = String.valueOf(text(option));
        if (!text.matches("\\d{1,9}/\\d{1,9}")) {
            throw misuse(option.name() + " needs a value like 2/4, not \"" + text + "\"");
        }
        int slash = text.indexOf('/');
        return new int[] {Integer.parseInt(text.substring(0, slash)), Integer.parseInt(text.substring(slash + 1))};
    }

    Duration duration(Option option) {
        Duration time = Durations.parse(String.valueOf(text(option)));
        if (time == null) {
            throw misuse(option.name() + " needs a time like " + Durations.EXAMPLES + ", not \"" + text(option) + "\"");
        }
        return time;
    }

    static String help(Command command) {
        StringBuilder text = new StringBuilder(
                "Usage: " + Main.PROGRAM + " " + command.name() + " " + command.operands() + " [OPTION]...\n");
        text.append(command.summary()).append(".\n");
        for (Option option : command.options()) {
            text.append(column(option.name() + " " + option.value(), option.help()));
        }
        return text.toString();
    }

    static String column(String term, String meaning) {
        return "  " + term + " ".repeat(Math.max(2, 32 - term.length())) + meaning + "\n";
    }
}
