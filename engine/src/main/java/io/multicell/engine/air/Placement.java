package io.multicell.engine.air;

import io.multicell.engine.propagation.LargeScale;
import io.multicell.engine.propagation.Propagation;
import io.multicell.input.BadInput;
import io.multicell.random.Draws;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.Sites;
import io.multicell.scenario.keys.ChannelModel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws a {@link Geometry} in which each user's serving cell is its strongest. */
final class Placement {
    /** For one user. */
    private static final int MAX_DRAWS = 100_000;

    private final Sites sites;
    private final ModelChannel model;
    private final Propagation propagation;
    private final List<Integer> serving;
    private final Position[] users;
    /** [user][cell] */
    private final LargeScale[][] links;

    Placement(Scenario scenario, ModelChannel model, Propagation propagation) {
        this.model = model;
        this.propagation = propagation;
        sites = scenario.sites();
        serving = scenario.network().serving();
        users = new Position[serving.size()];
        links = new LargeScale[serving.size()][];
    }

    static Geometry draw(Scenario scenario, ModelChannel model, Draws draws) {
        return new Placement(scenario, model, Propagation.of(scenario, model)).draw(draws);
    }

    Geometry draw(Draws draws) {
        boolean cellsAreHexagons = model.kind() == ChannelModel.SIMPLE && sites.sectors() == 1;
        if (cellsAreHexagons || !model.positions().isEmpty()) {
            placeEachUser(draws);
        } else {
            fillCells(draws.at("candidate"));
        }
        return new Geometry(sites, List.of(users), links);
    }

    /** Each user stands at its fixed place, or else in its cell's hexagon. */
    private void placeEachUser(Draws draws) {
        for (int user = 0; user < users.length; user++) {
            users[user] = model.positions().isEmpty()
                    ? inHexagon(sites.siteOf(serving.get(user)), draws.at("position").at(user).stream())
                    : model.positions().get(user);
            links[user] = withServingStrongest(user, draws.at("shadowing").at(user));
        }
    }

    /** Redraws a placed user's links until the serving one is the strongest. With no shadowing, the geometry stands. */
    private LargeScale[] withServingStrongest(int user, Draws draws) {
        boolean simple = model.kind() == ChannelModel.SIMPLE;
        int cell = serving.get(user);
        for (int attempt = 0; attempt < MAX_DRAWS; attempt++) {
            LargeScale[] drawn = propagation.links(users[user], draws.at(attempt));
            if ((simple && model.shadowingDb() == 0) || drawn[strongest(drawn)].gainDb() <= drawn[cell].gainDb()) {
                return drawn;
            }
        }
        throw new BadInput("channel.positions: user " + user + " is too far from bs-" + cell
                + (sites.sectors() > 1 ? ", or from its boresight," : "")
                + " for shadowing to make that its strongest link; move it, or "
                + (simple ? "set channel.shadowing to 0dB" : "give it another cell in network.serving"));
    }

    /** Users fall uniformly over all sites' hexagons. Each attaches to its strongest cell, unless that is full. */
    private void fillCells(Draws draws) {
        // By cell, of those that are not yet full.
        NavigableMap<Integer, Deque<Integer>> unplaced = new TreeMap<>();
        for (int user = 0; user < users.length; user++) {
            unplaced.computeIfAbsent(serving.get(user), cell -> new ArrayDeque<>())
                    .add(user);
        }
        int rejected = 0;
        for (long candidate = 0; !unplaced.isEmpty(); candidate++) {
            UniformRandomProvider random = draws.at(candidate).at("position").stream();
            Position at = inHexagon(random.nextInt(sites.count()), random);
            LargeScale[] drawn = propagation.links(at, draws.at(candidate).at("links"));
            int cell = strongest(drawn);
            Deque<Integer> waiting = unplaced.get(cell);
            if (waiting != null) {
                int user = waiting.remove();
                users[user] = at;
                links[user] = drawn;
                rejected = 0;
                if (waiting.isEmpty()) {
                    unplaced.remove(cell);
                }
            } else if (++rejected == MAX_DRAWS) {
                throw new BadInput("network.users: bs-" + unplaced.firstKey()
                        + " cannot be given its users, since it was the strongest cell at none of " + MAX_DRAWS
                        + " random places; give it none, or change the channel's settings");
            }
        }
    }

    private Position inHexagon(int site, UniformRandomProvider random) {
        Position centre = sites.ofSite(site);
        double apothem = model.siteDistanceM() / 2;
        double corner = model.siteDistanceM() / Math.sqrt(3);
        for (int attempt = 0; attempt < MAX_DRAWS; attempt++) {
            double x = random.nextDouble(-apothem, apothem);
            double y = random.nextDouble(-corner, corner);
            boolean inside = Math.abs(x) / 2 + Math.abs(y) * Math.sqrt(3) / 2 <= apothem;
            if (inside && StrictMath.hypot(x, y) >= model.minDistanceM()) {
                return new Position(centre.xM() + x, centre.yM() + y);
            }
        }
        throw new BadInput("channel.min_distance: leaves no room for users in a cell");
    }

    /** The lowest cell wins a tie. */
    private static int strongest(LargeScale[] links) {
        int strongest = 0;
        for (int cell = 1; cell < links.length; cell++) {
            if (links[cell].gainDb() > links[strongest].gainDb()) {
                strongest = cell;
            }
        }
        return strongest;
    }
}
