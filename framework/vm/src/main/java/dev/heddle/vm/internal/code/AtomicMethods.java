package dev.heddle.vm.internal.code;

import java.util.Set;

/** The methods of {@code java.util.concurrent} that are documented to take effect at once. Bulk methods and iterators are not. */
final class AtomicMethods {
    private static final String PACKAGE = "java.util.concurrent.";

    private static final Set<String> OF_QUEUES = Set.of(
            "add",
            "offer",
            "put",
            "take",
            "poll",
            "peek",
            "addFirst",
            "addLast",
            "offerFirst",
            "offerLast",
            "putFirst",
            "putLast",
            "takeFirst",
            "takeLast",
            "pollFirst",
            "pollLast");

    private static final Set<String> OF_MAPS =
            Set.of("get", "getOrDefault", "containsKey", "put", "putIfAbsent", "remove", "replace");

    /** A skip list may apply a function more than once, so only the hash map has these. */
    private static final Set<String> COMPUTING = Set.of("compute", "computeIfAbsent", "computeIfPresent", "merge");

    private static final Set<String> OF_FUTURES = Set.of("get", "set", "setException");

    /** A pool accepts or rejects a task, hands it to a worker, retires a worker and shuts down, each at once as far as its users can tell. */
    private static final Set<String> OF_POOLS =
            Set.of("execute", "getTask", "processWorkerExit", "shutdown", "shutdownNow");

    private AtomicMethods() {}

    static boolean has(VmClass owner, String method) {
        if (!owner.name.startsWith(PACKAGE)) {
            return false;
        }
        return switch (owner.name.substring(PACKAGE.length())) {
            case "LinkedBlockingQueue",
                    "ArrayBlockingQueue",
                    "PriorityBlockingQueue",
                    "LinkedBlockingDeque",
                    "SynchronousQueue",
                    "ConcurrentLinkedQueue" -> OF_QUEUES.contains(method);
            case "ConcurrentHashMap" -> OF_MAPS.contains(method) || COMPUTING.contains(method);
            case "ConcurrentSkipListMap" -> OF_MAPS.contains(method);
            case "FutureTask" -> OF_FUTURES.contains(method);
            case "ThreadPoolExecutor" -> OF_POOLS.contains(method);
            default -> false;
        };
    }

    /** Whether one of those calls the method for work that is no part of its own effect: a task, or what a subclass does when one is done. */
    static boolean isHook(VmClass owner, String method) {
        return (method.equals("done") || method.equals("run")) && owner.name.startsWith(PACKAGE);
    }
}
