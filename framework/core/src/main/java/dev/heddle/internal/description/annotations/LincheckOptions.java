package dev.heddle.internal.description.annotations;

import dev.heddle.Correctness;
import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Strategy;
import dev.heddle.internal.description.Guarantee;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.util.Counts;
import dev.heddle.internal.util.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lincheck's options in Heddle's terms. Each is honoured, named in the report as one that does not apply, or refused.
 *
 * @param values by Lincheck's names: the sizes, and whatever else the user set
 * @param source the options object, or null for an annotation
 */
record LincheckOptions(
        Map<String, Object> values,
        Strategy strategy,
        @Nullable Object source) {
    /** They tune Lincheck's sampling, loop detection or output, and say nothing about what is correct. */
    private static final List<String> TUNING = List.of(
            "hangingDetectionThreshold",
            "loopBound",
            "loopIterationsBeforeThreadSwitch",
            "recursionBound",
            "awaitLoopsAnalysisEnabled",
            "stdLibAnalysisEnabled",
            "logLevel",
            "minimizeFailedScenario",
            "timeoutMs",
            "requireStateEquivalenceImplCheck",
            "requireStateEquivalenceImplementationCheck",
            "verboseTrace",
            "eliminateLocalObjects");

    void applyTo(ObjectTest test, Settings settings) {
        settings.strategy = strategy;
        List<String> unused = new ArrayList<>();
        for (Map.Entry<String, Object> option : values.entrySet()) {
            if (TUNING.contains(option.getKey())) {
                unused.add(option.getKey());
            } else {
                apply(option.getKey(), option.getValue(), test, settings);
            }
        }
        Object generator = values.getOrDefault("executionGenerator", values.get("generator"));
        if (generator != null && !GeneratedScenarios.isStandard(className(generator))) {
            GeneratedScenarios.addTo(
                    test,
                    generator instanceof Class<?> type
                            ? type
                            : AnnotatedClass.load(test.factory.home(), generator.toString()),
                    source);
        }
        if (!unused.isEmpty()) {
            test.note("These options only tune Lincheck itself, and were not used: " + String.join(", ", unused) + ".");
        }
    }

    private static void apply(String name, Object value, ObjectTest test, Settings settings) {
        switch (name) {
            case "iterations" -> test.scenarios = Counts.atLeast(0, (Integer) value, "The number of iterations");
            case "threads" -> test.threads = Counts.threadCount(1, (Integer) value, "threads");
            case "actorsPerThread" -> test.calls = Counts.callCount(1, (Integer) value, name);
            case "actorsBefore" -> test.before = Counts.callCount(0, (Integer) value, name);
            case "actorsAfter" -> test.after = Counts.callCount(0, (Integer) value, name);
            case "invocationsPerIteration" -> test.invocations = Counts.atLeast(1, (Integer) value, name);
            case "sequentialSpecification" -> test.specify(null, Target.constructor((Class<?>) value));
            case "verifier" -> test.correctness = condition(className(value), test);
            case "customScenarios" -> CustomScenarios.addTo(test, (List<?>) value);
            case "checkObstructionFreedom" -> {
                if ((Boolean) value) {
                    settings.required = Lists.plus(settings.required, Property.OBSTRUCTION_FREEDOM);
                }
            }
            case "guarantees" -> {
                // Lincheck runs an ignored method too, only without switching threads in it. So both kinds are atomic.
                for (Object guarantee : (List<?>) value) {
                    settings.atomic = Lists.plus(
                            settings.atomic,
                            new Guarantee(
                                    LincheckObjects.predicate(
                                            LincheckObjects.field(guarantee, "classPredicate", Object.class)),
                                    LincheckObjects.predicate(
                                            LincheckObjects.field(guarantee, "methodPredicate", Object.class))));
                }
            }
            case "executionGenerator", "generator" -> {
                // It runs last, once the number of iterations is known.
            }
            default -> throw refusal(name, value, "Remove it, or keep this test on Lincheck");
        }
    }

    private static String className(Object value) {
        return value instanceof Class<?> type ? type.getName() : value.toString();
    }

    private static Correctness condition(String verifier, ObjectTest test) {
        boolean linchecks = verifier.startsWith("org.jetbrains.lincheck.datastructures.verifier.")
                || verifier.startsWith("org.jetbrains.kotlinx.lincheck.verifier.");
        return switch (linchecks ? verifier.substring(verifier.lastIndexOf('.') + 1) : "") {
            case "LinearizabilityVerifier" -> Correctness.LINEARIZABILITY;
            // That verifier relaxes only the operations that are marked.
            case "QuiescentConsistencyVerifier" ->
                test.marksRelaxedOperations() ? Correctness.QUIESCENT_CONSISTENCY : Correctness.LINEARIZABILITY;
            case "SerializabilityVerifier" -> Correctness.SERIALIZABILITY;
            case "EpsilonVerifier" -> Correctness.NONE;
            default ->
                throw refusal(
                        "verifier",
                        verifier,
                        "Use one of Lincheck's four verifiers, or state the rule as a Specification or an invariant");
        };
    }

    static MisuseException refusal(String option, Object value, String wayOut) {
        return new MisuseException("Heddle cannot honour Lincheck's option " + option + " = " + value + ". " + wayOut);
    }
}
