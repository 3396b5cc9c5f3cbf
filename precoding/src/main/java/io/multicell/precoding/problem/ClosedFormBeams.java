package io.multicell.precoding.problem;

import io.multicell.precoding.Status;
import io.multicell.precoding.linear.BeamDirections;
import io.multicell.precoding.linear.EstimatedChannels;
import io.multicell.precoding.linear.TightPowers;
import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** rzf and slnr: directions whose weights follow from the targets, with tight powers. */
final class ClosedFormBeams {
    /** The most, over the noise, that a beam could leak to a user and still be nulled to six digits: 200 dB. */
    private static final double DEEPEST_NULL = 1e20;

    private final ScaledInstance net;
    private final EstimatedChannels channels;
    /** The users that get a beam. */
    private final int[] served;

    private ClosedFormBeams(ScaledInstance net, EstimatedChannels channels, int[] served) {
        this.net = net;
        this.channels = channels;
        this.served = served;
    }

    /** Serves all users from all base stations. */
    static ClosedFormBeams joint(ScaledInstance net) {
        return new ClosedFormBeams(
                net,
                new EstimatedChannels(net.h, net.error),
                IntStream.range(0, net.users).toArray());
    }

    /** Serves these users from one base station, which knows its links to all users. */
    static ClosedFormBeams local(ScaledInstance net, int bs, int[] members) {
        return new ClosedFormBeams(
                net, new EstimatedChannels(new double[][][] {net.h[bs]}, new double[][] {net.error[bs]}), members);
    }

    /** w, [user][bs][2M], for λ_v = Γ_v / ‖ĥ_v‖². Each γ is multiplied by {@code gammaScale}, here and below. */
    SolverResult<double[][][]> rzf(double gammaScale) {
        double[] alone = powersAlone(gammaScale);
        Status hopeless = screen(alone);
        if (hopeless != null) {
            return SolverResult.none(hopeless);
        }
        BeamDirections shared = new BeamDirections(channels, alone);
        return tight(Arrays.stream(served).mapToObj(shared::direction).toArray(double[][]::new), gammaScale);
    }

    /** w, [member][1][2M]. User u's direction has λ_v = Γ_u / ‖ĥ_u‖² for every user v. */
    SolverResult<double[][][]> slnr(double gammaScale) {
        double[] alone = powersAlone(gammaScale);
        Status hopeless = screen(alone);
        if (hopeless != null) {
            return SolverResult.none(hopeless);
        }
        double[][] directions = new double[served.length][];
        double[] lambda = new double[net.users];
        for (int k = 0; k < served.length; k++) {
            Arrays.fill(lambda, alone[k]);
            directions[k] = new BeamDirections(channels, lambda).direction(served[k]);
        }
        return tight(directions, gammaScale);
    }

    /** Γ_u / ‖ĥ_u‖²: the power that each served user would need without interference or error. */
    private double[] powersAlone(double gammaScale) {
        return Arrays.stream(served)
                .mapToDouble(u -> net.target(u, gammaScale) / channels.gain(u))
                .toArray();
    }

    /**
     * Infeasible if one user needs more than all base stations have, as it does if its channel is zero. A failure if the
     * links lie too far apart for doubles. Otherwise null.
     */
    private @Nullable Status screen(double[] alone) {
        double most = Arrays.stream(alone).max().orElseThrow();
        if (Math.sqrt(most / net.stations) > net.maxAmplitude) {
            return Status.INFEASIBLE;
        }
        double strongest = IntStream.range(0, net.users)
                .mapToDouble(v -> channels.gain(v) + channels.errorGain(v))
                .max()
                .orElseThrow();
        return most * strongest <= DEEPEST_NULL ? null : Status.FAILED;
    }

    private SolverResult<double[][][]> tight(double[][] directions, double gammaScale) {
        if (!Arrays.stream(directions).allMatch(d -> VectorMath.power(d) > 0)) {
            // No channel is zero here, so the gains have left the range of doubles. That proves nothing.
            return SolverResult.none(Status.FAILED);
        }
        double[] targets = Arrays.stream(served)
                .mapToDouble(u -> net.target(u, gammaScale))
                .toArray();
        double[] powers = new TightPowers(channels, served, directions).downlink(targets);
        if (powers == null) {
            return SolverResult.none(Status.INFEASIBLE);
        }
        double[][][] w = new double[served.length][][];
        Arrays.setAll(w, k -> channels.beam(directions[k], powers[k]));
        return net.withinPower(w) ? SolverResult.of(w) : SolverResult.none(Status.INFEASIBLE);
    }
}
