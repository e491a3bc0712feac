package dev.heddle.vm.internal.host;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A class's annotations, read from its class file. Unlike reflection, that keeps the order of the methods, works when
 * the annotation types are not on the class path, and spins no proxy classes at start-up.
 */
public final class ClassAnnotations extends ClassVisitor {
    /**
     * An annotation with the elements that were written out.
     *
     * @param values a class or an enum constant as its name, an array as a list, an annotation as a {@code Note}
     */
    public record Note(String type, Map<String, Object> values) {
        public String text(String element) {
            return (String) values.getOrDefault(element, "");
        }

        public boolean flag(String element) {
            return Boolean.TRUE.equals(values.get(element));
        }

        public List<?> list(String element) {
            return (List<?>) values.getOrDefault(element, List.of());
        }
    }

    public record MethodNotes(Method method, List<Note> notes, List<List<Note>> parameters) {}

    public final List<Note> onClass = new ArrayList<>();

    /** In the order of the class file, which is that of the source. Bridge methods are left out. */
    public final List<MethodNotes> onMethods = new ArrayList<>();

    private final Map<String, Method> methods = new HashMap<>();

    public ClassAnnotations(Class<?> type) {
        super(Opcodes.ASM9);
        byte[] bytes = ClassFiles.of(type);
        if (bytes != null) {
            for (Method method : type.getDeclaredMethods()) {
                methods.put(method.getName() + Type.getMethodDescriptor(method), method);
            }
            new ClassReader(bytes).accept(this, ClassReader.SKIP_CODE);
        }
    }

    @Override
    public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        return read(descriptor, onClass);
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        Method method = methods.get(name + descriptor);
        if (method == null || method.isBridge()) {
            return null;
        }
        MethodNotes notes = new MethodNotes(method, new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < method.getParameterCount(); i++) {
            notes.parameters().add(new ArrayList<>());
        }
        onMethods.add(notes);
        return new MethodVisitor(Opcodes.ASM9) {
            @Override
            public AnnotationVisitor visitAnnotation(String type, boolean visible) {
                return read(type, notes.notes());
            }

            @Override
            public AnnotationVisitor visitParameterAnnotation(int parameter, String type, boolean visible) {
                return read(type, notes.parameters().get(parameter));
            }
        };
    }

    private static AnnotationVisitor read(String descriptor, List<? super Note> into) {
        Note note = new Note(Type.getType(descriptor).getClassName(), new LinkedHashMap<>());
        into.add(note);
        return new Elements(note.values(), new ArrayList<>());
    }

    /** Collects named elements in a map, and the unnamed ones of an array in a list. */
    private static final class Elements extends AnnotationVisitor {
        private final Map<String, Object> named;
        private final List<Object> unnamed;

        Elements(Map<String, Object> named, List<Object> unnamed) {
            super(Opcodes.ASM9);
            this.named = named;
            this.unnamed = unnamed;
        }

        @Override
        public void visit(@Nullable String name, Object value) {
            Object plain = value instanceof Type type ? type.getClassName() : value;
            if (name == null) {
                unnamed.add(plain);
            } else {
                named.put(name, plain);
            }
        }

        @Override
        public void visitEnum(@Nullable String name, String descriptor, String value) {
            visit(name, value);
        }

        @Override
        public AnnotationVisitor visitAnnotation(@Nullable String name, String descriptor) {
            List<Object> one = new ArrayList<>();
            AnnotationVisitor visitor = read(descriptor, one);
            visit(name, one.get(0));
            return visitor;
        }

        @Override
        public AnnotationVisitor visitArray(@Nullable String name) {
            List<Object> elements = new ArrayList<>();
            visit(name, elements);
            return new Elements(new HashMap<>(), elements);
        }
    }
}
