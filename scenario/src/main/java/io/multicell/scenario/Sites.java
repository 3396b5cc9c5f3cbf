package io.multicell.scenario;

import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.keys.KeyReader;
import io.multicell.scenario.keys.Keys;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sites on a hexagonal grid: site 0 at the origin, then ring after ring, each counter-clockwise from the x axis. Only this
 * class knows at which site a cell stands and which way it faces.
 */
public final class Sites {
    /** A point a + bω of the grid, in site distances, with ω = exp(iπ/3). */
    private record GridPoint(int a, int b) {
        GridPoint plus(int times, GridPoint step) {
            return new GridPoint(a + times * step.a, b + times * step.b);
        }

        /** Itself times ω^k, for k from 0 to 5. */
        List<GridPoint> rotations() {
            return Stream.iterate(this, point -> new GridPoint(-point.b, point.a + point.b))
                    .limit(6)
                    .toList();
        }
    }

    private static final GridPoint ORIGIN = new GridPoint(0, 0);
    /** From 0° to 300°. */
    private static final List<GridPoint> NEIGHBOURS = new GridPoint(1, 0).rotations();
    /** By the number of sites: the way to one of the six copies that surround the network under wrap-around. */
    private static final Map<Integer, GridPoint> COPY = Map.of(7, new GridPoint(2, 1), 19, new GridPoint(3, 2));

    /** The cosine and sine of each sector's boresight. */
    private static final double[][] BORESIGHTS = {{1, 0}, {-0.5, Math.sqrt(3) / 2}, {-0.5, -Math.sqrt(3) / 2}};

    /**
     * The way over the ground from a cell's antennas to a point.
     *
     * @param sinBearing the sine of its angle to the array's broadside, counter-clockwise
     * @param cosBearing the cosine of that angle
     */
    public record Path(double distanceM, double sinBearing, double cosBearing) {
        /** That angle, from −180 to 180. */
        public double bearingDeg() {
            return Math.toDegrees(StrictMath.atan2(sinBearing, cosBearing));
        }
    }

    private final int sectors;
    private final double siteDistanceM;
    private final List<GridPoint> grid;
    /** No shift, and then those to the images of a site. */
    private final List<GridPoint> shifts = new ArrayList<>(List.of(ORIGIN));
    /** [site][shift] */
    private final Position[][] images;

    /**
     * @param cells a multiple of the sectors
     * @param sectors 1 or 3
     * @param wrapAround only if {@link #canWrap}
     */
    public Sites(int cells, int sectors, boolean wrapAround, double siteDistanceM) {
        this.sectors = sectors;
        this.siteDistanceM = siteDistanceM;
        grid = IntStream.range(0, cells / sectors).mapToObj(Sites::gridPoint).toList();
        if (wrapAround) {
            GridPoint copy = COPY.get(grid.size());
            if (copy == null) {
                throw new IllegalArgumentException(grid.size() + " sites do not wrap around");
            }
            shifts.addAll(copy.rotations());
        }
        images = grid.stream()
                .map(site -> shifts.stream()
                        .map(shift -> position(site.plus(1, shift)))
                        .toArray(Position[]::new))
                .toArray(Position[][]::new);
    }

    /** For a scenario that is still being read, once its cells are settled. */
    static Sites of(KeyReader keys, Scenario.Channel channel) {
        return of(keys.get(Keys.CELLS), keys.get(Keys.SECTORS), keys.get(Keys.WRAP_AROUND), channel);
    }

    /** Each cell of a trace has a site of its own, whose position is not a number. */
    static Sites of(int cells, int sectors, boolean wrapAround, Scenario.Channel channel) {
        double siteDistanceM = channel instanceof Scenario.ModelChannel model ? model.siteDistanceM() : Double.NaN;
        return new Sites(cells, sectors, wrapAround, siteDistanceM);
    }

    /** Whether copies of so many sites tile the plane. */
    static boolean canWrap(int sites) {
        return COPY.containsKey(sites);
    }

    /** How many sites there are. */
    public int count() {
        return grid.size();
    }

    /** How many cells a site has. */
    public int sectors() {
        return sectors;
    }

    public int cells() {
        return count() * sectors;
    }

    public int siteOf(int cell) {
        return cell / sectors;
    }

    /** Where the cell faces and its array's broadside points, counter-clockwise from the x axis. */
    public double boresightDeg(int cell) {
        return 120 * (cell % sectors);
    }

    public Position ofCell(int cell) {
        return ofSite(siteOf(cell));
    }

    public Position ofSite(int site) {
        return images[site][0];
    }

    /** The site itself, or under wrap-around whichever of it and its six images is nearest to a point. */
    public Position nearestImage(int site, Position to) {
        Position nearest = images[site][0];
        for (Position image : images[site]) {
            if (squareDistance(image, to) < squareDistance(nearest, to)) {
                nearest = image;
            }
        }
        return nearest;
    }

    /** From the {@link #nearestImage} of the cell's site. */
    public Path path(int cell, Position to) {
        Position from = nearestImage(siteOf(cell), to);
        double x = to.xM() - from.xM();
        double y = to.yM() - from.yM();
        double distanceM = StrictMath.hypot(x, y);
        double cos = BORESIGHTS[cell % sectors][0];
        double sin = BORESIGHTS[cell % sectors][1];
        return new Path(distanceM, (y * cos - x * sin) / distanceM, (x * cos + y * sin) / distanceM);
    }

    /** The cells of each site. Each list is sorted, and the lists are in the order of their lowest cells. */
    public List<List<Integer>> siteGroups() {
        return groupedBy(this::siteOf);
    }

    /**
     * The sectors that share the corner D/√3 away at 30° to the left of their boresight, in the order of {@link
     * #siteGroups}. They are three, of three sites, but for those at the edge of a network without wrap-around.
     */
    public List<List<Integer>> cornerGroups() {
        if (sectors == 1) {
            throw new IllegalStateException("only sectors share corners");
        }
        // A corner is shared by sector 0 of a site s, sector 1 of s + 1 and sector 2 of s + ω, so s names it.
        List<GridPoint> fromFirst = List.of(ORIGIN, NEIGHBOURS.get(0), NEIGHBOURS.get(1));
        return groupedBy(cell -> wrapped(grid.get(siteOf(cell)).plus(-1, fromFirst.get(cell % sectors))));
    }

    private List<List<Integer>> groupedBy(IntFunction<Object> shared) {
        Map<Object, List<Integer>> groups = new LinkedHashMap<>();
        for (int cell = 0; cell < cells(); cell++) {
            groups.computeIfAbsent(shared.apply(cell), first -> new ArrayList<>())
                    .add(cell);
        }
        return groups.values().stream().map(List::copyOf).toList();
    }

    /** The site that a point is an image of, or else the point. */
    private GridPoint wrapped(GridPoint point) {
        return shifts.stream()
                .map(shift -> point.plus(1, shift))
                .filter(grid::contains)
                .findFirst()
                .orElse(point);
    }

    private Position position(GridPoint point) {
        return new Position((2 * point.a + point.b) * siteDistanceM / 2, point.b * siteDistanceM * Math.sqrt(3) / 2);
    }

    private static double squareDistance(Position from, Position to) {
        double x = to.xM() - from.xM();
        double y = to.yM() - from.yM();
        return x * x + y * y;
    }

    private static GridPoint gridPoint(int site) {
        if (site == 0) {
            return ORIGIN;
        }
        int ring = 1;
        int along = site - 1;
        while (along >= 6 * ring) {
            along -= 6 * ring;
            ring++;
        }
        int side = along / ring;
        return ORIGIN.plus(ring, NEIGHBOURS.get(side)).plus(along % ring, NEIGHBOURS.get((side + 2) % 6));
    }
}
