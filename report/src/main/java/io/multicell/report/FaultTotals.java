package io.multicell.report;

import io.multicell.backhaul.fault.Fault;
import io.multicell.report.Timeline.Bucket;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** One scheme's frames, by the faults that touched them. It grows with the faults and the drops, but not with the frames. */
final class FaultTotals {
    /** The frames that a fault touched, and those of the same drops that none did. */
    record Comparison(Bucket touched, Bucket rest) {}

    private record Touched(Bucket frames, BitSet drops) {
        Touched() {
            this(new Bucket(), new BitSet());
        }

        void add(Touched other) {
            frames.add(other.frames);
            drops.or(other.drops);
        }
    }

    /** By a fault without its end, and then by the end that it had at the time: a live fault or a real outage gets its own late. */
    private final Map<Fault, Map<Fault, Touched>> byFault = new HashMap<>();

    private final Touched byAny = new Touched();
    private final Map<Integer, Bucket> untouchedByDrop = new HashMap<>();

    void add(int drop, List<Fault> faults, Bucket frame) {
        if (faults.isEmpty()) {
            untouchedByDrop.computeIfAbsent(drop, first -> new Bucket()).add(frame);
            return;
        }
        Touched one = new Touched(frame, new BitSet());
        one.drops().set(drop);
        byAny.add(one);
        for (Fault fault : Set.copyOf(faults)) {
            byFault.computeIfAbsent(endless(fault), first -> new HashMap<>())
                    .computeIfAbsent(fault, first -> new Touched())
                    .add(one);
        }
    }

    /**
     * Empty if it touched no frame.
     *
     * @param all the run's faults as they ended, which tell this one's earlier forms from a like fault of another length
     */
    Optional<Comparison> of(Fault fault, List<Fault> all) {
        Touched sum = new Touched();
        byFault.getOrDefault(endless(fault), Map.of()).forEach((form, touched) -> {
            if (form.equals(fault) || (form.endNs() > fault.endNs() && !all.contains(form))) {
                sum.add(touched);
            }
        });
        return compare(sum);
    }

    Optional<Comparison> ofAny() {
        return compare(byAny);
    }

    /** Other drops have other users, so they are left out of the rest. */
    private Optional<Comparison> compare(Touched touched) {
        Bucket rest = new Bucket();
        touched.drops().stream()
                .filter(untouchedByDrop::containsKey)
                .mapToObj(untouchedByDrop::get)
                .forEach(rest::add);
        return touched.drops().isEmpty() ? Optional.empty() : Optional.of(new Comparison(touched.frames(), rest));
    }

    private static Fault endless(Fault fault) {
        return new Fault(fault.atNs(), null, fault.effect(), fault.scheme(), fault.drop());
    }
}
