package io.multicell.backhaul.meter;

import io.multicell.backhaul.link.BorderSide;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.link.LinkId;
import io.multicell.proto.wire.Kind;
import io.multicell.proto.wire.Share;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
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

    private static final List<Kind> EACH_FRAME =
            List.of(Kind.KIND_CSI, Kind.KIND_SYMBOLS, Kind.KIND_DECISION, Kind.KIND_PEER);

    private static final Tally NOTHING = new Tally();

    private record LinkAndKind(LinkId link, Kind kind) implements Comparable<LinkAndKind> {
        @Override
        public int compareTo(LinkAndKind other) {
            int byLink = link.compareTo(other.link);
            return byLink != 0 ? byLink : kind.compareTo(other.kind);
        }
    }

    private record SideAndKind(BorderSide side, Kind kind) {}

    /** The same messages as the links have, so they add to no total. */
    private final Map<SideAndKind, Tally> borders = new HashMap<>();

    private final SortedMap<LinkAndKind, Tally> links = new TreeMap<>();
    /** Over all links. */
    private final Map<Kind, Tally> kinds = new EnumMap<>(Kind.class);

    private final List<Passage> passages = new ArrayList<>();

    /** The kind's name in results. */
    public static String label(Kind kind) {
        return kind.name().substring("KIND_".length()).toLowerCase(Locale.ROOT);
    }

    public Tally of(Hop hop, Kind kind) {
        return hop instanceof BorderSide side
                ? borders.getOrDefault(new SideAndKind(side, kind), NOTHING)
                : links.getOrDefault(new LinkAndKind((LinkId) hop, kind), NOTHING);
    }

    /** Of every kind, for counts and times of messages: a report is taken once, so its symbols' bits are missing. */
    public Tally messagesOf(Hop hop) {
        Tally sum = new Tally();
        KINDS.stream().filter(kind -> kind != Kind.KIND_SYMBOLS).forEach(kind -> sum.add(of(hop, kind)));
        return sum;
    }

    /** The sum over all links. */
    public Tally of(Kind kind) {
        return kinds.getOrDefault(kind, NOTHING);
    }

    /** The sum over some links. */
    public Tally over(Predicate<LinkId> chosen, Kind kind) {
        Tally sum = new Tally();
        links.forEach((key, tally) -> {
            if (key.kind() == kind && chosen.test(key.link())) {
                sum.add(tally);
            }
        });
        return sum;
    }

    public long payloadBits() {
        return sum(Tally::payloadBits);
    }

    /** Of every kind, over some links. */
    public long payloadBits(Collection<LinkId> chosen) {
        long bits = 0;
        for (LinkId link : chosen) {
            for (Kind kind : KINDS) {
                bits += of(link, kind).payloadBits();
            }
        }
        return bits;
    }

    public long messageBytes() {
        return sum(Tally::messageBytes);
    }

    /** The message bytes of one link's reports, decisions and peer messages. */
    public long frameBytes(LinkId link) {
        return EACH_FRAME.stream()
                .mapToLong(kind -> of(link, kind).messageBytes())
                .sum();
    }

    /** The payload of the same. */
    public long framePayloadBits(LinkId link) {
        return EACH_FRAME.stream()
                .mapToLong(kind -> of(link, kind).payloadBits())
                .sum();
    }

    /** Sums a count of messages over all links and kinds, taking each report once. */
    public long messages(ToLongFunction<Tally> count) {
        return sum(count) - count.applyAsLong(of(Kind.KIND_SYMBOLS));
    }

    private long sum(ToLongFunction<Tally> amount) {
        long sum = 0;
        for (Tally tally : kinds.values()) {
            sum += amount.applyAsLong(tally);
        }
        return sum;
    }

    /** Of one frame's book, cluster by cluster in the order in which they ended. A sum of books keeps none, so that it stays small. */
    public List<Passage> passages() {
        return passages;
    }

    void countSent(LinkId link, Share share, int duplicates) {
        open(new LinkAndKind(link, share.getKind())).countSent(share, duplicates);
        open(share.getKind()).countSent(share, duplicates);
    }

    void count(Passage passage) {
        passages.add(passage);
        for (Share share : passage.message().shares()) {
            open(new LinkAndKind(passage.message().link(), share.getKind())).countEnd(passage);
            open(share.getKind()).countEnd(passage);
        }
    }

    /** One frame's book for a network, from those of its clusters. */
    public static Traffic ofClusters(List<Traffic> books) {
        if (books.size() == 1) {
            return books.get(0);
        }
        Traffic whole = new Traffic();
        for (Traffic book : books) {
            whole.add(book);
            whole.passages.addAll(book.passages);
        }
        return whole;
    }

    public void add(Traffic other) {
        other.links.forEach((key, tally) -> open(key).add(tally));
        other.borders.forEach((key, tally) -> open(key.side(), key.kind()).add(tally));
        other.kinds.forEach((kind, tally) -> open(kind).add(tally));
    }

    Tally open(BorderSide side, Kind kind) {
        return borders.computeIfAbsent(new SideAndKind(side, kind), same -> new Tally());
    }

    private Tally open(LinkAndKind key) {
        return links.computeIfAbsent(key, same -> new Tally());
    }

    private Tally open(Kind kind) {
        return kinds.computeIfAbsent(kind, same -> new Tally());
    }
}
