package io.multicell.precoding.problem.rate;

/**
 * The users' side of a pass: the gains g_uv, and the weights that follow from them. Beam v is user v's. Any users after
 * the last beam are other cells', and keep the π that they are given.
 */
final class Receivers {
    /** Keeps the weight of a user with no rate finite. */
    private static final double LEAST_NATS = 1e-6;

    /** g_uv as [v][2u]. */
    final double[][] gains;
    /** What T_u holds besides the noise and the base stations that are being solved, by served user. */
    final double[] outside;
    /** π, by user. */
    final double[] prices;
    /** b_v a_v, at 2v. */
    final double[] wanted;

    /** Whether a served user counts in the utility. One whose channel is zero does not. */
    private final boolean[] counted;

    private final boolean fair;

    Receivers(int users, boolean[] counted, boolean fair) {
        this.counted = counted;
        this.fair = fair;
        gains = new double[counted.length][2 * users];
        outside = new double[counted.length];
        prices = new double[users];
        wanted = new double[2 * counted.length];
    }

    /** Sets the served users' weights for the beams as they are, and returns those beams' utility. */
    double weigh(Transmitter[] stations) {
        double utility = 0;
        for (int u = 0; u < counted.length; u++) {
            // T_u − |g_uu|² is summed by itself, because 1 − |g_uu|² / T_u loses its digits at a high SINR.
            double disturbance = 1 + outside[u];
            for (Transmitter station : stations) {
                disturbance += station.errorPower(u);
            }
            for (int v = 0; v < counted.length; v++) {
                disturbance += v == u ? 0 : received(u, v);
            }
            double signal = received(u, u);
            double nats = StrictMath.log1p(signal / disturbance);
            // b_u / T_u, since e_u T_u is the disturbance.
            double weight = 1 / (fair ? disturbance * Math.max(nats, LEAST_NATS) : disturbance);
            wanted[2 * u] = weight * gains[u][2 * u];
            wanted[2 * u + 1] = weight * gains[u][2 * u + 1];
            prices[u] = weight * (signal / (signal + disturbance));
            if (counted[u]) {
                utility += fair ? StrictMath.log(nats) : nats;
            }
        }
        return utility;
    }

    private double received(int u, int v) {
        return gains[v][2 * u] * gains[v][2 * u] + gains[v][2 * u + 1] * gains[v][2 * u + 1];
    }
}
