package io.multicell.precoding.problem.caps;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.interior.ConePoints;
import io.multicell.precoding.interior.LinearPoints;
import io.multicell.precoding.interior.PathFollower;
import io.multicell.precoding.interior.PathFollower.PathSettings;
import io.multicell.precoding.interior.SecondOrderPoints;
import io.multicell.precoding.interior.StructuredProgram;
import io.multicell.precoding.matrix.BorderedFactor;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.backoff.FastSolve;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.caps.CaseBlock.CaseCones;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Solves the joint problem and the plan of partial-ci and stat-ci by an interior-point method. Each base station j must
 * serve some <i>cases</i>: one symbol period in the joint problem, and many in a plan. Each case has a vector x and an
 * amplitude a. All cases of a cell share the <i>caps</i>, which are the leakage bounds t_ju and each own user's φ_u.
 *
 * <pre>
 * minimise     the sum over the cells of the mean of a² over their cases
 * subject to   ‖x‖ ≤ a ≤ √P_max                    in each case
 *              Re(c hᵀx) ≥ γ sinθ φ_u + k ε a      for each edge c of an own user u
 *              the leakage of x to u ≤ t_ju        for each foreign user u
 *              φ_u ≥ √(1 + Σ_j t_ju²)              for each user u
 * </pre>
 *
 * <p>{@link CellConstraints} defines the leakage. Only the caps tie the cases together, so each Newton step eliminates
 * every case's {@link CaseBlock} by itself, and then solves one small system in the caps.
 *
 * <p>Its proofs use the dual function, which has a closed form. Let the rows' multipliers sum to Λ on a user's φ and to
 * m on its bounds t, and let them reward a case with at most p for each unit of amplitude. The caps then cost at least
 * Σ √(Λ² − ‖m‖²), and a case of weight w gains at most the greatest p a − w a² within P_max. The difference bounds the
 * power from below.
 */
final class CapsFastPath implements StructuredProgram {
    private static final PathSettings SETTINGS = new PathSettings(3, 0.9, 0, true);

    private final CapsInstance net;
    private final List<CellCases> cells;
    private final CaseCones cones;

    /** Each case's part of the Newton system, [cell][case]. */
    private final CaseBlock[][] blocks;

    /** The caps, by cell and then by receiver: φ for a cell's own users, and t for the others. */
    private final double[] caps;

    private final double[] capChange;
    private final BorderedFactor capFactor;

    /** Each user's cone (φ, 1, t...). */
    private final SecondOrderPoints interference;

    /** By row of those cones, its cap; −1 for the constant and for padding. */
    private final int[] capOfRow;

    /** Every one of these cells must have users. */
    private CapsFastPath(List<CellCases> cells, double gammaScale) {
        this.cells = cells;
        net = cells.get(0).net();
        int rows = 0;
        int leakages = 0;
        int cases = 0;
        double alone = 0;
        for (CellCases cell : cells) {
            cases += cell.cases().size();
            rows += cell.cases().size() * (cell.own() * net.psk.edges + 1);
            leakages += cell.cases().size() * (cell.receivers().length - cell.own());
            alone += cell.powerAlone(gammaScale);
        }
        cones = new CaseCones(
                new LinearPoints(rows),
                new SecondOrderPoints(leakages, 4),
                new SecondOrderPoints(cases, net.reals + 1));
        blocks = new CaseBlock[cells.size()][];
        int[] before = new int[3];
        for (int c = 0; c < blocks.length; c++) {
            CellCases cell = cells.get(c);
            blocks[c] = new CaseBlock[cell.cases().size()];
            for (int k = 0; k < blocks[c].length; k++) {
                blocks[c][k] = new CaseBlock(cell, cell.cases().get(k), gammaScale, cones, before);
            }
        }
        caps = new double[cells.size() * net.users];
        capChange = new double[caps.length];
        capFactor = new BorderedFactor(caps.length, 0);
        interference = new SecondOrderPoints(net.users, cells.size() + 1);
        capOfRow = new int[interference.s.length];
        start(new PlanGuess(cells, gammaScale), alone);
    }

    /** Solves the problem of {@link PartialCiPrograms#joint}, for x as [bs][2M]. */
    static FastSolve<double[][]> joint(CapsInstance net, int[] symbols, double gammaScale) {
        return planned(net, PlannedCase.ofPeriod(net, symbols), gammaScale, CapsFastPath::vectors);
    }

    /** Solves the problem of {@link PartialCiPrograms#plan}, for the caps t as [bs][user]. */
    static FastSolve<double[][]> plan(CapsInstance net, List<List<PlannedCase>> cases, double gammaScale) {
        return planned(net, cases, gammaScale, CapsFastPath::plannedCaps);
    }

    private static FastSolve<double[][]> planned(
            CapsInstance net,
            List<List<PlannedCase>> cases,
            double gammaScale,
            Function<CapsFastPath, double[][]> answer) {
        List<CellCases> cells = new ArrayList<>();
        for (int j = 0; j < net.stations; j++) {
            if (net.members(j).length > 0) {
                cells.add(CellCases.toPlan(net, j, cases.get(j)));
            }
        }
        if (cells.size() * net.users > PartialCiPrograms.DENSE_CAPS) {
            return FastSolve.none(Status.FAILED);
        }
        CapsFastPath program = new CapsFastPath(cells, gammaScale);
        return FastSolve.of(new PathFollower(program, SETTINGS), () -> SolverResult.of(answer.apply(program)));
    }

    /**
     * Starts near a guess, at a point that meets every constraint but the edges. Any room inside the cones will do, and
     * these shares took the fewest steps.
     */
    private void start(PlanGuess guess, double alone) {
        double power = Math.min(Math.max(guess.power(), alone), net.maxAmplitude * net.maxAmplitude);
        double room = 0.05 * Math.sqrt(power / blocks.length);
        for (int c = 0; c < blocks.length; c++) {
            for (int i = 0; i < blocks[c].length; i++) {
                double amplitude = 1.12 * VectorMath.norm(guess.x[c][i]) + room;
                double shrink = Math.min(1, net.maxAmplitude / (2 * amplitude));
                VectorMath.add(blocks[c][i].point, 1.1 * shrink, guess.x[c][i], net.reals);
                blocks[c][i].point[net.reals] = shrink * amplitude;
            }
        }
        double[] leaked = startLeakages();
        for (int u = 0; u < net.users; u++) {
            // The less a user's φ costs, the more room the central path gives it.
            double least = Math.sqrt(1 + leaked[u]);
            double spare = 0.07 * power / (net.users * guess.price[u]);
            caps[capOfRow[u * interference.size]] = 0.51 * least + Math.sqrt(least * least / 4 + spare);
        }
        interferenceRows(caps, 1, interference.s);
        for (int c = 0; c < blocks.length; c++) {
            for (CaseBlock block : blocks[c]) {
                giveCaps(caps, c, block.point);
                block.rows(block.point, net.maxAmplitude, cones.linear().s, cones.leakage().s, cones.norm().s);
                block.liftEdges();
            }
        }
    }

    /** Places every cap in its user's cone, puts each t above what its cases leak, and returns Σ t² by user. */
    private double[] startLeakages() {
        Arrays.fill(capOfRow, -1);
        int[] filled = new int[net.users];
        double[] leaked = new double[net.users];
        for (int c = 0, cap = 0; c < blocks.length; c++) {
            CellCases cell = cells.get(c);
            for (int k = 0; k < net.users; k++, cap++) {
                int u = cell.receivers()[k];
                if (k < cell.own()) {
                    capOfRow[u * interference.size] = cap;
                    continue;
                }
                capOfRow[u * interference.size + 2 + filled[u]++] = cap;
                for (CaseBlock block : blocks[c]) {
                    double leakage = net.leakage(cell.bs(), u, block.point, block.point[net.reals]);
                    caps[cap] = Math.max(caps[cap], 1.1 * leakage + 0.02);
                }
                leaked[u] += caps[cap] * caps[cap];
            }
        }
        return leaked;
    }

    /** Returns the leakage bounds t, [bs][user]. */
    private double[][] plannedCaps() {
        double[][] t = new double[net.stations][net.users];
        for (int c = 0; c < blocks.length; c++) {
            CellCases cell = cells.get(c);
            for (int k = cell.own(); k < net.users; k++) {
                t[cell.bs()][cell.receivers()[k]] = caps[c * net.users + k];
            }
        }
        return t;
    }

    /** Each cell's first case's x, [bs][2M]. */
    private double[][] vectors() {
        double[][] x = new double[net.stations][net.reals];
        for (int c = 0; c < blocks.length; c++) {
            System.arraycopy(blocks[c][0].point, 0, x[cells.get(c).bs()], 0, net.reals);
        }
        return x;
    }

    @Override
    public List<ConePoints> cones() {
        return List.of(cones.linear(), cones.leakage(), cones.norm(), interference);
    }

    @Override
    public double objective() {
        double power = 0;
        for (CaseBlock[] cell : blocks) {
            for (CaseBlock block : cell) {
                power += block.share * block.point[net.reals] * block.point[net.reals];
            }
        }
        return power;
    }

    @Override
    public boolean factor() {
        capFactor.clear();
        for (int c = 0; c < blocks.length; c++) {
            for (CaseBlock block : blocks[c]) {
                if (!block.factor()) {
                    return false;
                }
                block.factor.addBorderTo(capFactor, c * net.users);
            }
        }
        for (int u = 0; u < interference.degree(); u++) {
            addInterference(u);
        }
        return capFactor.factor();
    }

    private void addInterference(int user) {
        double[] z = interference.z;
        double[] u = interference.u;
        int first = user * interference.size;
        for (int i = first; i < first + interference.size; i++) {
            for (int j = first; j < first + interference.size; j++) {
                if (capOfRow[j] >= 0 && capOfRow[j] <= capOfRow[i]) {
                    double sign = i != j ? 0 : i == first ? -1 : 1;
                    capFactor.entries[capOfRow[i] * caps.length + capOfRow[j]] +=
                            z[i] * u[j] + u[i] * z[j] + sign * interference.curvature[user];
                }
            }
        }
    }

    @Override
    public void solve() {
        Arrays.fill(capChange, 0);
        for (int c = 0; c < blocks.length; c++) {
            for (CaseBlock block : blocks[c]) {
                block.forward();
                collectCaps(block, c);
            }
        }
        for (int i = 0; i < capOfRow.length; i++) {
            if (capOfRow[i] >= 0) {
                capChange[capOfRow[i]] += interference.aim[i];
            }
        }
        capFactor.forward(capChange);
        capFactor.backward(capChange);
        interferenceRows(capChange, 0, interference.ds);
        for (int c = 0; c < blocks.length; c++) {
            for (CaseBlock block : blocks[c]) {
                giveCaps(capChange, c, block.change);
                block.factor.backward(block.change);
                block.rows(block.change, 0, cones.linear().ds, cones.leakage().ds, cones.norm().ds);
            }
        }
    }

    private void collectCaps(CaseBlock block, int cell) {
        for (int i = net.reals + 1, cap = cell * net.users; i < block.change.length; i++, cap++) {
            capChange[cap] += block.change[i];
        }
    }

    private void giveCaps(double[] all, int cell, double[] v) {
        System.arraycopy(all, cell * net.users, v, net.reals + 1, v.length - net.reals - 1);
    }

    private void interferenceRows(double[] values, double noise, double[] rows) {
        for (int i = 0; i < rows.length; i++) {
            rows[i] = capOfRow[i] < 0 ? 0 : values[capOfRow[i]];
        }
        for (int i = 1; i < rows.length; i += interference.size) {
            rows[i] = noise;
        }
    }

    @Override
    public void move(double step) {
        VectorMath.add(caps, step, capChange, capFactor.order);
        for (CaseBlock[] cell : blocks) {
            for (CaseBlock block : cell) {
                VectorMath.add(block.point, step, block.change, block.point.length);
            }
        }
    }

    @Override
    public boolean strictlyFeasible() {
        return cones.linear().met();
    }

    @Override
    public boolean provesInfeasible() {
        double bound = leastCostOfCaps(FastSolve.EASED);
        for (CaseBlock[] cell : blocks) {
            for (CaseBlock block : cell) {
                bound -= block.slope() * net.maxAmplitude;
            }
        }
        return bound > 0;
    }

    @Override
    public boolean provesOptimal() {
        double bound = leastCostOfCaps(1);
        for (CaseBlock[] cell : blocks) {
            for (CaseBlock block : cell) {
                double amplitude = Math.min(block.slope() / (2 * block.share), net.maxAmplitude);
                bound -= amplitude * (block.slope() - block.share * amplitude);
            }
        }
        return objective() * (1 - ConeSolver.TOLERANCE) <= bound && violation() <= ConeSolver.TOLERANCE;
    }

    /**
     * Returns Σ √(Λ² − ‖m‖²) at the present multipliers, with each Λ multiplied by {@code eased}. It is not a number if
     * the cost has no bound.
     */
    private double leastCostOfCaps(double eased) {
        Arrays.fill(capChange, 0);
        for (int c = 0; c < blocks.length; c++) {
            for (CaseBlock block : blocks[c]) {
                block.pull(cones.linear().z, cones.leakage().z);
                collectCaps(block, c);
            }
        }
        double cost = 0;
        for (int first = 0; first < capOfRow.length; first += interference.size) {
            double price = eased * capChange[capOfRow[first]];
            double square = price * price;
            for (int i = first + 2; i <= first + blocks.length; i++) {
                square -= capChange[capOfRow[i]] * capChange[capOfRow[i]];
            }
            cost += Math.sqrt(square);
        }
        return cost;
    }

    /** The worst miss of any row, worked out afresh from the variables. It overwrites each ds. */
    private double violation() {
        for (CaseBlock[] cell : blocks) {
            for (CaseBlock block : cell) {
                block.rows(block.point, net.maxAmplitude, cones.linear().ds, cones.leakage().ds, cones.norm().ds);
            }
        }
        interferenceRows(caps, 1, interference.ds);
        double worst = 0;
        for (double row : cones.linear().ds) {
            worst = Math.max(worst, -row);
        }
        for (SecondOrderPoints cone : List.of(cones.leakage(), cones.norm(), interference)) {
            worst = Math.max(worst, cone.violation(cone.ds));
        }
        return worst;
    }
}
