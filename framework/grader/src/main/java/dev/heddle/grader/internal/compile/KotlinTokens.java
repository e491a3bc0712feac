package dev.heddle.grader.internal.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Splits Kotlin into names and signs. Comments and the text of strings are left out, and the code in templates is not. */
final class KotlinTokens {
    /**
     * A name without its backticks, or one sign.
     *
     * @param depth how many brackets and strings are open around it
     */
    record Token(String text, boolean isName, int start, int end, int depth) {}

    private static final String QUOTE = "\"";
    private static final String RAW_QUOTE = "\"\"\"";

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private final Deque<String> open = new ArrayDeque<>();
    private int at;

    private KotlinTokens(String text) {
        this.text = text;
    }

    static List<Token> of(String text) {
        KotlinTokens lexer = new KotlinTokens(text);
        while (lexer.at < text.length()) {
            String innermost = lexer.open.peek();
            if (innermost != null && innermost.startsWith(QUOTE)) {
                lexer.inString(innermost);
            } else {
                lexer.inCode();
            }
        }
        return lexer.tokens;
    }

    private void inString(String quote) {
        if (skip(quote)) {
            // A raw string may end in quotes of its own.
            while (quote.equals(RAW_QUOTE) && text.startsWith(QUOTE, at)) {
                at++;
            }
            open.pop();
        } else if (skip("${")) {
            open.push("{");
        } else if (skip("$")) {
            name();
        } else if (quote.equals(QUOTE) && skip("\n")) {
            open.pop();
        } else {
            at += quote.equals(QUOTE) && text.charAt(at) == '\\' ? 2 : 1;
        }
    }

    private void inCode() {
        int start = at;
        if (skip("//")) {
            skipPast("\n");
        } else if (skip("/*")) {
            skipComment();
        } else if (skip(RAW_QUOTE) || skip(QUOTE)) {
            open.push(text.substring(start, at));
        } else if (skip("'")) {
            at += text.startsWith("\\", at) ? 2 : 1;
            skipPast("'");
        } else if (skip("`")) {
            skipPast("`");
            tokens.add(new Token(text.substring(start, at).replace("`", ""), true, start, at, open.size()));
        } else if (skip("->") || skip("::")) {
            tokens.add(new Token(text.substring(start, at), false, start, at, open.size()));
        } else if (!name()) {
            sign(text.substring(at, ++at));
        }
    }

    private void sign(String sign) {
        if (")]}".contains(sign)) {
            open.poll();
        }
        if (!sign.isBlank()) {
            tokens.add(new Token(sign, false, at - 1, at, open.size()));
        }
        if ("([{".contains(sign)) {
            open.push(sign);
        }
    }

    private boolean name() {
        int start = at;
        while (at < text.length() && (Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '_')) {
            at++;
        }
        return at > start && tokens.add(new Token(text.substring(start, at), true, start, at, open.size()));
    }

    /** Comments nest. */
    private void skipComment() {
        int depth = 1;
        while (depth > 0 && at < text.length()) {
            if (skip("/*")) {
                depth++;
            } else if (skip("*/")) {
                depth--;
            } else {
                at++;
            }
        }
    }

    private boolean skip(String expected) {
        boolean found = text.startsWith(expected, at);
        at += found ? expected.length() : 0;
        return found;
    }

    private void skipPast(String end) {
        int found = text.indexOf(end, at);
        at = found < 0 ? text.length() : found + end.length();
    }
}
