package dev.heddle.lincheck.internal.driver;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.Guarantee;
import dev.heddle.internal.description.MethodPattern;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.threads.UndecidedException;
import dev.heddle.vm.internal.CannotRunException;
import java.lang.reflect.Executable;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionResult;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ManagedStrategyGuarantee;
import org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.util.LoggingLevel;
import org.jspecify.annotations.Nullable;

/** Hands scenarios on one kind of subject to Lincheck's model checker. */
final class Session {
    /** Lincheck takes a loop for endless past this many rounds. Its own default, 50, is less than a resize needs. */
    static final int LOOP_BOUND = 5000;

    private static final int RECURSION_BOUND = 200;

    final Instrumented code = new Instrumented();
    Work validation = subject -> null;
    boolean checksObstructionFreedom;
    List<BiPredicate<String, String>> atomic = List.of();

    private final Supplier<Object> factory;
    private final int runsPerScenario;

    Session(Supplier<Object> factory, int runsPerScenario) {
        this.factory = factory;
        this.runsPerScenario = runsPerScenario;
    }

    boolean isAtomic(Target operation) {
        return atomic.stream().anyMatch(methods -> {
            Executable method = Instrumented.methodOf(operation);
            return methods.test(method.getDeclaringClass().getName(), method.getName());
        });
    }

    /** Returns the first failure, or null. The actors of the scenarios index the table. */
    @Nullable
    LincheckFailure run(
            List<ExecutionScenario> scenarios, List<Work> table, BiPredicate<ExecutionScenario, ExecutionResult> rule) {
        LincheckLog log = LincheckLog.get();
        ModelCheckingOptions options = new ModelCheckingOptions()
                .iterations(0)
                .invocationsPerIteration(runsPerScenario)
                .minimizeFailedScenario(false)
                .logLevel(LoggingLevel.OFF)
                .loopBound(LOOP_BOUND)
                .recursionBound(RECURSION_BOUND)
                .checkObstructionFreedom(checksObstructionFreedom)
                .verifier(RunVerifier.class)
                // A result is copied as its call ends, and no other thread may run in between.
                .addGuarantee(ManagedStrategyGuaranteeKt.forClasses(HostCall.class.getName())
                        .methods("copy")
                        .ignore());
        options.addGuarantee(ManagedStrategyGuaranteeKt.forClasses(Invocation.class.getName())
                .methods(Invocation.ATOMIC_METHOD)
                .treatAsAtomic());
        atomic.forEach(methods -> options.addGuarantee(guarantee(methods)));
        scenarios.forEach(options::addCustomScenario);
        Bridge.factory = factory;
        Bridge.table = table.toArray(new Work[0]);
        Bridge.validation = validation;
        RunVerifier.preparation = code::ensure;
        RunVerifier.rule = (scenario, results) -> {
            code.noteFailures(log.failed());
            return rule.test(scenario, results);
        };
        log.mute(true);
        try {
            options.check(Bridge.class);
            code.refuseFailures();
            return null;
        } catch (LincheckAssertionError e) {
            return e.getFailure$lincheck();
        } catch (Exception e) {
            // Kotlin lets checked exceptions through, and reflection wraps those of the bridge and the referee.
            throw explained(e);
        } finally {
            log.mute(false);
            Bridge.factory = Object::new;
            Bridge.table = new Work[0];
            Bridge.validation = subject -> null;
            RunVerifier.preparation = () -> {};
            RunVerifier.rule = (scenario, results) -> false;
        }
    }

    private static RuntimeException explained(Exception thrown) {
        for (Throwable at = thrown; at != null; at = at.getCause()) {
            if (at instanceof MisuseException
                    || at instanceof CannotSampleException
                    || at instanceof Sampling.StoppedException
                    || at instanceof UndecidedException
                    || at instanceof CannotRunException) {
                return (RuntimeException) at;
            }
        }
        String firstLine = thrown.toString().lines().findFirst().orElse("");
        return new CannotSampleException(
                "Lincheck failed with " + firstLine,
                "It needs code that does the same in each run, and a JDK that lets an agent attach. Or use the model or the stress strategy.");
    }

    private static ManagedStrategyGuarantee guarantee(BiPredicate<String, String> methods) {
        if (methods instanceof Guarantee own) {
            return ManagedStrategyGuaranteeKt.forClasses(name -> own.classes().test(name))
                    .methods(name -> own.methods().test(name))
                    .treatAsAtomic();
        }
        MethodPattern pattern = (MethodPattern) methods;
        MethodPattern dotted = new MethodPattern(pattern.type().replace('$', '.'), pattern.method());
        return ManagedStrategyGuaranteeKt.forClasses(
                        name -> pattern.test(name, pattern.method()) || dotted.test(name, pattern.method()))
                .methods(name -> pattern.method().isEmpty() || pattern.method().equals(name))
                .treatAsAtomic();
    }
}
