package io.multicell.engine.propagation;

import io.multicell.random.Draws;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.Sites;

/** One law of path loss, one Rice factor, and log-normal shadowing that the sectors of a site share. */
final class SimplePropagation implements Propagation {
    private final Sites sites;
    private final ModelChannel model;
    private final double riceFactor;

    SimplePropagation(Sites sites, ModelChannel model) {
        this.sites = sites;
        this.model = model;
        Double riceDb = model.riceFactorDb();
        riceFactor = riceDb == null ? 0 : StrictMath.pow(10, riceDb / 10);
    }

    @Override
    public LargeScale[] links(Position user, Draws draws) {
        // Each part of a CN(0, 1) entry has variance 1/2.
        double[] normals = draws.complexNormals(sites.count());
        LargeScale[] links = new LargeScale[sites.cells()];
        for (int cell = 0; cell < links.length; cell++) {
            Sites.Path path = sites.path(cell, user);
            double km = path.distanceM() / 1000;
            double gainDb = model.antennaGainDb()
                    - model.pathLossDb()
                    - model.pathLossSlopeDb() * StrictMath.log10(km)
                    + model.shadowingDb() * Math.sqrt(2) * normals[2 * sites.siteOf(cell)]
                    - AntennaPattern.azimuthLossDb(sites, path);
            links[cell] = new LargeScale(gainDb, path.sinBearing(), riceFactor);
        }
        return links;
    }
}
