package io.multicell.precoding.problem.rate;

import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;

/** One base station's side of a pass: its beams, as coordinates in its users' subspace. */
final class Transmitter {
    /**
     * μ = 0 is taken as this share of the smaller of two scales: the matrix's trace, and Σπ, which is about what μ is
     * where the power limit binds. The pseudo-inverse is the limit of that.
     */
    private static final double NEARLY_ZERO = 1e-10;

    /** The users whose beams it carries. */
    final int[] carried;
    /** ε, by user. */
    final double[] errorStd;

    final UserSubspace space;

    private final double amplitude;
    private final PowerLimitedSystem system;
    /** [carried beam][2 rank], as are the right sides. */
    private final double[][] x;

    private final double[][] sides;
    private final double[][] kept;
    /** Its own part of g_uv, [carried beam][2u]. */
    private final double[][] parts;

    private double power;

    /** Takes its links to at least one user, in the units of an instance. */
    Transmitter(StationLinks links, int[] carried) {
        this.carried = carried;
        amplitude = Math.sqrt(links.maxPowerW());
        double scale = amplitude / Math.sqrt(links.noiseW());
        errorStd = VectorMath.scale(links.errorStd().clone(), scale);
        space = new UserSubspace(links.h(), scale);
        system = new PowerLimitedSystem(space.rank);
        x = new double[carried.length][2 * space.rank];
        sides = new double[carried.length][2 * space.rank];
        kept = new double[carried.length][2 * space.rank];
        parts = new double[carried.length][2 * errorStd.length];
    }

    boolean reaches(int user) {
        return space.links[user].length > 0;
    }

    /** ε_u² Σ_v ‖w_v‖². */
    double errorPower(int user) {
        return errorStd[user] * errorStd[user] * power;
    }

    /** Starts from these coordinates, by carried beam. */
    void start(double[][] coordinates, Receivers users) {
        Arrays.setAll(x, k -> coordinates[k]);
        radiate(users);
    }

    /** Starts from beams in root watts, by carried beam. What lies outside the subspace adds only to the error term. */
    void resume(double[][] beams, Receivers users) {
        Arrays.setAll(x, k -> VectorMath.scale(space.coordinates(beams[k]), 1 / amplitude));
        radiate(users);
        power = 0;
        for (double[] beam : beams) {
            power += VectorMath.power(beam) / (amplitude * amplitude);
        }
    }

    /** Finds its best beams for the users' weights and the others' beams, and brings g up to date. */
    void update(Receivers users) {
        double[] prices = users.prices;
        for (int k = 0; k < carried.length; k++) {
            VectorMath.add(users.gains[carried[k]], -1, parts[k], parts[k].length);
            setSide(sides[k], carried[k], users);
        }
        double errorWeight = 0;
        for (int u = 0; u < prices.length; u++) {
            errorWeight += prices[u] * errorStd[u] * errorStd[u];
        }
        double zero = NEARLY_ZERO * Math.min(system.setMatrix(prices, space.links), VectorMath.sum(prices));
        if (zero > 0) {
            system.solve(sides, Math.max(errorWeight, zero), x);
        } else {
            Arrays.stream(x).forEach(beam -> Arrays.fill(beam, 0));
        }
        radiate(users);
    }

    /** Remembers the beams as they are, for {@link #keptBeam}. */
    void keep() {
        for (int k = 0; k < x.length; k++) {
            System.arraycopy(x[k], 0, kept[k], 0, x[k].length);
        }
    }

    /** Carried beam k in root watts, [2M]. */
    double[] keptBeam(int k) {
        return VectorMath.scale(space.beam(kept[k]), amplitude);
    }

    /** b_v a_v conj(ĥ_v) − Σ_u π_u conj(ĥ_u) g_uv, while g holds only the other base stations' part. */
    private void setSide(double[] side, int v, Receivers users) {
        double[] others = users.gains[v];
        Arrays.fill(side, 0);
        for (int u = 0; u < users.prices.length; u++) {
            double re = (u == v ? users.wanted[2 * v] : 0) - users.prices[u] * others[2 * u];
            double im = (u == v ? users.wanted[2 * v + 1] : 0) - users.prices[u] * others[2 * u + 1];
            if (re != 0 || im != 0) {
                VectorMath.addConjugate(side, re, im, space.links[u]);
            }
        }
    }

    /** Adds its part to g. */
    private void radiate(Receivers users) {
        power = 0;
        for (int k = 0; k < carried.length; k++) {
            double[] beam = x[k];
            double[] part = parts[k];
            for (int u = 0; u < space.links.length; u++) {
                double[] link = space.links[u];
                double re = 0;
                double im = 0;
                for (int i = 0; i < link.length; i += 2) {
                    re += link[i] * beam[i] - link[i + 1] * beam[i + 1];
                    im += link[i] * beam[i + 1] + link[i + 1] * beam[i];
                }
                part[2 * u] = re;
                part[2 * u + 1] = im;
            }
            VectorMath.add(users.gains[carried[k]], 1, part, part.length);
            power += VectorMath.power(beam);
        }
    }
}
