package dev.heddle.grader.internal.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Kotlin numbers the lines of an inlined function past the end of the caller's file, and says in a source map (JSR 45)
 * where each was called. This gives them the line of that call, which a student can find.
 */
final class InlinedLines extends ClassVisitor {
    private static final String CALL_SITES = "*S KotlinDebug";
    private static final Pattern MAPPING = Pattern.compile("(?m)^(\\d+)(?:#\\d+)?(?:,(\\d+))?:(\\d+)(?:,(\\d+))?$");

    private record Range(int first, int count, int callSite) {}

    private final List<Range> ranges = new ArrayList<>();

    private InlinedLines(ClassWriter writer) {
        super(Opcodes.ASM9, writer);
    }

    static byte[] atCallSites(byte[] bytes) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(bytes).accept(new InlinedLines(writer), 0);
        return writer.toByteArray();
    }

    @Override
    public void visitSource(String source, @Nullable String map) {
        if (map != null && map.contains(CALL_SITES)) {
            Matcher mapping = MAPPING.matcher(map.substring(map.indexOf(CALL_SITES)));
            while (mapping.find()) {
                ranges.add(new Range(number(mapping, 3), number(mapping, 2) * number(mapping, 4), number(mapping, 1)));
            }
        }
        super.visitSource(source, map);
    }

    private static int number(Matcher mapping, int group) {
        return mapping.group(group) == null ? 1 : Integer.parseInt(mapping.group(group));
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, name, descriptor, signature, thrown)) {
            @Override
            public void visitLineNumber(int line, Label start) {
                super.visitLineNumber(
                        ranges.stream()
                                .filter(range -> line >= range.first() && line < range.first() + range.count())
                                .mapToInt(Range::callSite)
                                .findFirst()
                                .orElse(line),
                        start);
            }
        };
    }
}
