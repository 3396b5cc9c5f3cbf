package io.multicell.precoding.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.precoding.ClosedForms;
import io.multicell.precoding.Constraints;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Drops;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearEquationsTest {
    private static final int[] SITES = {0, 1};

    /** User 0 is 100 dB stronger than the rest, 1 has no weight, 2 has no channel, and 3 and 4 have the same one. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 8, 20})
    void directionsAndGainsKeepTheirDigits(int antennas) {
        for (double errorShare : new double[] {0, 1}) {
            Drop drop = Drops.grid(antennas, 2, 3, antennas);
            for (int j : SITES) {
                drop.h[j][0] = times(drop.h[j][0], 1e5);
                drop.h[j][2] = times(drop.h[j][2], 0);
                drop.h[j][4] = drop.h[j][3];
                drop.errorStd[j] = times(drop.errorStd[j], errorShare);
            }
            double[] lambda = {1e-3, 0, 1e-3, 1e-3, 2e-3, 1e-3};
            BeamDirections directions = new BeamDirections(channels(drop), lambda);
            for (int u : new int[] {1, 3, 4, 5}) {
                double[] exact = ClosedForms.unnormalised(drop, SITES, lambda, u);
                double q = Constraints.gain(ClosedForms.channel(drop, SITES, u), exact)[0];
                assertThat(directions.direction(u))
                        .containsExactly(times(exact, 1 / Math.sqrt(Constraints.power(exact))), within(1e-8));
                assertThat(directions.q(u)).isCloseTo(q, withinPercentage(1e-6));
                assertThat(directions.g(u)).isCloseTo(q / (1 - lambda[u] * q), withinPercentage(1e-6));
            }
            assertThat(Constraints.power(directions.direction(2))).isZero();
            assertThat(directions.g(2)).isZero();
            // g_u does not depend on λ_u but through the error, which here it lacks.
            if (errorShare == 0) {
                lambda[0] = 0;
                assertThat(directions.g(0))
                        .isCloseTo(new BeamDirections(channels(drop), lambda).g(0), withinPercentage(1e-3));
            }
        }
    }

    @Test
    void tightPowersAreThoseWorkedOutByHand() {
        // One antenna, gains 4 and 1, and an error variance of 1/4 at the second user. The third has no row.
        EstimatedChannels channels =
                new EstimatedChannels(new double[][][] {{{2, 0}, {0, 1}, {9, 9}}}, new double[][] {{0, 0.5, 9}});
        TightPowers tight = new TightPowers(channels, new int[] {0, 1}, new double[][] {{1, 0}, {0, -1}});
        // 4 p0 / 0.5 = 4 + 4 p1, and p1 / 0.25 = 2.5 + p0 + (p0 + p1) / 4.
        assertThat(tight.downlink(new double[] {0.5, 0.25}, new double[] {4, 2.5}))
                .containsExactly(new double[] {1, 1}, within(1e-12));
        assertThat(tight.downlink(new double[] {1, 1})).isNull();
        // The first user's row, and with it the matrix, is singular.
        assertThat(new TightPowers(channels, new int[] {1}, new double[][] {{0, -1}}).downlink(new double[] {4}))
                .isNull();
    }

    @Test
    void theUplinkThatGaveTheDirectionsSpendsWhatTheDownlinkDoes() {
        EstimatedChannels channels = channels(Drops.grid(1, 2, 3, 2));
        double[] lambda = {1e-4, 2e-4, 3e-5, 1e-3, 1e-5, 1e-4};
        BeamDirections directions = new BeamDirections(channels, lambda);
        int[] users = IntStream.range(0, 6).toArray();
        double[] targets = Arrays.stream(users)
                .mapToDouble(u -> lambda[u] * directions.g(u))
                .toArray();
        TightPowers tight = new TightPowers(
                channels,
                users,
                Arrays.stream(users).mapToObj(directions::direction).toArray(double[][]::new));

        assertThat(tight.uplink(targets)).containsExactly(lambda, within(1e-12));
        assertThat(Arrays.stream(tight.downlink(targets)).sum())
                .isCloseTo(Arrays.stream(lambda).sum(), withinPercentage(1e-7));
    }

    private static EstimatedChannels channels(Drop drop) {
        double scale = 1 / Math.sqrt(drop.noiseW);
        return new EstimatedChannels(
                Arrays.stream(drop.h).map(links -> times(links, scale)).toArray(double[][][]::new),
                times(drop.errorStd, scale));
    }

    private static double[][] times(double[][] vectors, double factor) {
        return Arrays.stream(vectors).map(vector -> times(vector, factor)).toArray(double[][]::new);
    }

    private static double[] times(double[] vector, double factor) {
        return Arrays.stream(vector).map(part -> part * factor).toArray();
    }
}
