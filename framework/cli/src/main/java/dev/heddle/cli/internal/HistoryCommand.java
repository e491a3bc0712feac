package dev.heddle.cli.internal;

import dev.heddle.MisuseException;
import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.HistoryChecker;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.models.Models;
import dev.heddle.internal.host.SequentialClassChecker;
import dev.heddle.internal.report.page.HtmlReport;
import java.util.List;
import java.util.function.Function;

/** {@code history}. A file that cannot be read does not keep the others from being checked. */
final class HistoryCommand implements Command {
    private static final Option MODEL = new Option(
            "--model",
            "NAME|CLASS|FILE.java",
            "A ready model such as cas-register, a Specification, or a sequential class");
    private static final Option BUDGET =
            new Option("--budget", "STEPS", "Give up on a file after this much search (default: 20 million and more)");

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
        return List.of(MODEL, UserClasses.CLASS_PATH, BUDGET, Option.JSON, Option.HTML);
    }

    @Override
    public int run(Arguments arguments, Console console) {
        long started = System.nanoTime();
        String model = arguments.text(MODEL);
        if (arguments.operands.isEmpty()) {
            throw arguments.misuse("history needs at least one file");
        } else if (model == null) {
            throw arguments.misuse("history needs --model: a class, or one of " + String.join(", ", Models.NAMES));
        }
        Pages.checkWritable(arguments);
        Function<History, CheckResult> checker = checker(model, arguments);
        HtmlReport page = arguments.has(Option.HTML) ? new HtmlReport("Histories") : null;
        HistoryTotals totals = new HistoryTotals();
        for (String name : arguments.operands) {
            CheckedFile file = CheckedFile.of(name, checker);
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
        } else if (arguments.operands.size() > 1) {
            console.report(totals.summary());
        }
        if (page != null) {
            Pages.write(page, arguments, console);
        }
        return totals.exitCode();
    }

    private static Function<History, CheckResult> checker(String model, Arguments arguments) {
        UserClasses classes = new UserClasses(arguments.text(UserClasses.CLASS_PATH), List.of(model));
        Class<?> type = Specifications.isReady(model) ? Specification.class : load(model, classes);
        if (!Specification.class.isAssignableFrom(type)) {
            if (arguments.has(BUDGET)) {
                throw arguments.misuse(
                        "--budget applies to a ready model or a Specification, not to a sequential class");
            }
            return history -> SequentialClassChecker.check(type, history);
        }
        HistoryChecker checker = HistoryChecker.of(Specifications.named(model, classes));
        if (arguments.has(BUDGET) && arguments.number(BUDGET) < 1) {
            throw arguments.misuse("--budget must be at least 1");
        }
        return (arguments.has(BUDGET) ? checker.budget(arguments.number(BUDGET)) : checker)::check;
    }

    private static Class<?> load(String model, UserClasses classes) {
        try {
            return classes.load(model);
        } catch (MisuseException e) {
            throw new MisuseException(e.getMessage() + ". The ready models are " + String.join(", ", Models.NAMES));
        }
    }
}
