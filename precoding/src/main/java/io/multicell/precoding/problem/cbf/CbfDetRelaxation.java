package io.multicell.precoding.problem.cbf;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.interior.ConePoints;
import io.multicell.precoding.interior.LinearPoints;
import io.multicell.precoding.interior.PathFollower;
import io.multicell.precoding.interior.PathFollower.PathSettings;
import io.multicell.precoding.interior.StructuredProgram;
import io.multicell.precoding.matrix.BorderedFactor;
import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.problem.backoff.FastSolve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves the semidefinite relaxation of cbf-det by an interior-point method, where {@link CbfFastPath} does not settle.
 * With each link's form C as in {@link CbfProgram}, the problem is
 *
 * <pre>
 * minimise     Σ_u tr W_u, over W_u ⪰ 0 with each base station within P_max
 * subject to   C + diag(λI, −λ − l) ⪰ 0 and λ ≥ 0   on each link
 *              Σ_j l_ju ≥ 1                          for each user u
 * </pre>
 *
 * <p>Here l is the least that a link gives its user, signal less interference, over the ball of errors. Only the last
 * rows tie the base stations together. So each Newton step eliminates a {@link CbfCellBlock} for each one that has
 * users, and then solves one system in the l. {@link CbfDual} bounds the power, and {@link CbfCheck} judges the beams.
 */
final class CbfDetRelaxation implements StructuredProgram {
    /** The method stalls if it starts below the optimum, so it starts at this many times the general solver's power. */
    private static final double HEADROOM = 30;

    private static final PathSettings SETTINGS = new PathSettings(1000, 0.7, 0.65, false);

    /** Beyond this many links, the general solver's sparse factor is the quicker. */
    private static final int MOST_LINKS = 300;

    private final CbfInstance net;
    private final CbfCellBlock[] cells;

    /** The slack Σ_j l − 1 of each user's row. */
    private final LinearPoints targets;

    /** The Newton system in the l, which are ordered by cell and then by user. */
    private final BorderedFactor factor;

    private final double[] change;
    private final CbfDual dual;

    /** The multipliers of P_max, by base station. */
    private final double[] prices;

    private CbfDetRelaxation(CbfInstance net, double gammaScale) {
        this.net = net;
        cells = IntStream.range(0, net.stations)
                .filter(j -> net.members(j).length > 0)
                .mapToObj(j -> new CbfCellBlock(net, j, gammaScale))
                .toArray(CbfCellBlock[]::new);
        targets = new LinearPoints(net.users);
        factor = new BorderedFactor(cells.length * net.users, 0);
        change = new double[factor.order];
        dual = new CbfDual(net, gammaScale);
        prices = new double[net.stations];
        double length = CbfProgram.startingLength(net, gammaScale);
        Arrays.fill(targets.s, -1);
        for (CbfCellBlock cell : cells) {
            cell.start(
                    Math.min(HEADROOM * length * length, net.maxAmplitude * net.maxAmplitude / (net.reals * net.users)),
                    targets.s);
        }
        for (int u = 0; u < net.users; u++) {
            targets.lift(u, 0.1 * (1 + Math.abs(targets.s[u])));
        }
    }

    /** w, [user][bs][2M], with every γ multiplied by {@code gammaScale}. */
    static FastSolve<double[][][]> solve(CbfInstance net, double gammaScale) {
        if (net.stations * net.users > MOST_LINKS) {
            return FastSolve.none(Status.FAILED);
        }
        CbfDetRelaxation program = new CbfDetRelaxation(net, gammaScale);
        return FastSolve.of(
                new PathFollower(program, SETTINGS), () -> CbfBeams.ofRankOne(net, gammaScale, program.covariances()));
    }

    private ComplexMatrix[] covariances() {
        ComplexMatrix[] w = new ComplexMatrix[net.users];
        for (CbfCellBlock cell : cells) {
            for (int m = 0; m < cell.members.length; m++) {
                w[cell.members[m]] = cell.beams.s[m];
            }
        }
        return w;
    }

    @Override
    public List<ConePoints> cones() {
        List<ConePoints> cones = new ArrayList<>(List.of(targets));
        for (CbfCellBlock cell : cells) {
            cones.addAll(List.of(cell.linear, cell.beams, cell.links));
        }
        return cones;
    }

    @Override
    public double objective() {
        double power = 0;
        for (CbfCellBlock cell : cells) {
            power += cell.power();
        }
        return power;
    }

    @Override
    public boolean factor() {
        factor.clear();
        for (int c = 0; c < cells.length; c++) {
            if (!cells[c].factor()) {
                return false;
            }
            cells[c].factor.addBorderTo(factor, c * net.users);
        }
        for (int i = 0; i < factor.order; i++) {
            for (int j = i % net.users; j <= i; j += net.users) {
                factor.entries[i * factor.order + j] += targets.weight[i % net.users];
            }
        }
        return factor.factor();
    }

    @Override
    public void solve() {
        for (int c = 0; c < cells.length; c++) {
            cells[c].forward();
            for (int u = 0; u < net.users; u++) {
                change[c * net.users + u] = cells[c].change[cells[c].border + u] + targets.force[u];
            }
        }
        factor.forward(change);
        factor.backward(change);
        Arrays.fill(targets.ds, 0);
        for (int c = 0; c < cells.length; c++) {
            for (int u = 0; u < net.users; u++) {
                cells[c].change[cells[c].border + u] = change[c * net.users + u];
                targets.ds[u] += change[c * net.users + u];
            }
            cells[c].backward();
        }
    }

    @Override
    public void move(double step) {
        // The W are their own cones' slacks, and λ and l matter only through the others'.
    }

    @Override
    public boolean strictlyFeasible() {
        return targets.met();
    }

    @Override
    public boolean provesInfeasible() {
        readPrices();
        // On the central path some G_v is near (1 + ν) I, so a far smaller factor is not worth the test.
        return dual.overload(prices) > 0.1 && withChannels().provesInfeasible(prices);
    }

    @Override
    public boolean provesOptimal() {
        readPrices();
        return withChannels().provesAtLeast(objective() * (1 - ConeSolver.TOLERANCE), prices);
    }

    private void readPrices() {
        System.arraycopy(targets.z, 0, dual.mu, 0, net.users);
        for (CbfCellBlock cell : cells) {
            prices[cell.bs] = cell.linear.z[net.users];
        }
    }

    private CbfDual withChannels() {
        for (CbfCellBlock cell : cells) {
            for (int u = 0; u < net.users; u++) {
                cell.worstChannels(u, dual.z[cell.bs][u]);
            }
        }
        return dual;
    }
}
