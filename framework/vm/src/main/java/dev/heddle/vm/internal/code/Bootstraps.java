package dev.heddle.vm.internal.code;

import static org.objectweb.asm.Opcodes.*;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.code.Adapters.Target;
import dev.heddle.vm.internal.code.ClassFile.Declaration;
import java.io.Serializable;
import java.lang.invoke.LambdaMetafactory;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Links {@code invokedynamic}: each known bootstrap becomes a static method written for the call site. */
public final class Bootstraps {
    public record Site(String name, String descriptor, Handle bootstrap, List<Object> arguments) {}

    private Bootstraps() {}

    public static VmMethod link(VmClass caller, Site site) {
        VmMethod.Body body = switch (site.bootstrap().getOwner()) {
            case "java/lang/invoke/LambdaMetafactory" -> new NewLambda(lambdaClass(caller, site));
            case "java/lang/invoke/StringConcatFactory" -> new Concatenation(site);
            case "java/lang/runtime/ObjectMethods" -> new RecordMethod(site);
            case "java/lang/runtime/SwitchBootstraps" -> new PatternSwitch(site);
            default ->
                throw CannotRunException.unsupported("The invokedynamic bootstrap "
                        + site.bootstrap().getOwner().replace('/', '.') + "."
                        + site.bootstrap().getName() + " is not modelled");
        };
        return caller.generate(site.name(), site.descriptor(), body);
    }

    private static VmClass lambdaClass(VmClass caller, Site site) {
        List<Object> arguments = site.arguments();
        List<Class<?>> interfaces = new ArrayList<>();
        interfaces.add(
                Program.resolve(caller, Type.getReturnType(site.descriptor()).getInternalName()));
        List<Type> signatures = new ArrayList<>(List.of((Type) arguments.get(0)));
        if (arguments.size() > 3) {
            int flags = (Integer) arguments.get(3);
            int at = 4;
            if ((flags & LambdaMetafactory.FLAG_MARKERS) != 0) {
                for (int left = (Integer) arguments.get(at++); left > 0; left--) {
                    interfaces.add(Program.resolve(caller, ((Type) arguments.get(at++)).getInternalName()));
                }
            }
            if ((flags & LambdaMetafactory.FLAG_BRIDGES) != 0) {
                for (int left = (Integer) arguments.get(at++); left > 0; left--) {
                    signatures.add((Type) arguments.get(at++));
                }
            }
            if ((flags & LambdaMetafactory.FLAG_SERIALIZABLE) != 0 && !interfaces.contains(Serializable.class)) {
                interfaces.add(Serializable.class);
            }
        }
        List<Declaration> captured = new ArrayList<>();
        for (Type type : Type.getArgumentTypes(site.descriptor())) {
            captured.add(new Declaration("arg$" + (captured.size() + 1), type.getDescriptor(), Modifier.FINAL));
        }
        Program program = caller.program;
        VmClass lambda = new VmClass(
                program,
                new VmClass.Shape(
                        caller.name + "$$Lambda",
                        null,
                        caller.origin,
                        program.classOf(Object.class),
                        interfaces,
                        captured,
                        null),
                false);
        Target target = targetOf(caller, (Handle) arguments.get(1));
        for (Type signature : signatures) {
            String descriptor = signature.getDescriptor();
            // The caller owns the method, so that the names in it resolve as the caller's do.
            lambda.declare(new VmMethod(
                    caller,
                    site.name(),
                    descriptor,
                    Modifier.PUBLIC,
                    new Adapters.Forwarding(target, List.of(lambda.fields), descriptor, 1)));
        }
        return lambda;
    }

    private static Target targetOf(VmClass caller, Handle handle) {
        VmClass owner = caller.program.classOf(Program.resolve(caller, handle.getOwner()));
        return Target.ofHandle(handle.getTag(), Resolution.method(owner, handle.getName(), handle.getDesc()));
    }

    private record NewLambda(VmClass lambda) implements VmMethod.Body {
        @Override
        public void write(MethodVisitor code) {
            // A lambda that captures nothing is one object, and code may rely on that by comparing it.
            Linked.emit(code, lambda.fields.length == 0 ? LDC : NEW, lambda);
            int slot = 0;
            for (VmField field : lambda.fields) {
                Type type = Type.getType(field.descriptor);
                code.visitInsn(DUP);
                code.visitVarInsn(type.getOpcode(ILOAD), slot);
                Linked.emit(code, PUTFIELD, field);
                slot += type.getSize();
            }
            code.visitInsn(ARETURN);
        }
    }
}
