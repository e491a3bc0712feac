package dev.heddle.grader.internal.confinement;

import dev.heddle.Functions;
import dev.heddle.grader.internal.assembly.Build;
import dev.heddle.vm.internal.code.VmClass;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Loads a build as it was compiled, so that its code can run on the host. Only stress uses it as it is. */
public class BuildLoader extends ClassLoader {
    final Build build;

    private final Map<String, byte[]> factories = new HashMap<>();

    public BuildLoader(Build build, LibraryLoader libraries) {
        super(libraries);
        this.build = build;
    }

    /** What the JVM gets of a class. */
    byte[] forHost(String name, byte[] compiled) {
        return compiled;
    }

    /** What the machine gets of a class: it reads class files as resources. */
    byte[] forMachine(byte[] compiled) {
        return compiled;
    }

    private synchronized byte @Nullable [] compiled(String name) {
        return build.submitted().getOrDefault(name, build.teachers().getOrDefault(name, factories.get(name)));
    }

    @Override
    protected final Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] compiled = compiled(name);
        if (compiled == null) {
            throw new ClassNotFoundException(name);
        }
        byte[] bytes = forHost(name, compiled);
        return defineClass(name, bytes, 0, bytes.length);
    }

    @Override
    public final @Nullable InputStream getResourceAsStream(String path) {
        byte[] compiled = compiled(path.replaceFirst("\\.class$", "").replace('/', '.'));
        return compiled == null ? null : new ByteArrayInputStream(forMachine(compiled));
    }

    public final Class<?> subject() throws ClassNotFoundException {
        return loadClass(build.className());
    }

    /** Makes a factory that passes a number to the subject's constructor. A lambda of the grader's could not name it. */
    public final synchronized Functions.Factory<?> factory(int argument) throws ReflectiveOperationException {
        String name = build.className() + "$" + VmClass.ADDED_PREFIX + "Factory" + argument;
        factories.put(name, factoryClass(name.replace('.', '/'), argument));
        return (Functions.Factory<?>) loadClass(name).getConstructor().newInstance();
    }

    private byte[] factoryClass(String name, int argument) {
        String subject = build.className().replace('.', '/');
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, name, null, "java/lang/Object", new String[] {
            Type.getInternalName(Functions.Factory.class)
        });
        MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        code = writer.visitMethod(Opcodes.ACC_PUBLIC, "create", "()Ljava/lang/Object;", null, null);
        code.visitTypeInsn(Opcodes.NEW, subject);
        code.visitInsn(Opcodes.DUP);
        code.visitLdcInsn(argument);
        code.visitMethodInsn(Opcodes.INVOKESPECIAL, subject, "<init>", "(I)V", false);
        code.visitInsn(Opcodes.ARETURN);
        code.visitMaxs(0, 0);
        return writer.toByteArray();
    }
}
