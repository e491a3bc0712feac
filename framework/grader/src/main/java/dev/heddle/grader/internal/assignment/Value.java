package dev.heddle.grader.internal.assignment;

import dev.heddle.MisuseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** A part of a YAML file that knows its key and line, so that every complaint about it can name them. */
final class Value {
    private final String file;
    private final String key;
    private final int line;
    private final Node node;

    private Value(String file, String key, int line, Node node) {
        this.file = file;
        this.key = key;
        this.line = line;
        this.node = node;
    }

    static Value parse(String file, String text) {
        try {
            Node root = new Compose(LoadSettings.builder().build())
                    .composeString(text)
                    .orElseThrow(() ->
                            new MisuseException(file + ":1: The assignment is empty. Start it with \"format: 1\""));
            return new Value(file, "An assignment", lineOf(root.getStartMark()), root);
        } catch (MarkedYamlEngineException e) {
            throw new MisuseException(file + ":" + lineOf(e.getProblemMark()) + ": This is not YAML: " + e.getProblem()
                    + ". Indent with spaces, and put text that holds a colon in quotes");
        } catch (YamlEngineException | StackOverflowError e) {
            throw new MisuseException(file + ": This is not YAML: " + e.getMessage()
                    + ". Name the assignment first, then the submissions");
        }
    }

    private static int lineOf(Optional<Mark> mark) {
        return mark.map(at -> at.getLine() + 1).orElse(1);
    }

    MisuseException mistake(String problem) {
        return new MisuseException(file + ":" + line + ": " + problem);
    }

    boolean isMapping() {
        return node instanceof MappingNode;
    }

    Map<String, Value> entries() {
        if (!(node instanceof MappingNode mapping)) {
            throw mistake(key + " needs lines of the form \"key: value\"");
        }
        Map<String, Value> entries = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            int at = lineOf(entry.getKeyNode().getStartMark());
            String name = new Value(file, "A key", at, entry.getKeyNode()).text();
            Value value = new Value(file, '"' + name + '"', at, entry.getValueNode());
            if (entries.put(name, value) != null) {
                throw value.mistake(value.key + " is given twice. Keep one");
            }
        }
        return entries;
    }

    /** Refuses any other key: a misspelt rule must not go unenforced. */
    void allowOnly(List<String> keys) {
        entries().forEach((name, value) -> {
            if (!keys.contains(name)) {
                throw value.mistake(value.key + " is no key here. Choose from " + keys);
            }
        });
    }

    Optional<Value> find(String name) {
        return Optional.ofNullable(entries().get(name));
    }

    Value need(String name) {
        return find(name).orElseThrow(() -> mistake("\"" + name + "\" is missing. Add it"));
    }

    /** A single value counts as a list of one. */
    List<Value> elements() {
        return node instanceof SequenceNode sequence
                ? sequence.getValue().stream()
                        .map(each -> new Value(file, "An entry of " + key, lineOf(each.getStartMark()), each))
                        .toList()
                : List.of(this);
    }

    String text() {
        if (node instanceof ScalarNode scalar && !scalar.getValue().isBlank()) {
            return scalar.getValue().strip();
        }
        throw mistake(key + " needs one value");
    }

    String matching(String pattern, String wanted) {
        if (!text().matches(pattern)) {
            throw mistake(key + " needs " + wanted + ", not \"" + text() + "\"");
        }
        return text();
    }

    int number(int least, int most) {
        String wanted = "a whole number from " + least + " to " + most;
        long number = Long.parseLong(matching("-?\\d{1,18}", wanted));
        if (number < least || number > most) {
            throw mistake(key + " needs " + wanted + ", not " + number);
        }
        return (int) number;
    }

    boolean flag() {
        return matching("(?i)true|false|yes|no", "true or false").matches("(?i)true|yes");
    }

    <E> E choice(List<E> choices) {
        return choices.stream()
                .filter(choice -> String.valueOf(choice).equalsIgnoreCase(text()))
                .findFirst()
                .orElseThrow(() -> mistake(key + " cannot be \"" + text() + "\". Choose from " + choices));
    }
}
