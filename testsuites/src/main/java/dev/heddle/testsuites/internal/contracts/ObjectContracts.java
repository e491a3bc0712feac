package dev.heddle.testsuites.internal.contracts;

import static dev.heddle.testsuites.internal.contracts.Argument.ELEMENT;
import static dev.heddle.testsuites.internal.contracts.Argument.KEY;
import static dev.heddle.testsuites.internal.contracts.Argument.PROCESS;
import static dev.heddle.testsuites.internal.contracts.Argument.VALUE;

import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.history.Specs;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Stream;

/** The operations of each kind of object, and the names that their methods go by. */
final class ObjectContracts {
    private ObjectContracts() {}

    static ObjectCheck<Object> queue(Binding queue) {
        int capacity = queue.candidate.capacity();
        Method insert = queue.need("offer", List.of("offer", "enqueue", "enq", "add", "put", "push"), ELEMENT);
        Method remove = queue.need("poll", List.of("poll", "dequeue", "deq", "remove", "take", "pop"));
        queue.learnEmpty(remove);
        queue.want("peek", List.of("peek")).ifPresent(queue::learnEmpty);
        List<Method> inserts = new ArrayList<>(List.of(insert));
        for (Method take : queue.wantEach("poll", List.of("take"))) {
            queue.learnEmpty(take);
            queue.mayWait(take);
        }
        for (Method put : queue.wantEach("offer", List.of("put"), ELEMENT)) {
            inserts.add(put);
            queue.mayWait(put);
        }
        for (Method each : capacity == Candidate.UNBOUNDED ? List.<Method>of() : inserts) {
            queue.learnFull(each, capacity);
        }
        return queue.against(Specs.queue(capacity));
    }

    static ObjectCheck<Object> stack(Binding stack) {
        stack.need("push", List.of("push"), ELEMENT);
        stack.learnEmpty(stack.need("pop", List.of("pop", "tryPop", "poll")));
        stack.wantEach("pop", List.of("tryPop")).forEach(stack::learnEmpty);
        for (Method take : stack.wantEach("pop", List.of("take"))) {
            stack.learnEmpty(take);
            stack.mayWait(take);
        }
        stack.want("peek", List.of("peek", "top")).ifPresent(stack::learnEmpty);
        return stack.against(Specs.stack());
    }

    static ObjectCheck<Object> set(Binding set) {
        set.need("add", List.of("add", "insert"), KEY);
        set.want("remove", List.of("remove", "delete"), KEY);
        set.need("contains", List.of("contains", "member"), KEY);
        return set.against(Specs.set());
    }

    static ObjectCheck<Object> map(Binding map) {
        Method put = map.need("put", List.of("put"), KEY, ELEMENT);
        if (put.getReturnType() == boolean.class) {
            throw new MisuseException(
                    "The map's put returns a boolean, which may mean several things. Let it return the"
                            + " old value or nothing, or declare the operations yourself with Heddle.test");
        }
        map.learnEmpty(put);
        map.learnEmpty(map.need("get", List.of("get", "lookup"), KEY));
        map.want("remove", List.of("remove", "delete"), KEY).ifPresent(remove -> {
            if (remove.getReturnType() == boolean.class) {
                map.mean(remove, "delete");
            } else {
                map.learnEmpty(remove);
            }
        });
        map.want("containsKey", List.of("containsKey"), KEY);
        map.want("putIfAbsent", List.of("putIfAbsent"), KEY, ELEMENT).ifPresent(map::learnEmpty);
        map.want("replace", List.of("replace"), KEY, ELEMENT).ifPresent(map::learnEmpty);
        return map.against(Specs.map());
    }

    static ObjectCheck<Object> register(Binding register) {
        Method read = access(register, "read", "get");
        List<String> writes = new ArrayList<>();
        writes.add(access(register, "write", "set", VALUE).getName());
        register.want("swap", List.of("swap", "getAndSet"), VALUE).ifPresent(swap -> writes.add(swap.getName()));
        register.want("cas", List.of("compareAndSet", "cas"), VALUE, VALUE).ifPresent(cas -> writes.add(cas.getName()));
        ObjectCheck<Object> check = register.against(Specs.register(register.initial(read)));
        check = register.candidate.oneReader() ? check.role("reader", read.getName()) : check;
        return register.candidate.oneWriter() ? check.role("writer", writes.toArray(new String[0])) : check;
    }

    /** Under its own name, a read or write may take the caller's id first. Under the JDK's, that would be an array's index. */
    private static Method access(Binding register, String name, String jdkName, Argument... value) {
        List<String> names = List.of(name, jdkName);
        Argument[] withProcess =
                Stream.concat(Stream.of(PROCESS), Stream.of(value)).toArray(Argument[]::new);
        if (register.find(names, value) != null || register.find(List.of(name), withProcess) == null) {
            return register.need(name, names, value);
        }
        Method method = register.need(name, List.of(name), withProcess);
        register.hideProcess(method);
        return method;
    }

    static ObjectCheck<Object> snapshot(Binding snapshot) {
        Method update = snapshot.need("update", List.of("update"), PROCESS, Argument.TAG);
        Method scan = snapshot.need("scan", List.of("scan", "snapshot"));
        Object first = snapshot.initial(scan);
        if (!(first instanceof List<?> view) || new HashSet<>(view).size() != 1) {
            throw new MisuseException("The first " + scan.getName() + " of a new snapshot returns " + first
                    + ". It must return a list or an array with the same initial value for each process");
        }
        snapshot.refuseLiveView(scan, update);
        return snapshot.against(Specs.snapshot(view.size(), view.get(0))).threads(view.size());
    }
}
