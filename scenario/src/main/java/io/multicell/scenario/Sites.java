package io.multicell.scenario;

import io.multicell.scenario.Scenario.Position;

/** Sites on a hexagonal grid: bs-0 at the origin, then ring after ring, each counter-clockwise from the x axis. */
public final class Sites {
    /** The six neighbours of a site from 0° to 300°, in half site distances along x and rows along y. */
    private static final int[][] NEIGHBOURS = {{2, 0}, {1, 1}, {-1, 1}, {-2, 0}, {-1, -1}, {1, -1}};

    private Sites() {}

    public static Position position(int cell, double siteDistanceM) {
        if (cell == 0) {
            return new Position(0, 0);
        }
        int ring = 1;
        int along = cell - 1;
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
