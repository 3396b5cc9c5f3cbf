package io.multicell.precoding.scheme;

import static io.multicell.precoding.matrix.ComplexMatrix.ROOT_TWO;
import static io.multicell.precoding.matrix.ComplexMatrix.diagonal;

import io.multicell.precoding.Problem;
import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeProgram;
import io.multicell.precoding.cone.ConeProgram.Kind;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
 * <p>W_u is a combination of basis matrices: all M² for the relaxation, or just one to set the power of a given beam.
 */
final class CbfProgram {
    private final ConeSolver solver;
    private final ConeProgram program;
    private final Downlink net;
    private final double ease;
    private final int antennas;
    private final boolean relaxed;
    /** [user][k]. */
    private final ComplexMatrix[][] basis;
    /** By user, the first of its variables. */
    private final int[] first;
    /** By user, tr W at the start. */
    private final double[] typical;
    /** The base stations that have users, and those users. */
    private final List<int[]> cells = new ArrayList<>();

    /**
     * States the program with every γ multiplied by {@code ease}.
     *
     * @param directions null for the relaxation, or else each user's beam, of norm 1
     */
    CbfProgram(ConeSolver solver, Downlink net, double ease, double @Nullable [][] directions) {
        this.solver = solver;
        this.net = net;
        this.ease = ease;
        program = solver.newProgram();
        antennas = net.reals / 2;
        relaxed = directions == null;
        basis = new ComplexMatrix[net.users][];
        if (directions == null) {
            Arrays.fill(basis, unitBasis());
        } else {
            Arrays.setAll(basis, u -> new ComplexMatrix[] {ComplexMatrix.outer(directions[u])});
        }
        first = new int[net.users];
        typical = new double[net.users];
        for (int j = 0; j < net.stations; j++) {
            int[] members = net.members(j);
            if (members.length > 0) {
                cells.add(members);
            }
        }
    }

    Status solve() {
        if (net.problem == Problem.CBF_DET) {
            stateWorstCase();
        } else {
            program.block();
            cells.forEach(this::addBeams);
            for (int u = 0; u < net.users; u++) {
                addChanceRows(u);
            }
        }
        return solver.solve();
    }

    /** The optimal W_u of the relaxation. */
    ComplexMatrix covariance(int user) {
        ComplexMatrix w = new ComplexMatrix(antennas);
        w.unpack(solver.values(first[user], antennas * antennas), 0);
        return w;
    }

    /** The optimal tr W_u. */
    double power(int user) {
        double sum = 0;
        for (int a = 0; a < (relaxed ? antennas : 1); a++) {
            sum += solver.value(first[user] + diagonal(a));
        }
        return sum;
    }

    private ComplexMatrix[] unitBasis() {
        ComplexMatrix[] units = new ComplexMatrix[antennas * antennas];
        for (int k = 0; k < units.length; k++) {
            double[] coordinates = new double[units.length];
            coordinates[k] = 1;
            units[k] = new ComplexMatrix(antennas);
            units[k].unpack(coordinates, 0);
        }
        return units;
    }

    /** Adds a cell's W ⪰ 0, their power to the objective, and its P_max. */
    private void addBeams(int[] members) {
        int rank = relaxed ? antennas : 1;
        double maxPower = net.maxAmplitude * net.maxAmplitude;
        for (int u : members) {
            double alone = target(u) / Vectors.power(net.h[net.serving[u]][u]);
            typical[u] = Math.min(rank * alone, maxPower / (2 * members.length));
            first[u] = program.variables(rank * rank, typical[u] / rank, maxPower);
            program.cone(relaxed ? Kind.SEMIDEFINITE : Kind.NON_NEGATIVE).rowsOf(first[u], rank * rank);
        }
        program.cone(Kind.NON_NEGATIVE).row(maxPower);
        for (int u : members) {
            for (int a = 0; a < rank; a++) {
                program.start(first[u] + diagonal(a), typical[u] / rank);
                program.cost(first[u] + diagonal(a), 1);
                program.plus(first[u] + diagonal(a), -1);
            }
        }
    }

    private void addChanceRows(int u) {
        List<Form> forms = new ArrayList<>();
        program.cone(Kind.SECOND_ORDER).row(-1);
        for (int[] members : cells) {
            Form form = new Form(members, u, 1);
            forms.add(form);
            form.plusTrace();
        }
        for (Form form : forms) {
            for (int i = 0; form.error > 0 && net.safety[u] > 0 && i < diagonal(antennas); i++) {
                program.row(0);
                form.plusCoordinate(i, net.safety[u]);
            }
        }
    }

    /** A block for each cell's W and λ, tied together by the l of all links. */
    private void stateWorstCase() {
        int[][] multiplier = new int[cells.size()][net.users];
        for (int c = 0; c < cells.size(); c++) {
            program.block();
            addBeams(cells.get(c));
            for (int u = 0; u < net.users; u++) {
                double error = error(cells.get(c), u, net.safety[u]);
                multiplier[c][u] =
                        error > 0 ? addLinkVariable(cells.get(c), u, 2 * error / reach(cells.get(c), u)) : -1;
            }
        }
        program.block();
        for (int u = 0; u < net.users; u++) {
            int from = -1;
            int count = 0;
            for (int c = 0; c < cells.size(); c++) {
                if (reach(cells.get(c), u) > 0) {
                    int least = addLinkVariable(cells.get(c), u, -4);
                    addBallRows(new Form(cells.get(c), u, net.safety[u]), multiplier[c][u], least);
                    from = count++ == 0 ? least : from;
                }
            }
            program.cone(Kind.NON_NEGATIVE).row(-1);
            for (int k = 0; k < count; k++) {
                program.plus(from + k, 1);
            }
        }
    }

    /** A variable that starts at this multiple of ‖Q‖ (‖g‖ + e)², which bounds both λ and |l|. */
    private int addLinkVariable(int[] members, int u, double multiple) {
        double start = 0;
        double heaviest = 0;
        for (int v : members) {
            start += Math.abs(weight(u, v)) * typical[v] / (relaxed ? antennas : 1);
            heaviest = Math.max(heaviest, Math.abs(weight(u, v)));
        }
        double gain = reach(members, u) * reach(members, u);
        return program.variable(multiple * start * gain, heaviest * net.maxAmplitude * net.maxAmplitude * gain);
    }

    private void addBallRows(Form form, int multiplier, int least) {
        if (multiplier < 0) {
            program.cone(Kind.NON_NEGATIVE).row(0).plus(least, -1);
            form.plusTrace();
            return;
        }
        program.cone(Kind.NON_NEGATIVE).rowsOf(multiplier, 1).cone(Kind.SEMIDEFINITE);
        for (int a = 0, i = 0; a <= antennas; a++) {
            for (; i <= diagonal(a); i++) {
                program.row(0);
                form.plusCoordinate(i, 1);
            }
            program.plus(multiplier, a < antennas ? 1 : -1);
        }
        program.plus(least, -1);
    }

    private double target(int u) {
        return ease * ease * net.gamma[u] * net.gamma[u];
    }

    /** W_v's coefficient in user u's Q. */
    private double weight(int u, int v) {
        return v == u ? 1 / target(u) : -1;
    }

    private double error(int[] members, int u, double radius) {
        return radius * net.error[net.serving[members[0]]][u];
    }

    /** The largest channel in the link's ball. */
    private double reach(int[] members, int u) {
        return Vectors.norm(net.h[net.serving[members[0]]][u]) + error(members, u, net.safety[u]);
    }

    /** A link's C, as a linear function of its cell's variables. */
    private final class Form {
        final double error;
        private final int[] members;
        private final int user;
        /** The coordinates of [eI; gᴴ] B [eI, g], [member][basis matrix B]. */
        private final double[][][] image;

        Form(int[] members, int user, double radius) {
            this.members = members;
            this.user = user;
            error = error(members, user, radius);
            double[] h = net.h[net.serving[members[0]]][user];
            image = new double[members.length][][];
            for (int m = 0; m < members.length; m++) {
                image[m] = relaxed && m > 0 ? image[0] : images(basis[members[m]], h);
            }
        }

        private double[][] images(ComplexMatrix[] matrices, double[] h) {
            double[][] images = new double[matrices.length][diagonal(antennas) + 1];
            for (int k = 0; k < matrices.length; k++) {
                matrices[k].pack(images[k], 0);
                Vectors.scale(images[k], error * error);
                double[] lastRow = matrices[k].leftProduct(h);
                images[k][diagonal(antennas)] = Vectors.dot(lastRow, h, h.length);
                System.arraycopy(Vectors.scale(lastRow, ROOT_TWO * error), 0, images[k], antennas * antennas, h.length);
            }
            return images;
        }

        void plusCoordinate(int i, double factor) {
            for (int m = 0; m < members.length; m++) {
                double weight = factor * weight(user, members[m]);
                for (int k = 0; k < image[m].length; k++) {
                    program.plus(first[members[m]] + k, weight * image[m][k][i]);
                }
            }
        }

        void plusTrace() {
            for (int m = 0; m < members.length; m++) {
                for (int k = 0; k < image[m].length; k++) {
                    double trace = 0;
                    for (int a = 0; a <= antennas; a++) {
                        trace += image[m][k][diagonal(a)];
                    }
                    program.plus(first[members[m]] + k, weight(user, members[m]) * trace);
                }
            }
        }
    }
}
