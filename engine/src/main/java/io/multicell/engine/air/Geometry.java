package io.multicell.engine.air;

import io.multicell.engine.propagation.LargeScale;
import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.Sites;
import java.util.List;

/** Where cells and users stand in one drop, and what holds for each link all through it. A channel model draws it. */
public final class Geometry {
    private final Sites sites;
    private final List<Position> users;
    private final LargeScale[][] links;

    /** @param links [user][cell] */
    Geometry(Sites sites, List<Position> users, LargeScale[][] links) {
        this.sites = sites;
        this.users = users;
        this.links = links;
    }

    /** Where the cell's antennas stand. */
    public Position ofCell(int cell) {
        return sites.ofCell(cell);
    }

    public Position ofUser(int user) {
        return users.get(user);
    }

    LargeScale link(int cell, int user) {
        return links[user][cell];
    }
}
