package dev.heddle.cli.internal;

import dev.heddle.Check;
import dev.heddle.Memory;
import dev.heddle.Property;
import dev.heddle.Strategy;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.report.json.JsonReport;
import dev.heddle.internal.report.page.HtmlReport;
import dev.heddle.internal.report.text.TextReport;
import dev.heddle.internal.result.Findings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The flags that {@code check} and {@code lock} share, and how both end. */
final class CommonOptions {
    private static final Option STRATEGY =
            new Option("--strategy", "model|stress|lincheck", "How to run (default: model)");
    private static final Option REQUIRE =
            new Option("--require", "PROPERTY,...", "The properties that decide the verdict");
    private static final Option MEMORY = new Option(
            "--memory", "sequential|java", "The memory model that the verdict is about (default: sequential)");
    private static final Option SEED = new Option("--seed", "N", "Vary all that is drawn at random (default: 0)");
    private static final Option TIME =
            new Option("--time", "30s", "Run for this long at most, in place of the budget of work");
    private static final Option SAMPLE =
            new Option("--sample", "RUNS|30s", "Only sample: so many runs of each scenario, or for so long");
    private static final Option MAX_STATES =
            new Option("--max-states", "N", "Fall back to sampling past this many states a scenario");
    private static final Option LONG_TIMEOUTS =
            new Option("--long-timeouts", "1s", "Let time-outs this long expire only when no thread can get on");
    private static final Option REPLAY =
            new Option("--replay", "TOKEN", "Run the schedule of an earlier failure again");
    private static final Option IGNORE = new Option("--ignore", "CLASS#METHOD,...", "Make methods do nothing");
    private static final Option ATOMIC = new Option("--atomic", "CLASS#METHOD,...", "Trust methods to be one step");
    private static final Option LOCK_INTERNALS =
            new Option("--explore-lock-internals", "", "Do not trust java.util.concurrent.locks");

    private CommonOptions() {}

    static List<Option> after(Option... own) {
        List<Option> options = new ArrayList<>(List.of(UserClasses.CLASS_PATH));
        options.addAll(List.of(own));
        options.addAll(List.of(
                STRATEGY,
                REQUIRE,
                MEMORY,
                SEED,
                TIME,
                SAMPLE,
                MAX_STATES,
                LONG_TIMEOUTS,
                REPLAY,
                IGNORE,
                ATOMIC,
                LOCK_INTERNALS,
                Option.JSON,
                Option.HTML));
        return options;
    }

    static <C extends Check<C>> int run(C start, Arguments arguments, Console console) {
        Pages.checkWritable(arguments);
        Findings findings =
                ReportedResult.findingsOf(configure(start, arguments).run());
        if (arguments.has(Option.JSON)) {
            console.json(JsonReport.of(findings));
        } else {
            console.report(TextReport.of(findings));
        }
        if (arguments.has(Option.HTML)) {
            HtmlReport page = new HtmlReport(findings.subject(), Pages.sources(arguments));
            Pages.write(page.add(findings.subject(), findings), arguments, console);
        }
        return ExitCode.of(findings.verdict());
    }

    static <C extends Check<C>> C configure(C start, Arguments arguments) {
        C check = start;
        for (String name : arguments.items(REQUIRE)) {
            check = check.require(named(Property.values(), name, "property", arguments));
        }
        check = arguments.has(STRATEGY)
                ? check.strategy(
                        named(Strategy.values(), String.valueOf(arguments.text(STRATEGY)), "strategy", arguments))
                : check;
        check = arguments.has(MEMORY)
                ? check.memory(
                        named(Memory.values(), String.valueOf(arguments.text(MEMORY)), "memory model", arguments))
                : check;
        check = arguments.has(SEED) ? check.seed(arguments.number(SEED)) : check;
        check = arguments.has(TIME) ? check.time(arguments.duration(TIME)) : check;
        if (arguments.has(SAMPLE)) {
            boolean isCount = String.valueOf(arguments.text(SAMPLE)).matches("\\d+");
            check = isCount ? check.sample(arguments.count(SAMPLE)) : check.sample(arguments.duration(SAMPLE));
        }
        check = arguments.has(MAX_STATES) ? check.maxStates(arguments.count(MAX_STATES)) : check;
        check = arguments.has(LONG_TIMEOUTS) ? check.longTimeouts(arguments.duration(LONG_TIMEOUTS)) : check;
        check = arguments.has(IGNORE) ? check.ignore(arguments.items(IGNORE).toArray(new String[0])) : check;
        check = arguments.has(ATOMIC) ? check.atomic(arguments.items(ATOMIC).toArray(new String[0])) : check;
        check = arguments.has(LOCK_INTERNALS) ? check.exploreLockInternals() : check;
        String token = arguments.text(REPLAY);
        return token != null ? check.replay(token) : check;
    }

    private static <E> E named(E[] choices, String name, String what, Arguments arguments) {
        for (E choice : choices) {
            if (choice.toString().equalsIgnoreCase(name.replace('_', '-'))) {
                return choice;
            }
        }
        throw arguments.misuse("There is no " + what + " \"" + name + "\". Choose from " + Arrays.toString(choices));
    }
}
