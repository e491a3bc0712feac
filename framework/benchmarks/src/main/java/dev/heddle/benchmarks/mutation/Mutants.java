package dev.heddle.benchmarks.mutation;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The mutants of one object. A class of the JDK is copied from the running one into a package where it can be changed. */
public final class Mutants {
    private static final String COPIES = "mutated/";

    private final Class<?> test;
    private final Class<?> target;

    /** Takes the class that has the operations, and the one to change, which may be the same. */
    public Mutants(Class<?> test, Class<?> target) {
        this.test = test;
        this.target = target;
    }

    /** How many there are. Only methods that the operations may lead to are changed. */
    public int count() throws IOException {
        return mutations(read()).size();
    }

    /** Writes the classes of one mutant into a folder, which must come first on the class path. Returns what was changed. */
    public String write(int index, Path folder) throws IOException {
        List<ClassNode> classes = read();
        Mutation mutation = mutations(classes).get(index);
        mutation.change().run();
        for (ClassNode each : classes) {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            each.accept(writer);
            Path file = folder.resolve(each.name + ".class");
            Files.createDirectories(file.getParent());
            Files.write(file, writer.toByteArray());
        }
        return mutation.kind() + " at line " + mutation.line();
    }

    private List<ClassNode> read() throws IOException {
        String name = Type.getInternalName(target);
        Remapper copies = new Remapper(Opcodes.ASM9) {
            @Override
            public String map(String type) {
                return name.startsWith("java/") && (type.equals(name) || type.startsWith(name + "$"))
                        ? COPIES + type.substring(type.lastIndexOf('/') + 1)
                        : type;
            }
        };
        Set<Class<?>> types = new LinkedHashSet<>(List.of(test, target));
        Stream.of(target.getNestMembers())
                .sorted(Comparator.comparing(Class::getName))
                .forEach(types::add);
        List<ClassNode> classes = new ArrayList<>();
        for (Class<?> type : types) {
            try (InputStream in = Objects.requireNonNull(
                    ClassLoader.getSystemResourceAsStream(Type.getInternalName(type) + ".class"))) {
                ClassNode node = new ClassNode();
                new ClassReader(in).accept(new ClassRemapper(node, copies), 0);
                classes.add(node);
            }
        }
        return classes;
    }

    private List<Mutation> mutations(List<ClassNode> classes) {
        Set<String> called = new HashSet<>();
        Stream.of(test.getMethods())
                .filter(method -> method.getAnnotations().length > 0 && method.getDeclaringClass() != Object.class)
                .forEach(method -> called.add(method.getName() + method.getParameterCount()));
        List<MethodNode> reached = new ArrayList<>();
        for (int known = -1; known < reached.size(); ) {
            known = reached.size();
            for (ClassNode type : classes) {
                for (MethodNode method : type.methods) {
                    // The overloads that take a time-out, and the methods of views and iterators, are no operations.
                    boolean isOwn = !method.desc.contains("TimeUnit")
                            && (!type.name.startsWith(COPIES)
                                    || !type.name.contains("$")
                                    || type.name.endsWith("$Node"));
                    if (isOwn
                            && (called.contains(method.name + method.desc)
                                    || called.contains(method.name + Type.getArgumentCount(method.desc)))
                            && !method.name.equals("<init>")
                            && !reached.contains(method)) {
                        reached.add(method);
                        for (AbstractInsnNode at : method.instructions) {
                            if (at instanceof MethodInsnNode call
                                    && classes.stream().anyMatch(each -> each.name.equals(call.owner))) {
                                called.add(call.name + call.desc);
                            }
                        }
                    }
                }
            }
        }
        return reached.stream().flatMap(method -> Mutation.in(method).stream()).toList();
    }
}
