package dev.heddle.grader.internal.compile;

import dev.heddle.grader.internal.compile.KotlinTokens.Token;
import dev.heddle.grader.internal.submission.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Outlines a Kotlin file from its outermost tokens. That needs no compiler, and works on a file that does not compile. */
final class KotlinOutline {
    private static final Set<String> TYPES = Set.of("class", "interface", "object");
    private static final Set<String> MEMBERS = Set.of("fun", "val", "var", "typealias");
    private static final Set<String> AFTER_A_NAME = Set.of("(", ":", "=", "by", "get");

    private final Source source;
    private final List<Token> tokens = new ArrayList<>();
    private final Set<String> mentions = new HashSet<>(Set.of(Outline.OPERATORS));
    private final List<Outline.Declared> types = new ArrayList<>();
    private final Set<String> members = new HashSet<>();

    private KotlinOutline(Source source) {
        this.source = source;
        int angles = 0;
        boolean inHeader = false;
        for (Token token : KotlinTokens.of(source.text())) {
            String text = token.text();
            if (token.isName()) {
                mentions.add(text);
            }
            if (token.depth() > 0) {
                continue;
            }
            // Up to a declaration's body, angle brackets hold types and are no comparisons.
            inHeader = TYPES.contains(text) || MEMBERS.contains(text) || (inHeader && !"={".contains(text));
            angles = !inHeader ? 0 : text.equals("<") ? angles + 1 : angles;
            if (angles == 0) {
                tokens.add(token);
            } else if (text.equals(">")) {
                angles--;
            }
        }
    }

    static Outline of(Source source) {
        return new KotlinOutline(source).outline();
    }

    private Outline outline() {
        Set<String> modifiers = new HashSet<>();
        for (int at = 0; at < tokens.size(); at++) {
            String word = textAt(at);
            if (startsType(at)) {
                boolean concrete =
                        !word.equals("interface") && !modifiers.contains("abstract") && !modifiers.contains("sealed");
                types.add(new Outline.Declared(textAt(at + 1), concrete, parents(at + 2)));
            } else if (MEMBERS.contains(word)
                    && !textAt(at + 1).equals("interface")
                    && !modifiers.contains("private")) {
                addMember(modifiers.contains("operator") ? Outline.OPERATORS : memberName(at + 1));
            }
            if (tokens.get(at).isName() && !TYPES.contains(word) && !MEMBERS.contains(word)) {
                modifiers.add(word);
            } else {
                modifiers.clear();
            }
        }
        return withPackage();
    }

    private boolean startsType(int at) {
        return TYPES.contains(textAt(at)) && !textAt(at - 1).equals("::") && isName(at + 1);
    }

    private List<String> parents(int from) {
        List<String> parents = new ArrayList<>();
        for (int at = from; at < tokens.size() && !endsHeader(at); at++) {
            if (textAt(at).equals(":") || textAt(at).equals(",")) {
                parents.add(textAt(lastOfName(at + 1)));
            }
        }
        return parents;
    }

    private boolean endsHeader(int at) {
        return textAt(at).equals("{") || textAt(at).equals("where") || startsType(at) || MEMBERS.contains(textAt(at));
    }

    /** It comes after the receiver, if there is one. */
    private String memberName(int from) {
        int at = from;
        while (at + 1 < tokens.size()
                && !endsHeader(at + 1)
                && !(isName(at) && AFTER_A_NAME.contains(textAt(at + 1)))) {
            at++;
        }
        return textAt(at);
    }

    /** Java finds a file's members in a class that is named for the file. */
    private void addMember(String name) {
        String stem = source.stem().replaceAll("[^\\p{L}\\p{N}]", "_");
        if (!name.equals("main") && !stem.isEmpty()) {
            members.add(name);
            members.add(Character.toUpperCase(stem.charAt(0)) + stem.substring(1) + "Kt");
        }
    }

    private Outline withPackage() {
        int at = 0;
        while (textAt(at).equals("@") && textAt(at + 1).equals("file")) {
            at = textAt(at + 3).equals("[") ? at + 5 : lastOfName(at + 3) + 1;
            at += textAt(at).equals("(") ? 2 : 0;
        }
        StringBuilder name = new StringBuilder();
        int start = at < tokens.size() ? tokens.get(at).start() : 0;
        int end = start;
        if (textAt(at).equals("package") && isName(at + 1)) {
            int last = lastOfName(at + 1);
            tokens.subList(at + 1, last + 1).forEach(token -> name.append(token.text()));
            end = tokens.get(textAt(last + 1).equals(";") ? last + 1 : last).end();
        }
        return new Outline(source, name.toString(), start, end, types, members, mentions, "");
    }

    /** The index of the last word of a name with dots. */
    private int lastOfName(int first) {
        int at = first;
        while (textAt(at + 1).equals(".") && isName(at + 2)) {
            at += 2;
        }
        return at;
    }

    private boolean isName(int at) {
        return at < tokens.size() && tokens.get(at).isName();
    }

    private String textAt(int at) {
        return at >= 0 && at < tokens.size() ? tokens.get(at).text() : "";
    }
}
