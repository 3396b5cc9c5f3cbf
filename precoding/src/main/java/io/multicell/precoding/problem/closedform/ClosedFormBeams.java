package io.multicell.precoding.problem.closedform;

import io.multicell.precoding.Status;
import io.multicell.precoding.linear.BeamDirections;
import io.multicell.precoding.linear.EstimatedChannels;
import io.multicell.precoding.linear.TightPowers;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.backoff.BackOff;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The beams of rzf and slnr, which need no solver. Each has a direction d_u(λ) of {@link BeamDirections}, for weights λ
 * that follow from the linear targets Γ, and the power that {@link TightPowers} gives it.
 */
public final class ClosedFormBeams {
    /** The most, over the noise, that a beam could leak to a user and still be nulled to six digits: 200 dB. */
    private static final double DEEPEST_NULL = 1e20;

    private final EstimatedChannels channels;
    private final int[] served;
    private final double maxAmplitude;

    /**
     * @param served the users that get a beam, in the order of all targets and answers
     * @param maxAmplitude √P_max
     */
    public ClosedFormBeams(EstimatedChannels channels, int[] served, double maxAmplitude) {
        this.channels = channels;
        this.served = served;
        this.maxAmplitude = maxAmplitude;
    }

    /** Returns w, [user][bs][2M], for λ_v = Γ_v / ‖ĥ_v‖². Every user must be served. */
    SolverResult<double[][][]> rzf(double[] targets) {
        return tight(targets, alone -> {
            BeamDirections shared = new BeamDirections(channels, alone);
            return Arrays.stream(served).mapToObj(shared::direction).toArray(double[][]::new);
        });
    }

    /** Returns w, [served user][1][2M]. User u's direction has λ_v = Γ_u / ‖ĥ_u‖² for every user v. */
    public SolverResult<double[][][]> slnr(double[] targets) {
        return tight(targets, alone -> {
            double[][] directions = new double[served.length][];
            double[] lambda = new double[channels.users()];
            for (int k = 0; k < served.length; k++) {
                Arrays.fill(lambda, alone[k]);
                directions[k] = new BeamDirections(channels, lambda).direction(served[k]);
            }
            return directions;
        });
    }

    /** Turns one base station's answer into w, [user][2M], which is zero for the users that it does not serve. */
    public SolverResult<double[][]> byUser(SolverResult<double[][][]> answer) {
        if (!answer.found()) {
            return SolverResult.none(answer.status());
        }
        double[][] w = new double[channels.users()][channels.reals()];
        for (int k = 0; k < served.length; k++) {
            w[served[k]] = answer.get()[k][0];
        }
        return SolverResult.of(w, answer.backOffDb());
    }

    /**
     * Applies a formula to an instance's targets, and to lower ones until it gives beams. It fails if the links lie too
     * far apart for doubles.
     */
    SolverResult<double[][][]> backingOff(
            ScaledInstance net, int mostDb, Function<double[], SolverResult<double[][][]>> formula) {
        double strongest = IntStream.range(0, channels.users())
                .mapToDouble(v -> channels.gain(v) + channels.errorGain(v))
                .max()
                .orElseThrow();
        return BackOff.scan(mostDb, db -> {
            double gammaScale = BackOff.amplitude(-db);
            double[] targets = Arrays.stream(served)
                    .mapToDouble(u -> net.target(u, gammaScale))
                    .toArray();
            double most = Arrays.stream(powersAlone(targets)).max().orElse(0);
            boolean decidable = served.length == 0 || outOfReach(most) || most * strongest <= DEEPEST_NULL;
            return decidable ? formula.apply(targets) : SolverResult.none(Status.FAILED);
        });
    }

    /** Γ_u / ‖ĥ_u‖² is the power that each served user would need without interference or error. */
    private double[] powersAlone(double[] targets) {
        return IntStream.range(0, served.length)
                .mapToDouble(k -> targets[k] / channels.gain(served[k]))
                .toArray();
    }

    /** Whether this is more power than all base stations have together, as a user needs whose channel is zero. */
    private boolean outOfReach(double powerW) {
        return Math.sqrt(powerW / channels.stations()) > maxAmplitude;
    }

    /** The beams that just meet the targets, along the directions that a formula makes of the powers alone. */
    private SolverResult<double[][][]> tight(double[] targets, Function<double[], double[][]> formula) {
        if (served.length == 0) {
            return SolverResult.of(new double[0][][]);
        }
        double[] alone = powersAlone(targets);
        if (Arrays.stream(alone).anyMatch(this::outOfReach)) {
            return SolverResult.none(Status.INFEASIBLE);
        }
        double[][] directions = formula.apply(alone);
        if (!Arrays.stream(directions).allMatch(d -> VectorMath.power(d) > 0)) {
            // No channel is zero here, so the gains have left the range of doubles. That proves nothing.
            return SolverResult.none(Status.FAILED);
        }
        double[] powers = new TightPowers(channels, served, directions).downlink(targets);
        if (powers == null) {
            return SolverResult.none(Status.INFEASIBLE);
        }
        double[][][] w = new double[served.length][][];
        Arrays.setAll(w, k -> channels.beam(directions[k], powers[k]));
        return ScaledInstance.withinPower(w, maxAmplitude) ? SolverResult.of(w) : SolverResult.none(Status.INFEASIBLE);
    }
}
