package dev.heddle.history.internal.files;

import dev.heddle.history.internal.Text;
import dev.heddle.history.internal.binding.Exchange;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gives processes their thread numbers: an integer keeps its own, and a name gets the lowest that is free. */
final class Threads {
    /** By order of appearance, since which numbers are free is known only at the end of the file. */
    private final Map<Object, Integer> positions = new LinkedHashMap<>();

    boolean knows(Object process) {
        return positions.containsKey(process);
    }

    /** Returns a number that stands for the process until {@link #renumber}. */
    int add(Object process) {
        return positions.computeIfAbsent(process, unused -> positions.size());
    }

    /** Puts the final numbers into the exchanges, and returns the names that some of them stand for. */
    Map<Integer, String> renumber(List<Exchange> exchanges) {
        Map<Integer, String> names = new HashMap<>();
        int[] numbers = new int[positions.size()];
        int free = 0;
        for (Map.Entry<Object, Integer> process : positions.entrySet()) {
            if (process.getKey() instanceof Integer own) {
                numbers[process.getValue()] = own;
                continue;
            }
            while (knows(free)) {
                free++;
            }
            names.put(free, Text.value(process.getKey()));
            numbers[process.getValue()] = free++;
        }
        exchanges.replaceAll(exchange -> exchange.withThread(numbers[exchange.thread()]));
        return names;
    }
}
