package dev.heddle.internal.report;

import dev.heddle.internal.report.page.Sources;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import java.util.ArrayList;
import java.util.List;

/** Makes a regression test from the source of the test method that called {@code verify()}, lambdas and all. */
final class CallerTest {
    private static final String VERIFY = ".verify()";
    private static final int MOST_LINES = 40;

    private CallerTest() {}

    /** Returns "" if the caller is no plain test method, or its source is not at hand. */
    static String replaying(String token) {
        StackTraceElement[] stack = new Throwable().getStackTrace();
        for (int i = 0; i + 1 < stack.length; i++) {
            if (stack[i].getClassName().equals("dev.heddle.Check")
                    && stack[i].getMethodName().equals("verify")) {
                StackTraceElement call = stack[i + 1];
                if (call.getClassName().equals("dev.heddle.HeddleExtension")) {
                    return "";
                }
                Frame frame = new Frame(
                        call.getClassName(),
                        call.getMethodName(),
                        call.getFileName(),
                        call.getLineNumber(),
                        Origin.USER);
                return copy(new Sources(List.of()).linesOf(frame), frame.method(), frame.line() - 1, token);
            }
        }
        return "";
    }

    /** The method ends at the first closing brace that is indented as its header is. */
    static String copy(List<String> source, String method, int call, String token) {
        if (call < 0 || call >= source.size() || !source.get(call).contains(VERIFY)) {
            return "";
        }
        String signature = "void " + method + "()";
        int header = call - 1;
        while (header >= 0 && !source.get(header).contains(signature)) {
            header--;
        }
        if (header < 0) {
            return "";
        }
        String indent = indentOf(source.get(header));
        int end = call;
        while (end < source.size() && !source.get(end).stripTrailing().equals(indent + "}")) {
            end++;
        }
        if (end == source.size() || end - header > MOST_LINES) {
            return "";
        }
        List<String> lines = new ArrayList<>(source.subList(header, end + 1));
        String line = source.get(call);
        String replay = ".replay(\"" + token + "\")";
        String gap = "\n" + indentOf(line) + (line.strip().startsWith(VERIFY) ? "" : "        ");
        // Annotations and modifiers on the header's line go: they could double @Test, or keep JUnit from running the
        // copy.
        String first = lines.get(0);
        lines.set(
                0, "void " + method + "Regression()" + first.substring(first.indexOf(signature) + signature.length()));
        lines.set(
                call - header,
                line.replace(VERIFY, (line.strip().startsWith(VERIFY) ? "" : gap) + replay + gap + VERIFY));
        StringBuilder code = new StringBuilder("@Test\n");
        for (String each : String.join("\n", lines).split("\n", -1)) {
            code.append(each.startsWith(indent) ? each.substring(indent.length()) : each)
                    .append('\n');
        }
        return code.toString();
    }

    private static String indentOf(String line) {
        return line.substring(0, line.length() - line.stripLeading().length());
    }
}
