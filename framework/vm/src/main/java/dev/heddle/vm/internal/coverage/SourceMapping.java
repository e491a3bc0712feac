package dev.heddle.vm.internal.coverage;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Hits;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.SourceCoverage;
import dev.heddle.vm.internal.code.Bootstraps;
import dev.heddle.vm.internal.code.Code;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmMethod;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;

/** Finds the subject's methods that ran, and those that they could have called, and sums their hits by source line. */
final class SourceMapping {
    private final Program program;
    private final SubjectClasses classes;
    private final Hits hits;
    private final Set<VmMethod> reached = new HashSet<>();

    SourceMapping(Program program, SubjectClasses classes, Hits hits) {
        this.program = program;
        this.classes = classes;
        this.hits = hits;
    }

    SourceCoverage describe() {
        SourceCoverage own = describe(false);
        // A class without branches only adapts the objects that it holds.
        return own.total().branches() > 0 ? own : describe(true);
    }

    private SourceCoverage describe(boolean withHeld) {
        reached.clear();
        Set<VmClass> entered = new HashSet<>(Set.of(classes.type));
        for (int id : hits.byMethod().keySet()) {
            // Of the class that declares a test, only the lambdas run.
            if (!program.methods[id].name.contains("lambda")) {
                entered.add(program.methods[id].owner);
            }
        }
        for (int id : hits.byMethod().keySet()) {
            if (entered.contains(program.methods[id].owner)) {
                reach(program.methods[id], withHeld);
            }
        }
        Map<String, Frame> places = new TreeMap<>();
        Map<String, Map<Integer, SourceCoverage.Line>> lines = new HashMap<>();
        for (VmMethod method : reached) {
            VmClass owner = method.owner;
            String file = owner.sourceFile() != null ? owner.sourceFile() : ClassNames.simple(owner.name);
            String folder = owner.name.substring(0, owner.name.lastIndexOf('.') + 1);
            if (places.putIfAbsent(folder + file, new Frame(folder + file.replace('.', '_'), "", file, 0, owner.origin))
                    == null) {
                lines.put(folder + file, new TreeMap<>());
            }
            byte[] marks = hits.byMethod().getOrDefault(method.id, new byte[method.code().instructions.length]);
            new MethodLines(method.code(), marks).addTo(Objects.requireNonNull(lines.get(folder + file)));
        }
        List<SourceCoverage.SourceFile> files = new ArrayList<>();
        for (Map.Entry<String, Frame> place : places.entrySet()) {
            files.add(new SourceCoverage.SourceFile(
                    place.getValue(),
                    List.copyOf(
                            Objects.requireNonNull(lines.get(place.getKey())).values())));
        }
        return new SourceCoverage(List.copyOf(files), uncalled());
    }

    private void reach(VmMethod start, boolean withHeld) {
        Deque<VmMethod> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            VmMethod method = open.pop();
            boolean counts = classes.isOwn(method.owner) || (withHeld && classes.isHeld(method.owner));
            boolean hasCode = hits.byMethod().containsKey(method.id)
                    || (method.nativeMethod == null && (method.access & (Modifier.NATIVE | Modifier.ABSTRACT)) == 0);
            if (counts && hasCode && !method.isGenerated() && reached.add(method)) {
                for (Object site : method.code().sites) {
                    addCallees(method.owner, site, open);
                }
            }
        }
    }

    private void addCallees(VmClass caller, @Nullable Object site, Deque<VmMethod> open) {
        if (site instanceof Bootstraps.Site dynamic) {
            for (Object argument : dynamic.arguments()) {
                if (argument instanceof Handle handle) {
                    addCallees(caller, new Code.Member(handle.getOwner(), handle.getName(), handle.getDesc()), open);
                }
            }
        } else if (site instanceof Code.Member member
                && member.descriptor().startsWith("(")
                && (caller.origin == Origin.JDK || !member.owner().startsWith("java/"))) {
            try {
                VmClass type = program.classOf(Program.resolve(caller, member.owner()));
                for (; type != null && classes.isMeasured(type); type = type.superclass) {
                    VmMethod callee = type.declaredMethod(member.name(), member.descriptor());
                    if (callee != null) {
                        open.add(callee);
                        return;
                    }
                }
            } catch (CannotRunException missing) {
                // Code that never ran may name a class that is not there.
            }
        }
    }

    private List<String> uncalled() {
        Set<String> names = new TreeSet<>();
        if (classes.type.origin != Origin.USER || !classes.type.hasHost()) {
            return List.of();
        }
        try {
            for (Method method : classes.type.host().getDeclaredMethods()) {
                boolean isTestCode = method.getName().equals("toString")
                        || Modifier.isStatic(method.getModifiers())
                        || method.isSynthetic()
                        || method.getAnnotations().length > 0;
                if (Modifier.isPublic(method.getModifiers()) && !isTestCode) {
                    names.add(method.getName());
                }
            }
        } catch (LinkageError missing) {
            return List.of();
        }
        for (VmMethod method : reached) {
            if (method.owner == classes.type) {
                names.remove(method.name);
            }
        }
        return List.copyOf(names);
    }
}
