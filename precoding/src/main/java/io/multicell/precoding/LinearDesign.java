package io.multicell.precoding;

import io.multicell.precoding.linear.BeamDirections;
import io.multicell.precoding.linear.EstimatedChannels;
import io.multicell.precoding.linear.TightPowers;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.backoff.BackOff;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.closedform.ClosedFormBeams;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The parts of linear beamforming at one base station, for a scheme that chooses its own weights and targets. Channels are
 * scaled to unit noise: gains are per watt, and what a user receives is in noise powers. Immutable.
 *
 * <pre>
 * A   = I + Σ_v λ_v (conj(ĥ_v) ĥ_vᵀ + ε_v² I)
 * d_u ∝ A⁻¹ conj(ĥ_u)
 * g_u = q_u / (1 − λ_u q_u), with q_u = ĥ_uᵀ A⁻¹ conj(ĥ_u)
 * </pre>
 */
public final class LinearDesign {
    private final EstimatedChannels channels;

    /**
     * Copies one base station's links to at least one user.
     *
     * @param h the estimates, {@code [user][2M]}
     * @param errorStd of one complex entry, by user
     */
    public LinearDesign(double[][] h, double[] errorStd, double noiseW) {
        if (h.length == 0 || h[0].length == 0 || h[0].length % 2 != 0) {
            throw new IllegalArgumentException("h: needs at least one user, with re and im for each antenna");
        }
        double perNoise = 1 / Math.sqrt(AllowedValues.POSITIVE.value("noiseW", noiseW));
        double[][] links = AllowedValues.FINITE.rows("h", h, h.length, h[0].length);
        Arrays.setAll(links, user -> VectorMath.scale(links[user], perNoise));
        double[] errors = VectorMath.scale(AllowedValues.NON_NEGATIVE.row("errorStd", errorStd, h.length), perNoise);
        channels = new EstimatedChannels(new double[][][] {links}, new double[][] {errors});
    }

    /** ‖ĥ_u‖². */
    public double gain(int user) {
        return channels.gain(user);
    }

    /** |ĥ_uᵀ w|² + ε_u² ‖w‖²: the mean power that a beam puts at a user. */
    public double leakage(int user, double[] beam) {
        return channels.received(user, beam) + channels.errorPower(user, beam);
    }

    /** Each given user's d_u, of norm 1 and with ĥ_uᵀ d_u real and positive, for one weight λ ≥ 0 for every user. */
    public double[][] directions(double[] weights, int[] users) {
        return Arrays.stream(users).mapToObj(weighted(weights)::direction).toArray(double[][]::new);
    }

    /** Each given user's g_u, so that λ_u g_u is its SINR in the dual uplink. */
    public double[] uplinkGains(double[] weights, int[] users) {
        return Arrays.stream(users).mapToDouble(weighted(weights)::g).toArray();
    }

    /**
     * The beams along these directions that just give these users their targets, with the error of the estimates
     * counted as noise.
     *
     * @param targets ratios, in the order of {@code users}, as are {@code directions} and {@code noise}
     * @param noise 1, plus any interference from elsewhere
     * @return w as {@code [user][2M]} for every user, zero for the others, or null if no positive powers do it
     */
    public double @Nullable [][] tightBeams(int[] users, double[][] directions, double[] targets, double[] noise) {
        double[][] w = new double[channels.users()][channels.reals()];
        if (users.length == 0) {
            return w;
        }
        double[] powers = new TightPowers(channels, users, directions).downlink(targets, noise);
        if (powers == null) {
            return null;
        }
        for (int k = 0; k < users.length; k++) {
            w[users[k]] = channels.beam(directions[k], powers[k])[0];
        }
        return w;
    }

    /**
     * The beams of slnr for these users. If no powers within the limit meet the targets, all of them are lowered by the
     * fewest whole dB that cure it, up to 30.
     *
     * @param targets ratios, in the order of {@code users}
     * @param backedOff is told that number of dB, if there are beams
     * @return w as {@code [user][2M]} for every user, zero for the others, or null if there are none
     */
    public double @Nullable [][] slnrBeams(int[] users, double[] targets, double maxPowerW, IntConsumer backedOff) {
        double[] wanted = AllowedValues.POSITIVE.row("targets", targets, users.length);
        ClosedFormBeams beams =
                new ClosedFormBeams(channels, users, Math.sqrt(AllowedValues.POSITIVE.value("maxPowerW", maxPowerW)));
        SolverResult<double[][]> answer = beams.byUser(BackOff.scan(BackOff.MOST_DB, db -> {
            SolverResult<double[][][]> tried =
                    beams.slnr(VectorMath.scale(wanted.clone(), StrictMath.pow(10, -db / 10.0)));
            // A direction that is too small for doubles may fit them again at a lower target.
            return tried.found() ? tried : SolverResult.none(Status.INFEASIBLE);
        }));
        if (answer.value() != null) {
            backedOff.accept(answer.backOffDb());
        }
        return answer.value();
    }

    /** Σ‖w_u‖², in watts. */
    public static double powerW(double[][] beams) {
        return Arrays.stream(beams).mapToDouble(VectorMath::power).sum();
    }

    private BeamDirections weighted(double[] weights) {
        return new BeamDirections(channels, AllowedValues.NON_NEGATIVE.row("weights", weights, channels.users()));
    }
}
