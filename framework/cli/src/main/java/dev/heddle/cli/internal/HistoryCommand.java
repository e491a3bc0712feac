package dev.heddle.cli.internal;

import dev.heddle.MisuseException;
import dev.heddle.history.HistoryChecker;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.binding.Keys;
import dev.heddle.history.internal.models.Models;
import dev.heddle.history.internal.signatures.Signatures;
import dev.heddle.internal.description.Members;
import dev.heddle.internal.host.SequentialClassChecker;
import dev.heddle.internal.report.page.HtmlReport;
import java.util.Collections;
import java.util.List;

/** {@code history}. A file that cannot be read does not keep the others from being checked. */
final class HistoryCommand implements Command {
    private static final Option MODEL = new Option(
            "--model",
            "NAME|CLASS|FILE.java",
            "A ready model such as cas-register, a Specification, or a sequential class");
    private static final Option BUDGET =
            new Option("--budget", "STEPS", "Give up on a file after this much search (default: 20 million and more)");
    private static final Option KEYS =
            new Option("--keys", "pairs|none", "Whether values are [key value] pairs (default: as the calls show)");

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
        return "Check recorded histories: files, folders, or - for standard input";
    }

    @Override
    public List<Option> options() {
        return List.of(MODEL, UserClasses.CLASS_PATH, KEYS, BUDGET, Option.JSON, Option.HTML);
    }

    @Override
    public int run(Arguments arguments, Console console) {
        long started = System.nanoTime();
        String model = arguments.text(MODEL);
        if (arguments.operands.isEmpty()) {
            throw arguments.misuse("history needs at least one file");
        } else if (model == null) {
            throw arguments.misuse("history needs --model: a class, or one of " + String.join(", ", Models.NAMES));
        } else if (Collections.frequency(arguments.operands, HistoryInputs.STANDARD_INPUT) > 1) {
            throw arguments.misuse("history can read standard input only once");
        }
        Pages.checkWritable(arguments);
        HistoryModel loaded = model(model, arguments);
        HtmlReport page = arguments.has(Option.HTML) ? new HtmlReport("Histories") : null;
        HistoryInputs inputs = new HistoryInputs(arguments.operands);
        HistoryTotals totals = new HistoryTotals(inputs.notes());
        for (String error : inputs.errors) {
            totals.addError(error);
            console.error(error, false);
        }
        for (String name : inputs.files) {
            CheckedFile file = check(name, loaded, console);
            totals.add(file);
            if (file.error() != null) {
                console.error(file.error(), false);
            } else if (!arguments.has(Option.JSON)) {
                console.report(file.report());
            }
            if (page != null) {
                file.addTo(page);
            }
        }
        if (arguments.has(Option.JSON)) {
            console.json(totals.json(model, (System.nanoTime() - started) / 1_000_000));
        } else if (arguments.operands.size() > 1 || !inputs.files.equals(arguments.operands)) {
            console.report(totals.summary());
        }
        if (page != null) {
            Pages.write(page, arguments, console);
        }
        return totals.exitCode();
    }

    private static CheckedFile check(String name, HistoryModel model, Console console) {
        HistoryProgress progress = HistoryProgress.watch(name, console);
        try (progress) {
            return CheckedFile.of(name, model);
        }
    }

    private static Keys keys(Arguments arguments) {
        String said = arguments.text(KEYS);
        if (said == null) {
            return Keys.AUTO;
        }
        return switch (said) {
            case "pairs" -> Keys.PAIRS;
            case "none" -> Keys.NONE;
            default -> throw arguments.misuse("--keys must be pairs or none, not \"" + said + "\"");
        };
    }

    private static HistoryModel model(String model, Arguments arguments) {
        Keys keys = keys(arguments);
        UserClasses classes = new UserClasses(arguments.text(UserClasses.CLASS_PATH), List.of(model));
        Class<?> type = Specifications.isReady(model) ? Specification.class : load(model, classes);
        if (!Specification.class.isAssignableFrom(type)) {
            if (arguments.has(BUDGET)) {
                throw arguments.misuse(
                        "--budget applies to a ready model or a Specification, not to a sequential class");
            }
            Signatures methods = Signatures.ofSequentialClass(name -> Members.methodsNamed(type, name));
            return new HistoryModel(model, methods, keys, history -> SequentialClassChecker.check(type, history));
        }
        Specification<?> specification = Specifications.named(model, classes);
        HistoryChecker checker = HistoryChecker.of(specification);
        if (arguments.has(BUDGET) && arguments.number(BUDGET) < 1) {
            throw arguments.misuse("--budget must be at least 1");
        }
        HistoryChecker limited = arguments.has(BUDGET) ? checker.budget(arguments.number(BUDGET)) : checker;
        return new HistoryModel(model, Signatures.of(specification), keys, limited::check);
    }

    private static Class<?> load(String model, UserClasses classes) {
        try {
            return classes.load(model);
        } catch (MisuseException e) {
            throw new MisuseException(e.getMessage() + ". The ready models are " + String.join(", ", Models.NAMES));
        }
    }
}
