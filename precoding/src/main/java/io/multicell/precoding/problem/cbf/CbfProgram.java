package io.multicell.precoding.problem.cbf;

import static io.multicell.precoding.matrix.ComplexMatrix.diagonal;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeProgram;
import io.multicell.precoding.cone.ConeProgram.ConeType;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.VectorMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Robust coordinated beamforming as a semidefinite program in W_u = w_u w_uᴴ.
 *
 * <p>For a link from base station j to user u, let g = conj(h) and Q = W_u / γ_u² − Σ W_v over j's other users, the
 * first term only if j serves u. Both problems are stated through the link's <i>form</i> C = [eI; gᴴ] Q [eI, g]:
 *
 * <pre>
 * det,  e = r ε:   C + diag(λI, −λ − l) ⪰ 0 and λ ≥ 0 on each link (the S-procedure), and Σ_j l ≥ 1
 * prob, e = ε:     Σ_j tr C − 1 ≥ Φ⁻¹(η) × the norm of all entries of the C's but their last
 * </pre>
 *
 * <p>The variables are X_u ⪰ 0, starting at I, where W_u = T X_u Tᴴ and the orthogonal columns of T are the user's
 * <i>axes</i>. M axes give the relaxation, and a single one leaves only the power of that beam to choose.
 */
final class CbfProgram {
    private final ConeSolver solver;
    private final ConeProgram program;
    private final CbfInstance net;
    private final double gammaScale;
    private final int antennas;
    /** [user][axis][2M], the longest first. */
    private final double[][][] axes;
    /** By user, the first of its variables. */
    private final int[] first;

    /** Each γ is multiplied by {@code gammaScale}. */
    CbfProgram(ConeSolver solver, CbfInstance net, double gammaScale, double[][][] axes) {
        this.solver = solver;
        this.net = net;
        this.gammaScale = gammaScale;
        this.axes = axes;
        antennas = net.reals / 2;
        first = new int[net.users];
        program = solver.newProgram();
        // Where interference dwarfs the noise, a miss counts relative to it. CbfCheck has the last word.
        program.forgive(1e-9);
    }

    /** The relaxation on the antennas' own axes, which keep it sparse. */
    static CbfProgram relaxation(ConeSolver solver, CbfInstance net, double gammaScale) {
        int antennas = net.reals / 2;
        double[][][] axes = new double[net.users][antennas][net.reals];
        double length = startingLength(net, gammaScale);
        for (int u = 0; u < net.users; u++) {
            for (int a = 0; a < antennas; a++) {
                axes[u][a][2 * a] = length;
            }
        }
        return new CbfProgram(solver, net, gammaScale, axes);
    }

    /** The length of the axes on which a relaxation starts. */
    static double startingLength(CbfInstance net, double gammaScale) {
        int antennas = net.reals / 2;
        double alone = 0;
        for (int u = 0; u < net.users; u++) {
            int bs = net.serving[u];
            double gain = VectorMath.power(net.h[bs][u]) + net.error[bs][u] * net.error[bs][u];
            alone += gammaScale * gammaScale * net.gamma[u] * net.gamma[u] / gain;
        }
        return net.startingAmplitude(antennas * alone) / Math.sqrt((double) antennas * net.users);
    }

    /** Minimises the power, with that on all but each user's first axis counted {@code 1 + penalty} times. */
    Status solve(double penalty) {
        List<List<LinkTerms>> links = new ArrayList<>();
        for (int u = 0; u < net.users; u++) {
            links.add(new ArrayList<>());
        }
        // The det problem has a block for each cell's X and λ, tied together by the l of all links.
        boolean worstCase = net.worstCase;
        program.block();
        for (int j = 0; j < net.stations; j++) {
            int[] members = net.members(j);
            if (members.length > 0) {
                addBeams(members, penalty);
                for (int u = 0; u < net.users; u++) {
                    links.get(u).add(new LinkTerms(j, members, u, worstCase));
                }
                if (worstCase) {
                    program.block();
                }
            }
        }
        for (int u = 0; u < net.users; u++) {
            if (worstCase) {
                addBallRows(links.get(u), net.serving[u]);
            } else {
                addChanceRows(links.get(u), net.safety[u]);
            }
        }
        return solver.solve();
    }

    /** The solver's W_u. */
    ComplexMatrix covariance(int user) {
        double[][] images = ComplexMatrix.congruenceImages(axes[user]);
        double[] sum = new double[antennas * antennas];
        for (int k = 0; k < images.length; k++) {
            VectorMath.add(sum, solver.value(first[user] + k), images[k], sum.length);
        }
        ComplexMatrix w = new ComplexMatrix(antennas);
        w.unpack(sum, 0);
        return w;
    }

    /** The solver's tr W_u. */
    double power(int user) {
        double sum = 0;
        for (int a = 0; a < axes[user].length; a++) {
            sum += solver.value(first[user] + diagonal(a)) * VectorMath.power(axes[user][a]);
        }
        return sum;
    }

    /** Adds a cell's X ⪰ 0, their power to the objective, and its P_max. */
    private void addBeams(int[] members, double penalty) {
        double maxPower = net.maxAmplitude * net.maxAmplitude;
        for (int u : members) {
            int rank = axes[u].length;
            first[u] = program.variables(rank * rank, 1, maxPower / VectorMath.power(axes[u][rank - 1]));
            program.cone(rank > 1 ? ConeType.SEMIDEFINITE : ConeType.NON_NEGATIVE)
                    .rowsOf(first[u], rank * rank);
        }
        program.cone(ConeType.NON_NEGATIVE).row(1);
        for (int u : members) {
            for (int a = 0; a < axes[u].length; a++) {
                program.start(first[u] + diagonal(a), 1);
                program.cost(first[u] + diagonal(a), (a == 0 ? 1 : 1 + penalty) * VectorMath.power(axes[u][a]));
                program.plus(first[u] + diagonal(a), -VectorMath.power(axes[u][a]) / maxPower);
            }
        }
    }

    private void addChanceRows(List<LinkTerms> links, double quantile) {
        program.cone(ConeType.SECOND_ORDER).row(-1);
        for (LinkTerms link : links) {
            link.plusTrace(link.form());
        }
        for (LinkTerms link : links) {
            if (link.error > 0 && quantile > 0) {
                double[][][] form = link.form();
                for (int i = 0; i < diagonal(antennas); i++) {
                    program.row(0);
                    link.plusCoordinate(form, i, quantile);
                }
            }
        }
    }

    private void addBallRows(List<LinkTerms> links, int serving) {
        // The start misses the serving link's cone and no other: its rows hold the signal, so a miss there is relative.
        double surplus =
                2 + 8 * links.stream().mapToDouble(link -> link.startingSize).reduce(0, Double::sum);
        int[] least = new int[links.size()];
        for (int c = 0; c < least.length; c++) {
            LinkTerms link = links.get(c);
            double[][][] form = link.form();
            least[c] = program.variable(link.bs == serving ? surplus : -4 * link.startingSize - 0.01, link.limit);
            if (link.multiplier < 0) {
                program.cone(ConeType.NON_NEGATIVE).row(0);
                link.plusTrace(form);
            } else {
                program.cone(ConeType.NON_NEGATIVE).rowsOf(link.multiplier, 1).cone(ConeType.SEMIDEFINITE);
                for (int a = 0, i = 0; a <= antennas; a++) {
                    for (; i <= diagonal(a); i++) {
                        program.row(0);
                        link.plusCoordinate(form, i, 1);
                    }
                    program.plus(link.multiplier, a < antennas ? 1 : -1);
                }
            }
            program.plus(least[c], -1);
        }
        program.cone(ConeType.NON_NEGATIVE).row(-1);
        for (int variable : least) {
            program.plus(variable, 1);
        }
    }

    /** From a base station that has users to any user. */
    private final class LinkTerms {
        final int bs;
        /** e. */
        final double error;
        /** The variable λ, or −1 if there is no ball. */
        final int multiplier;
        /** Bounds the norm of C at the start. */
        final double startingSize;
        /** Bounds it, and with it λ and |l|, under P_max. */
        final double limit;

        private final double[] h;
        private final int[] members;
        /** Each member's coefficient in Q. */
        private final double[] weight;

        LinkTerms(int bs, int[] members, int user, boolean worstCase) {
            this.bs = bs;
            this.members = members;
            h = net.h[bs][user];
            error = net.error[bs][user] * (worstCase ? net.safety[user] : 1);
            weight = new double[members.length];
            double size = 0;
            double slope = 0;
            double heaviest = 0;
            for (int m = 0; m < members.length; m++) {
                weight[m] = members[m] == user ? 1 / (gammaScale * gammaScale * net.gamma[user] * net.gamma[user]) : -1;
                double gain = 0;
                for (double[] axis : axes[members[m]]) {
                    gain += VectorMath.gainPower(h, axis);
                }
                double blur = error * VectorMath.norm(axes[members[m]][0]);
                double reach = Math.sqrt(gain) + blur;
                size += Math.abs(weight[m]) * reach * reach;
                slope += Math.abs(weight[m]) * reach * blur;
                heaviest = Math.max(heaviest, Math.abs(weight[m]));
            }
            double amplitude = (VectorMath.norm(h) + error) * net.maxAmplitude;
            startingSize = size;
            limit = heaviest * amplitude * amplitude;
            multiplier = worstCase && error > 0 ? program.variable(2 * slope, limit) : -1;
        }

        /** The coordinates that each variable gives to [eI; gᴴ] W [eI, g], [member][variable][coordinate]. */
        double[][][] form() {
            double[][][] form = new double[members.length][][];
            for (int m = 0; m < members.length; m++) {
                double[][] columns = axes[members[m]].clone();
                for (int a = 0; a < columns.length; a++) {
                    double[] axis = columns[a];
                    columns[a] = VectorMath.scale(Arrays.copyOf(axis, net.reals + 2), error);
                    columns[a][net.reals] = VectorMath.gainRe(h, axis);
                    columns[a][net.reals + 1] = VectorMath.gainIm(h, axis);
                }
                form[m] = ComplexMatrix.congruenceImages(columns);
            }
            return form;
        }

        void plusCoordinate(double[][][] form, int i, double factor) {
            for (int m = 0; m < members.length; m++) {
                for (int k = 0; k < form[m].length; k++) {
                    program.plus(first[members[m]] + k, factor * weight[m] * form[m][k][i]);
                }
            }
        }

        void plusTrace(double[][][] form) {
            for (int m = 0; m < members.length; m++) {
                for (int k = 0; k < form[m].length; k++) {
                    double trace = 0;
                    for (int a = 0; a <= antennas; a++) {
                        trace += form[m][k][diagonal(a)];
                    }
                    program.plus(first[members[m]] + k, weight[m] * trace);
                }
            }
        }
    }
}
