package io.multicell.engine.air;

import io.multicell.input.BadInput;
import io.multicell.random.Draws;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.Sites;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Where sites and users stand in one drop.
 *
 * @param gainDb large-scale, with shadowing: [user][bs]
 */
public record Layout(List<Position> sites, List<Position> users, double[][] gainDb) {
    private static final int MAX_DRAWS = 100_000;

    static Layout draw(Scenario.Network network, ModelChannel model, Draws draws) {
        List<Position> sites = new ArrayList<>();
        for (int cell = 0; cell < network.cells(); cell++) {
            sites.add(Sites.position(cell, model.siteDistanceM()));
        }
        List<Position> users = new ArrayList<>();
        double[][] gainDb = new double[network.users()][];
        for (int user = 0; user < network.users(); user++) {
            int serving = network.serving().get(user);
            Position at = model.positions().isEmpty()
                    ? inCell(sites.get(serving), model, draws.at("position").at(user).stream())
                    : model.positions().get(user);
            users.add(at);
            double[] pathDb = sites.stream()
                    .mapToDouble(site -> pathGainDb(model, site, at))
                    .toArray();
            gainDb[user] = shadowed(
                    pathDb, serving, model.shadowingDb(), draws.at("shadowing").at(user), user);
        }
        return new Layout(sites, users, gainDb);
    }

    /** sin of the angle between the x axis, which is every array's broadside, and the user. */
    double sinBearing(int bs, int user) {
        return (users.get(user).yM() - sites.get(bs).yM()) / distanceM(sites.get(bs), users.get(user));
    }

    private static Position inCell(Position site, ModelChannel model, UniformRandomProvider random) {
        double apothem = model.siteDistanceM() / 2;
        double corner = model.siteDistanceM() / Math.sqrt(3);
        for (int attempt = 0; attempt < MAX_DRAWS; attempt++) {
            double x = random.nextDouble(-apothem, apothem);
            double y = random.nextDouble(-corner, corner);
            boolean inHexagon = Math.abs(x) / 2 + Math.abs(y) * Math.sqrt(3) / 2 <= apothem;
            if (inHexagon && StrictMath.hypot(x, y) >= model.minDistanceM()) {
                return new Position(site.xM() + x, site.yM() + y);
            }
        }
        throw new BadInput("channel.min_distance: leaves no room for users in a cell");
    }

    private static double pathGainDb(ModelChannel model, Position site, Position user) {
        double km = distanceM(site, user) / 1000;
        return model.antennaGainDb() - model.pathLossDb() - model.pathLossSlopeDb() * StrictMath.log10(km);
    }

    /** Redraws the shadowing until the serving link is the strongest. With no shadowing, the geometry stands. */
    private static double[] shadowed(double[] pathDb, int serving, double shadowingDb, Draws draws, int user) {
        for (int attempt = 0; attempt < MAX_DRAWS; attempt++) {
            // Each part of a CN(0, 1) entry has variance 1/2.
            double[] normals = draws.at(attempt).complexNormals(pathDb.length);
            double[] gainDb = new double[pathDb.length];
            Arrays.setAll(gainDb, bs -> pathDb[bs] + shadowingDb * Math.sqrt(2) * normals[2 * bs]);
            if (shadowingDb == 0 || Arrays.stream(gainDb).allMatch(gain -> gain <= gainDb[serving])) {
                return gainDb;
            }
        }
        throw new BadInput("channel.positions: user " + user + " is too far from bs-" + serving
                + " for shadowing to make that its strongest link; move it, or set channel.shadowing to 0dB");
    }

    private static double distanceM(Position a, Position b) {
        return StrictMath.hypot(a.xM() - b.xM(), a.yM() - b.yM());
    }
}
