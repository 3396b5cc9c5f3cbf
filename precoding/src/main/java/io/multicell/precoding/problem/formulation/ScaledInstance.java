package io.multicell.precoding.problem.formulation;

import io.multicell.precoding.Instance;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.backoff.SolverResult;
import java.util.Arrays;

/**
 * An instance as one problem sees it. Gains are divided by the noise amplitude, so received signals are in noise
 * amplitudes and transmit vectors stay in root-watts.
 */
public class ScaledInstance {
    public final int stations;
    public final int users;
    /** 2M. */
    public final int reals;
    /** [bs][user][2M]. */
    public final double[][][] h;
    /** ε, [bs][user]. */
    public final double[][] error;

    public final int[] serving;
    /** γ: the square root of each user's target. */
    public final double[] gamma;
    /** k: how many standard deviations of error each user's own rows allow for. */
    public final double[] safety;
    /** √P_max. */
    public final double maxAmplitude;

    public final Constellation psk;

    /** The whole instance. */
    public ScaledInstance(Instance from, ErrorMargin margin, ConstantCache constants) {
        this(from, margin, constants, range(from.baseStations()), range(from.users()));
    }

    /** One base station and these of its users, as if nothing else existed. */
    public static ScaledInstance cell(
            Instance from, ErrorMargin margin, ConstantCache constants, int bs, int[] members) {
        return new ScaledInstance(from, margin, constants, new int[] {bs}, members);
    }

    private ScaledInstance(Instance from, ErrorMargin margin, ConstantCache constants, int[] sites, int[] members) {
        stations = sites.length;
        users = members.length;
        reals = 2 * from.antennas();
        maxAmplitude = Math.sqrt(from.maxPowerW());
        psk = constants.constellation(from.pskOrder());
        double perNoise = 1 / Math.sqrt(from.noiseW());
        h = new double[stations][][];
        error = new double[stations][];
        for (int j = 0; j < stations; j++) {
            h[j] = new double[users][];
            error[j] = new double[users];
            for (int u = 0; u < users; u++) {
                h[j][u] = VectorMath.scale(from.channel(sites[j], members[u]), perNoise);
                error[j][u] = from.errorStd(sites[j], members[u]) * perNoise;
            }
        }
        serving = new int[users];
        gamma = new double[users];
        safety = new double[users];
        for (int u = 0; u < users; u++) {
            serving[u] = stations == 1 ? 0 : from.serving(members[u]);
            gamma[u] = constants.amplitude(from.sinrDb(members[u]));
            safety[u] = margin.safety(from, constants, stations, members[u]);
        }
    }

    /** Γ, the user's linear SINR target, with γ multiplied by {@code gammaScale}. */
    public double target(int user, double gammaScale) {
        return gammaScale * gammaScale * gamma[user] * gamma[user];
    }

    /** Whether these beams, [beam][bs][2M], keep each of their base stations within P_max. */
    public boolean withinPower(double[][][] w) {
        return withinPower(w, maxAmplitude);
    }

    /** Whether these beams, [beam][bs][2M], keep each of their base stations within this amplitude. */
    public static boolean withinPower(double[][][] w, double maxAmplitude) {
        for (int j = 0; j < w[0].length; j++) {
            double load = 0;
            for (double[][] beam : w) {
                load += VectorMath.power(beam[j]);
            }
            if (!(Math.sqrt(load) <= maxAmplitude)) {
                return false;
            }
        }
        return true;
    }

    /** Rotates each beam of an answer, in place, so that its own user's estimated gain is real and positive. */
    public SolverResult<double[][][]> aligned(SolverResult<double[][][]> answer) {
        for (int u = 0; answer.found() && u < users; u++) {
            alignPhase(u, answer.get()[u]);
        }
        return answer;
    }

    private void alignPhase(int user, double[][] beam) {
        double re = 0;
        double im = 0;
        for (int j = 0; j < stations; j++) {
            re += VectorMath.gainRe(h[j][user], beam[j]);
            im += VectorMath.gainIm(h[j][user], beam[j]);
        }
        double size = Math.sqrt(re * re + im * im);
        for (int j = 0; size > 0 && j < stations; j++) {
            beam[j] = VectorMath.times(beam[j], re / size, -im / size);
        }
    }

    /** The users of one base station. */
    public int[] members(int bs) {
        int[] members = new int[users];
        int count = 0;
        for (int u = 0; u < users; u++) {
            if (serving[u] == bs) {
                members[count++] = u;
            }
        }
        return Arrays.copyOf(members, count);
    }

    /** The power that the users would need from all base stations together, were there no interference or error. */
    public double jointPowerAlone(double gammaScale) {
        double total = 0;
        for (int u = 0; u < users; u++) {
            double gain = 0;
            for (int j = 0; j < stations; j++) {
                gain += VectorMath.power(h[j][u]);
            }
            total += target(u, gammaScale) / gain;
        }
        return total;
    }

    /**
     * The amplitude of this power, or one safely inside P_max if that is less. A program starts all its vectors at one
     * such size: even a very strong user's may have to grow to it, to outshout the others.
     */
    public double startingAmplitude(double powerW) {
        return Math.min(Math.sqrt(powerW), maxAmplitude / 2);
    }

    private static int[] range(int count) {
        int[] indices = new int[count];
        Arrays.setAll(indices, i -> i);
        return indices;
    }
}
