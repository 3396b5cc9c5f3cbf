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
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws a {@link Geometry} with users uniform in their hexagons, one law of path loss, and log-normal shadowing. */
final class SimpleGeometry {
    private static final int MAX_DRAWS = 100_000;

    private SimpleGeometry() {}

    static Geometry draw(Scenario scenario, ModelChannel model, Draws draws) {
        Scenario.Network network = scenario.network();
        Sites sites = scenario.sites();
        Double riceDb = model.riceFactorDb();
        double rice = riceDb == null ? 0 : StrictMath.pow(10, riceDb / 10);
        List<Position> users = new ArrayList<>();
        Geometry.Link[][] links = new Geometry.Link[network.users()][network.cells()];
        for (int user = 0; user < network.users(); user++) {
            int serving = network.serving().get(user);
            Position at = model.positions().isEmpty()
                    ? inCell(sites.ofCell(serving), model, draws.at("position").at(user).stream())
                    : model.positions().get(user);
            users.add(at);
            List<Sites.Path> paths = IntStream.range(0, network.cells())
                    .mapToObj(cell -> sites.path(cell, at))
                    .toList();
            double[] pathDb =
                    paths.stream().mapToDouble(path -> pathGainDb(model, path)).toArray();
            double[] gainDb = shadowed(
                    pathDb, serving, model.shadowingDb(), draws.at("shadowing").at(user), user);
            Arrays.setAll(
                    links[user],
                    cell -> new Geometry.Link(gainDb[cell], paths.get(cell).sinBearing(), rice));
        }
        return new Geometry(sites, users, links);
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

    private static double pathGainDb(ModelChannel model, Sites.Path path) {
        double km = path.distanceM() / 1000;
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
}
