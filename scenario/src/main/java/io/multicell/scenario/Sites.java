package io.multicell.scenario;

import io.multicell.scenario.Scenario.Position;

/**
 * Sites on a hexagonal grid: site 0 at the origin, then ring after ring, each counter-clockwise from the x axis. Only this
 * class knows at which site a cell stands and which way it faces.
 */
public final class Sites {
    /** The six neighbours of a site from 0° to 300°, in half site distances along x and rows along y. */
    private static final int[][] NEIGHBOURS = {{2, 0}, {1, 1}, {-1, 1}, {-2, 0}, {-1, -1}, {1, -1}};

    /**
     * The way over the ground from a cell's antennas to a point.
     *
     * @param sinBearing the sine of its angle to the array's broadside
     */
    public record Path(double distanceM, double sinBearing) {}

    private final double siteDistanceM;

    public Sites(double siteDistanceM) {
        this.siteDistanceM = siteDistanceM;
    }

    /** Each cell has a site of its own, with the same number. */
    public Position ofCell(int cell) {
        return ofSite(cell);
    }

    /** Every array's broadside is the x axis. */
    public Path path(int cell, Position to) {
        Position from = ofCell(cell);
        double distanceM = StrictMath.hypot(to.xM() - from.xM(), to.yM() - from.yM());
        return new Path(distanceM, (to.yM() - from.yM()) / distanceM);
    }

    private Position ofSite(int site) {
        if (site == 0) {
            return new Position(0, 0);
        }
        int ring = 1;
        int along = site - 1;
        while (along >= 6 * ring) {
            along -= 6 * ring;
            ring++;
        }
        int[] corner = NEIGHBOURS[along / ring];
        int[] side = NEIGHBOURS[(along / ring + 2) % 6];
        int steps = along % ring;
        return new Position(
                (ring * corner[0] + steps * side[0]) * siteDistanceM / 2,
                (ring * corner[1] + steps * side[1]) * siteDistanceM * Math.sqrt(3) / 2);
    }
}
