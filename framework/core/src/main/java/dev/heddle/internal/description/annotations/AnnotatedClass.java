package dev.heddle.internal.description.annotations;

import dev.heddle.Generator;
import dev.heddle.MisuseException;
import dev.heddle.internal.description.LincheckTraits;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.description.Waiting;
import dev.heddle.internal.description.kotlin.SuspendFunctions;
import dev.heddle.vm.internal.host.ClassAnnotations;
import dev.heddle.vm.internal.host.ClassAnnotations.MethodNotes;
import dev.heddle.vm.internal.host.ClassAnnotations.Note;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the operations and invariants of a class, its superclasses and its interfaces. */
public final class AnnotatedClass {
    private static final String HEDDLE = "dev.heddle.";

    private final Class<?> type;
    private final List<ClassAnnotations> hierarchy = new ArrayList<>();
    private final LincheckAnnotations lincheck;
    private final List<Method> operationMethods;

    private AnnotatedClass(Class<?> type) {
        this.type = type;
        collect(type, new HashSet<>());
        lincheck = new LincheckAnnotations(type, hierarchy);
        operationMethods = findOperationMethods(hierarchy);
    }

    /** Also changes fresh settings as Lincheck's annotations on the class ask. */
    public static ObjectTest describe(Class<?> type, Settings settings) {
        AnnotatedClass annotated = new AnnotatedClass(type);
        ObjectTest test = annotated.describe();
        LincheckOptions options = LincheckOptionSources.annotationOn(type, annotated.hierarchy, test);
        if (options != null) {
            options.applyTo(test, settings);
        }
        return test;
    }

    /** Also changes fresh settings as the options ask. As in Lincheck, they replace those of the class's annotations. */
    public static ObjectTest describe(Class<?> type, Object lincheckOptions, Settings settings) {
        ObjectTest test = new AnnotatedClass(type).describe();
        LincheckOptionSources.object(lincheckOptions).applyTo(test, settings);
        return test;
    }

    private void collect(Class<?> at, Set<Class<?>> seen) {
        if (at.getClassLoader() != null && seen.add(at)) {
            hierarchy.add(new ClassAnnotations(at));
            if (at.getSuperclass() != null) {
                collect(at.getSuperclass(), seen);
            }
            for (Class<?> implemented : at.getInterfaces()) {
                collect(implemented, seen);
            }
        }
    }

    private ObjectTest describe() {
        ObjectTest test = new ObjectTest(Target.constructor(type));
        Set<String> declared = new HashSet<>();
        for (ClassAnnotations annotations : hierarchy) {
            LincheckAnnotations.noteUnused(annotations.onClass, test);
            for (MethodNotes method : annotations.onMethods) {
                String signature = method.method().getName()
                        + Arrays.toString(method.method().getParameterTypes());
                LincheckAnnotations.noteUnused(method.notes(), test);
                for (Note note : method.notes()) {
                    if (note.type().equals(HEDDLE + "Operation") && declared.add(signature)) {
                        test.add(operation(method, note));
                        if (note.flag("dual")) {
                            test.markDual(List.of(method.method().getName()));
                        }
                    } else if (LincheckAnnotations.is(note, "Operation") && declared.add(signature)) {
                        test.add(lincheck.operation(method, note));
                    } else if ((note.type().equals(HEDDLE + "Invariant") || LincheckAnnotations.is(note, "Validate"))
                            && declared.add(signature)) {
                        test.addInvariant(
                                method.method().getName(), condition(method.method(), note), note.flag("always"));
                    }
                }
            }
        }
        return test;
    }

    private static Target condition(Method method, Note note) {
        Class<?> type = method.getReturnType();
        // Lincheck's validations fail only by throwing, so whatever else they return means nothing.
        if (note.type().startsWith(HEDDLE) && type != void.class && type != boolean.class && type != Boolean.class) {
            throw new MisuseException("The invariant " + nameOf(method) + " returns a " + type.getSimpleName()
                    + ", which says nothing of whether it holds. Return a boolean, or make it void and throw");
        }
        if (method.getParameterCount() > 0) {
            throw new MisuseException("The invariant " + nameOf(method) + " has parameters. Remove them");
        }
        return targetOf(method);
    }

    static Target targetOf(Method method) {
        return targetOf(method, Waiting.GivingUp.NEVER);
    }

    static Target targetOf(Method method, Waiting.GivingUp givingUp) {
        if (Modifier.isStatic(method.getModifiers())) {
            throw new MisuseException(
                    "The annotated method " + nameOf(method) + " is static. Make it an instance method");
        }
        return SuspendFunctions.targetOf(method, givingUp);
    }

    static String nameOf(Method method) {
        return method.getDeclaringClass().getSimpleName() + "." + method.getName();
    }

    /** The exceptions that an annotation's element lists, and the unchecked ones of the method's throws clause. */
    static List<Class<?>> expected(Method method, List<?> classNames) {
        List<Class<?>> expected = new ArrayList<>();
        for (Object name : classNames) {
            expected.add(load(method.getDeclaringClass(), (String) name));
        }
        for (Class<?> thrown : method.getExceptionTypes()) {
            // A blanket "throws Exception" says nothing about null pointers.
            if (!thrown.isAssignableFrom(RuntimeException.class)) {
                expected.add(thrown);
            }
        }
        return expected;
    }

    static Class<?> load(Class<?> context, String name) {
        try {
            return Class.forName(name, false, context.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new MisuseException("The class " + name + ", which " + context.getName()
                    + " names, is not found. Add it to the class path");
        }
    }

    /** The methods that are marked as operations. */
    private static List<Method> findOperationMethods(List<ClassAnnotations> hierarchy) {
        List<Method> methods = new ArrayList<>();
        for (ClassAnnotations annotations : hierarchy) {
            for (MethodNotes method : annotations.onMethods) {
                for (Note note : method.notes()) {
                    if (note.type().equals(HEDDLE + "Operation")) {
                        methods.add(method.method());
                    }
                }
            }
        }
        return methods;
    }

    private OperationDeclaration operation(MethodNotes notes, Note note) {
        Method method = notes.method();
        List<Generator<?>> generators = new ArrayList<>();
        for (int i = 0; i < SuspendFunctions.parametersOf(method).length; i++) {
            generators.add(ParameterGenerators.of(method, i, notes.parameters().get(i), operationMethods));
        }
        boolean suspends = SuspendFunctions.isOne(method);
        boolean isPrompt = note.flag("promptCancellation");
        Waiting.GivingUp givingUp = Waiting.GivingUp.ofSuspendFunction(note.flag("cancellable") || isPrompt, isPrompt);
        if (!suspends && givingUp != Waiting.GivingUp.NEVER) {
            throw new MisuseException(
                    "The operation " + nameOf(method)
                            + " is no suspend function, so it cannot be cancelled. Declare it with @Operation(interruptible = true)");
        }
        OperationDeclaration operation = new OperationDeclaration(
                method.getName(),
                targetOf(method, givingUp),
                generators,
                note.text("role"),
                note.flag("once"),
                note.flag("blocking") || suspends,
                expected(method, note.list("expected")),
                LincheckTraits.NONE,
                new Waiting(givingUp, suspends && !note.flag("blocking")));
        return note.flag("interruptible") ? operation.interruptible() : operation;
    }
}
