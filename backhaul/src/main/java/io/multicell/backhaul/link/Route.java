package io.multicell.backhaul.link;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The borders that a link's messages pass, in order: the sender's before the link, and the receiver's after it. */
public record Route(List<BorderSide> outward, List<BorderSide> inward) {
    /** @param borders nested or apart. Of two around the same nodes, the earlier is the inner one. */
    static Route of(LinkId link, List<Border> borders) {
        List<BorderSide> outward = new ArrayList<>();
        List<BorderSide> inward = new ArrayList<>();
        borders.stream()
                .filter(border -> border.isCrossedBy(link))
                .sorted(Comparator.comparingInt(border -> border.nodes().size()))
                .forEach(border -> {
                    if (border.nodes().contains(link.from())) {
                        outward.add(border.outward());
                    } else {
                        inward.add(0, border.inward());
                    }
                });
        return new Route(outward, inward);
    }

    public List<BorderSide> all() {
        return Stream.concat(outward.stream(), inward.stream()).toList();
    }
}
