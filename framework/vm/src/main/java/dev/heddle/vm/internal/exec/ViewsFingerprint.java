package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.heap.Fingerprinter;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.List;

/** Adds the records and views to a fingerprint, numbered by what they are of, so that neither bits nor garbage show. */
final class ViewsFingerprint {
    private final Heap heap;
    private final Fingerprinter fingerprinter;
    private final List<MemoryRecord> numbered = new ArrayList<>();

    ViewsFingerprint(Heap heap, Fingerprinter fingerprinter) {
        this.heap = heap;
        this.fingerprinter = fingerprinter;
    }

    /** Comes after the fingerprinter has finished with the heap. */
    @NotInlined
    void add(Views views) {
        Hasher hasher = fingerprinter.hasher;
        for (int thread = 0; thread < views.flags.length; thread++) {
            if (views.flags[thread] != 0 && views.used != 0) {
                hasher.add((long) thread << 8 | views.flags[thread]);
            }
        }
        number(views, hasher);
        if (numbered.isEmpty()) {
            return;
        }
        for (MemoryRecord record : numbered) {
            hasher.add(renumbered(record.oldView));
        }
        for (long view : views.global) {
            hasher.add(renumbered(view));
        }
        long sum = 0;
        for (int at = 0; at < views.threads.length; at++) {
            sum += term(at, views.threads[at]);
        }
        hasher.add(sum);
        sum = 0;
        for (int at = 0; at < views.heads.length; at += 2) {
            int name = fingerprinter.knownNameOf((int) (views.heads[at] >> 32));
            sum += name == 0 ? 0 : term((long) name << 32 | (int) views.heads[at], views.heads[at + 1]);
        }
        hasher.add(sum);
    }

    private long term(long place, long view) {
        long bits = renumbered(view);
        return bits == 0 ? 0 : Hasher.scramble(Hasher.scramble(place + 1) + bits);
    }

    private long renumbered(long view) {
        long bits = 0;
        for (int number = 0; view != 0 && number < numbered.size(); number++) {
            bits |= (view & numbered.get(number).bit) != 0 ? 1L << number : 0;
        }
        return bits;
    }

    /** Old values are roots, and may lead to objects that have records of their own. */
    private void number(Views views, Hasher hasher) {
        numbered.clear();
        long left = views.used;
        for (int from = 0, before = -1; before < from; before = from, from = numbered.size()) {
            for (MemoryRecord record : views.records) {
                if ((left & record.bit) != 0 && keyOf(record) != 0) {
                    left &= ~record.bit;
                    int at = numbered.size();
                    while (at > from && keyOf(numbered.get(at - 1)) > keyOf(record)) {
                        at--;
                    }
                    numbered.add(at, record);
                }
            }
            for (MemoryRecord record : numbered.subList(from, numbered.size())) {
                addContent(record, hasher);
            }
            fingerprinter.finish();
        }
    }

    /** 0 for a record of garbage. */
    private long keyOf(MemoryRecord record) {
        return switch (record.kind) {
            case SECTION -> 1;
            case LOST -> 2;
            case PUBLICATION -> {
                long sum = 0;
                for (int object : record.published) {
                    int name = fingerprinter.knownNameOf(object);
                    sum += name == 0 ? 0 : Hasher.scramble(name);
                }
                yield sum;
            }
            case WRITE, READ -> {
                int name = fingerprinter.knownNameOf(record.object);
                yield name == 0
                        ? 0
                        : Hasher.scramble((long) name << 32 | record.slot)
                                + (record.kind == MemoryRecord.Kind.READ ? 1L + record.thread : 0);
            }
        };
    }

    private void addContent(MemoryRecord record, Hasher hasher) {
        hasher.add(keyOf(record));
        hasher.add((record.hasValue ? 1 : 0)
                | (record.isUpdate ? 2 : 0)
                | (record.isDeliverable ? 4 : 0)
                | (record.canRace ? 8 : 0));
        if (record.hasValue && heap.kindOf(record.object, record.slot) == 'L') {
            fingerprinter.addReference((int) record.oldValue);
        } else if (record.hasValue) {
            hasher.add(record.oldValue);
        }
    }
}
