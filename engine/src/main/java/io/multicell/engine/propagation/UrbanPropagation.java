package io.multicell.engine.propagation;

import io.multicell.random.Draws;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.Sites;
import io.multicell.scenario.keys.Keys;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The large-scale terms of TR 38.901's urban models. A building is drawn once for a user, and the line of sight and the
 * shadowing for a user and a site, so the sectors of a site differ only by their antennas' pattern.
 */
final class UrbanPropagation implements Propagation {
    private static final double STREET_HEIGHT_M = 1.5;
    private static final double FLOOR_HEIGHT_M = 3;
    private static final double DEEPEST_INDOORS_M = 25;
    private static final double INDOOR_DB_PER_M = 0.5;
    private static final double CLEAR_SHADOWING_DB = 4;
    private static final double INDOOR_SHADOWING_DB = 7;
    /** Outdoors, with a line of sight: the mean of table 7.5-6. */
    private static final double RICE_FACTOR = StrictMath.pow(10, 0.9);

    /** An outer wall of glass and concrete, from table 7.4.3-2. */
    private record Wall(double meanDb, double deviationDb) {
        static Wall of(double glassShare, double glassDb, double ghz, double deviationDb) {
            double concreteDb = 5 + 4 * ghz;
            double passed = glassShare * StrictMath.pow(10, -glassDb / 10)
                    + (1 - glassShare) * StrictMath.pow(10, -concreteDb / 10);
            return new Wall(5 - 10 * StrictMath.log10(passed), deviationDb);
        }
    }

    /**
     * What all of a user's links share.
     *
     * @param buildingDb the loss in the wall and behind it
     */
    private record Surroundings(boolean indoors, double heightM, double indoorsM, double buildingDb) {
        static final Surroundings STREET = new Surroundings(false, STREET_HEIGHT_M, 0, 0);
    }

    private final Sites sites;
    private final UrbanPathLoss law;
    private final double ghz;
    private final double indoorShare;
    private final double sinTilt;
    private final Wall lowLoss;
    private final Wall highLoss;

    UrbanPropagation(Scenario scenario, UrbanPathLoss law) {
        this.law = law;
        sites = scenario.sites();
        ghz = scenario.radio().carrierHz() / 1e9;
        indoorShare = scenario.get(Keys.INDOOR);
        sinTilt = StrictMath.sin(Math.toRadians(scenario.get(Keys.TILT)));
        lowLoss = Wall.of(0.3, 2 + 0.2 * ghz, ghz, 4.4);
        highLoss = Wall.of(0.7, 23 + 0.3 * ghz, ghz, 6.5);
    }

    @Override
    public LargeScale[] links(Position user, Draws draws) {
        Surroundings around = surroundings(draws.at("building"));
        LargeScale[] links = new LargeScale[sites.cells()];
        for (int site = 0; site < sites.count(); site++) {
            fill(links, site, user, around, draws.at(site));
        }
        return links;
    }

    private Surroundings surroundings(Draws draws) {
        UniformRandomProvider random = draws.stream();
        if (random.nextDouble() >= indoorShare) {
            return Surroundings.STREET;
        }
        int floors = random.nextInt(4, 9);
        double heightM = STREET_HEIGHT_M + FLOOR_HEIGHT_M * random.nextInt(floors);
        double indoorsM = DEEPEST_INDOORS_M * Math.min(random.nextDouble(), random.nextDouble());
        Wall wall = random.nextBoolean() ? lowLoss : highLoss;
        double wallDb = wall.meanDb + wall.deviationDb * normal(draws.at("wall"));
        return new Surroundings(true, heightM, indoorsM, wallDb + INDOOR_DB_PER_M * indoorsM);
    }

    /** Sets the links from one site's cells. */
    private void fill(LargeScale[] links, int site, Position user, Surroundings around, Draws draws) {
        int first = site * sites.sectors();
        double distanceM = sites.path(first, user).distanceM();
        UniformRandomProvider random = draws.stream();
        boolean lineOfSight = random.nextDouble() < law.lineOfSightChance(distanceM - around.indoorsM, around.heightM);
        double environmentM = law.environmentHeight(distanceM, around.heightM, random);
        double shadowingDb =
                around.indoors ? INDOOR_SHADOWING_DB : lineOfSight ? CLEAR_SHADOWING_DB : law.blockedShadowingDb;
        double elevation = StrictMath.atan2(law.mastHeight - around.heightM, distanceM);
        double siteDb = AntennaPattern.columnDb(StrictMath.sin(elevation), sinTilt)
                - law.lossDb(lineOfSight, distanceM, around.heightM, environmentM, ghz)
                - around.buildingDb
                + shadowingDb * normal(draws.at("shadowing"));
        double riceFactor = lineOfSight && !around.indoors ? RICE_FACTOR : 0;
        for (int cell = first; cell < first + sites.sectors(); cell++) {
            Sites.Path path = sites.path(cell, user);
            double elementDbi =
                    AntennaPattern.elementDbi(Math.toDegrees(elevation), AntennaPattern.azimuthLossDb(sites, path));
            links[cell] = new LargeScale(siteDb + elementDbi, path.sinBearing(), riceFactor);
        }
    }

    /** Of unit variance, where each part of a CN(0, 1) entry has a half. */
    private static double normal(Draws draws) {
        return Math.sqrt(2) * draws.complexNormals(1)[0];
    }
}
