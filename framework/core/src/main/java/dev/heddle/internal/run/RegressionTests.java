package dev.heddle.internal.run;

import dev.heddle.Correctness;
import dev.heddle.Memory;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.models.Models;
import dev.heddle.internal.description.InvariantDeclaration;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.MethodPattern;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.vm.internal.Reduction;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/** Writes a test back as Java. A lambda cannot be written back, so a test that holds one gives "". */
final class RegressionTests {
    private static final String NEXT = "\n            .";

    private RegressionTests() {}

    static String of(ObjectTest test) {
        Target sequential = test.sequentialFactory;
        boolean writable = isClass(test.factory)
                && (sequential == null || isClass(sequential))
                && test.explicit.isEmpty()
                && hasNoLambda(test.invariants);
        for (OperationDeclaration operation : test.operations) {
            writable &= operation.body().lambda() == null;
        }
        Specification<?> specification = test.specification;
        String made = specification == null ? "" : constructionOf(specification);
        if (!writable || (specification != null && made.isEmpty())) {
            return "";
        }
        StringBuilder code = new StringBuilder("Heddle.test(" + literal(test.factory.home()) + ")");
        code.append(sequential == null ? "" : NEXT + "against(" + literal(sequential.home()) + ")");
        code.append(specification == null ? "" : NEXT + "against(" + made + ")");
        if (test.correctness != Correctness.LINEARIZABILITY) {
            code.append(NEXT + "correctness(dev.heddle.Correctness." + test.correctness.name() + ")");
        }
        for (Class<?> exception : test.expected) {
            code.append(NEXT + "expecting(" + literal(exception) + ")");
        }
        return code + (test.threadSensitive ? NEXT + "threadSensitive()" : "");
    }

    static String of(LockTest test) {
        return isClass(test.factory) && hasNoLambda(test.invariants)
                ? "Heddle.lock(" + literal(test.factory.home()) + ")"
                        + (test.isBlockingOnly ? NEXT + "blockingOnly()" : "")
                        + (test.doorway == null ? "" : NEXT + "doorway(" + quoted(test.doorway) + ")")
                : "";
    }

    /** A JUnit test that replays a token. What the token itself holds is left out. */
    static String regressionTest(String declaration, Settings settings, String token) {
        if (declaration.isEmpty() || token.isEmpty() || settings.threadSetUp != null) {
            return "";
        }
        return "@Test\nvoid regression() {\n    " + declaration
                + patterns("ignore", settings.ignored)
                + patterns("atomic", settings.atomic)
                + (settings.reductions.has(Reduction.TRUSTED_LOCKS) ? "" : NEXT + "exploreLockInternals()")
                + (settings.memory == Memory.JAVA ? NEXT + "memory(dev.heddle.Memory.JAVA)" : "")
                + (settings.longTimeouts == null
                        ? ""
                        : NEXT + "longTimeouts(java.time.Duration.parse(\"" + settings.longTimeouts + "\"))")
                + NEXT + "replay(\"" + token + "\")" + NEXT + "verify();\n}\n";
    }

    /** A test that calls one with {@code @HeddleTest}. Only its author can give it arguments. */
    static String of(Method test, Settings settings, String token) {
        String elements = "replay = " + quoted(token)
                + (settings.memory == Memory.JAVA ? "" : ", memory = dev.heddle.Memory.SEQUENTIAL")
                + element("ignore", settings.ignored) + element("atomic", settings.atomic)
                + (settings.longTimeouts == null
                        ? ""
                        : ", longTimeouts = " + quoted(settings.longTimeouts.toMillis() + "ms"));
        String thrown = test.getExceptionTypes().length == 0 ? "" : " throws Throwable";
        String body = test.getParameterCount() == 0
                ? test.getName() + "();"
                : "org.junit.jupiter.api.Assertions.fail("
                        + quoted("Call " + test.getName() + " here, with the arguments that failed") + ");";
        return "@HeddleTest(" + elements + ")\nvoid " + test.getName() + "Regression()" + thrown + " {\n    " + body
                + "\n}\n";
    }

    private static String element(String name, List<BiPredicate<String, String>> patterns) {
        List<String> texts = new ArrayList<>();
        for (BiPredicate<String, String> pattern : patterns) {
            texts.add(quoted(pattern.toString()));
        }
        return texts.isEmpty() ? "" : ", " + name + " = {" + String.join(", ", texts) + "}";
    }

    private static String constructionOf(Specification<?> specification) {
        Class<?> type = specification.getClass();
        if (type.getName().startsWith("dev.heddle.history.")) {
            // One with a parameter does not give it away, so it cannot be written back.
            for (String name : List.of("counter", "stack", "deque", "set", "map", "mutex")) {
                if (Models.named(name).toString().equals(specification.toString())) {
                    return "dev.heddle.history.Specs." + name + "()";
                }
            }
            return "";
        }
        try {
            return type.getCanonicalName() == null
                    ? ""
                    : "new " + type.getDeclaredConstructor().getDeclaringClass().getCanonicalName() + "()";
        } catch (NoSuchMethodException e) {
            return "";
        }
    }

    private static String patterns(String method, List<BiPredicate<String, String>> patterns) {
        StringBuilder code = new StringBuilder();
        for (BiPredicate<String, String> each : patterns) {
            if (each instanceof MethodPattern pattern) {

                code.append(NEXT + method + "(" + quoted(pattern.toString()) + ")");
            }
        }
        return code.toString();
    }

    private static boolean hasNoLambda(List<InvariantDeclaration> invariants) {
        for (InvariantDeclaration invariant : invariants) {
            if (invariant.condition().lambda() != null) {
                return false;
            }
        }
        return true;
    }

    private static boolean isClass(Target factory) {
        return factory.lambda() == null && factory.home().getCanonicalName() != null;
    }

    private static String literal(Class<?> type) {
        return type.getCanonicalName() + ".class";
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
