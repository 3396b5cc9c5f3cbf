package io.multicell.backhaul.link;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A site, whose name stands for its sectors and any controller that stands there. The scenario says which those are. */
public record SiteId(int index) implements Comparable<SiteId> {
    private static final Pattern NAME = Pattern.compile("site-(\\d{1,2})");

    /** The site of this name, if a scenario can have it. */
    public static Optional<SiteId> parse(String name) {
        Matcher named = NAME.matcher(name);
        return named.matches()
                ? Optional.of(new SiteId(Integer.parseInt(named.group(1))))
                        .filter(site -> site.index < NodeId.MAX_CELLS)
                : Optional.empty();
    }

    @Override
    public int compareTo(SiteId other) {
        return Integer.compare(index, other.index);
    }

    @Override
    public String toString() {
        return "site-" + index;
    }
}
