package io.multicell.engine.air;

import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.Sites;
import java.util.List;

/** Where cells and users stand in one drop, and what holds for each link all through it. A channel model draws it. */
public final class Geometry {
    /**
     * The large-scale terms from one cell to one user.
     *
     * @param gainDb β, with shadowing and the antenna's gain
     * @param sinBearing the sine of the angle between the array's broadside and the user
     * @param riceFactor linear, and 0 for Rayleigh fading
     */
    record Link(double gainDb, double sinBearing, double riceFactor) {}

    private final Sites sites;
    private final List<Position> users;
    private final Link[][] links;

    /** @param links [user][cell] */
    Geometry(Sites sites, List<Position> users, Link[][] links) {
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

    Link link(int cell, int user) {
        return links[user][cell];
    }
}
