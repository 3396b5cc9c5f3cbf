package io.multicell.precoding.problem.rate;

import io.multicell.precoding.linear.BeamDirections;
import io.multicell.precoding.linear.EstimatedChannels;
import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;

/** The beams before the first pass. From the matched filter instead, 30 passes end below zero forcing at a high SINR. */
final class StartingBeams {
    private StartingBeams() {}

    /**
     * The directions d_u(λ) over these base stations' antennas, for λ = N P_max / (number of beams), at equal powers that
     * give the loudest P_max. All of them carry the same beams, of which there is at least one.
     *
     * @return coordinates, [bs][carried beam][2 rank]
     */
    static double[][][] of(Transmitter... stations) {
        int[] carried = stations[0].carried;
        int users = stations[0].errorStd.length;
        int reals = 2;
        for (Transmitter station : stations) {
            reals = Math.max(reals, 2 * station.space.rank);
        }
        double[][][] links = new double[stations.length][users][];
        double[][] errorStd = new double[stations.length][];
        for (int j = 0; j < stations.length; j++) {
            errorStd[j] = stations[j].errorStd;
            for (int u = 0; u < users; u++) {
                links[j][u] = Arrays.copyOf(stations[j].space.links[u], reals);
            }
        }
        double[] lambda = new double[users];
        Arrays.fill(lambda, (double) stations.length / carried.length);
        BeamDirections directions = new BeamDirections(new EstimatedChannels(links, errorStd), lambda);

        double[][][] x = new double[stations.length][carried.length][];
        double[] loads = new double[stations.length];
        for (int k = 0; k < carried.length; k++) {
            double[] direction = directions.direction(carried[k]);
            for (int j = 0; j < stations.length; j++) {
                x[j][k] = Arrays.copyOfRange(direction, j * reals, j * reals + 2 * stations[j].space.rank);
                loads[j] += VectorMath.power(x[j][k]);
            }
        }
        double loudest = Arrays.stream(loads).max().orElseThrow();
        for (double[][] station : x) {
            for (double[] beam : station) {
                VectorMath.scale(beam, loudest == 0 ? 0 : Math.sqrt(PowerLimitedSystem.LIMIT / loudest));
            }
        }
        return x;
    }
}
