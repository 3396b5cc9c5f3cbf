package io.multicell.backhaul.meter;

import io.multicell.backhaul.link.LinkId;
import io.multicell.proto.wire.Kind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Tallies by directed link and kind. A report with symbols is one message that shows under two kinds. */
public final class Traffic {
    public static final List<Kind> KINDS = List.of(
            Kind.KIND_CSI,
            Kind.KIND_SYMBOLS,
            Kind.KIND_STATISTICS,
            Kind.KIND_DECISION,
            Kind.KIND_CONTROL,
            Kind.KIND_PEER);

    private final SortedMap<LinkId, Map<Kind, Tally>> links = new TreeMap<>();
    private final List<Passage> passages = new ArrayList<>();

    /** The kind's name in results. */
    public static String label(Kind kind) {
        return kind.name().substring("KIND_".length()).toLowerCase(Locale.ROOT);
    }

    public Tally of(LinkId link, Kind kind) {
        return links.computeIfAbsent(link, key -> new EnumMap<>(Kind.class)).computeIfAbsent(kind, key -> new Tally());
    }

    /** The sum over all links. */
    public Tally of(Kind kind) {
        return over(link -> true, kind);
    }

    /** The sum over some links. */
    public Tally over(Predicate<LinkId> chosen, Kind kind) {
        Tally sum = new Tally();
        links.forEach((link, kinds) -> {
            if (chosen.test(link)) {
                sum.add(kinds.getOrDefault(kind, new Tally()));
            }
        });
        return sum;
    }

    public long payloadBits() {
        return KINDS.stream().mapToLong(kind -> of(kind).payloadBits()).sum();
    }

    public long messageBytes() {
        return KINDS.stream().mapToLong(kind -> of(kind).messageBytes()).sum();
    }

    /** Sums a count of messages over all links and kinds, taking each report once. */
    public long messages(ToLongFunction<Tally> count) {
        return KINDS.stream()
                .filter(kind -> kind != Kind.KIND_SYMBOLS)
                .mapToLong(kind -> count.applyAsLong(of(kind)))
                .sum();
    }

    /** Of one frame's book, in the order in which they ended. A sum of books keeps none, so that it stays small. */
    public List<Passage> passages() {
        return passages;
    }

    void count(Passage passage) {
        passages.add(passage);
        passage.message()
                .shares()
                .forEach(share -> of(passage.message().link(), share.getKind()).countEnd(passage));
    }

    public void add(Traffic other) {
        other.links.forEach(
                (link, kinds) -> kinds.forEach((kind, tally) -> of(link, kind).add(tally)));
    }
}
