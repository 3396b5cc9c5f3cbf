package io.multicell.backhaul.link;

import java.util.List;

/** The links before any fault: common conditions, then overrides in order. */
public record BaseLinks(LinkConditions common, List<LinkOverride> overrides) {
    public record LinkOverride(LinkSelector links, LinkChange change) {}

    public LinkConditions of(LinkId link) {
        LinkConditions conditions = common;
        for (LinkOverride override : overrides) {
            if (override.links().matches(link)) {
                conditions = override.change().replacing(conditions);
            }
        }
        return conditions;
    }
}
