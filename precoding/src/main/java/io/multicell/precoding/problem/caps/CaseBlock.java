package io.multicell.precoding.problem.caps;

import io.multicell.precoding.interior.LinearPoints;
import io.multicell.precoding.interior.SecondOrderPoints;
import io.multicell.precoding.matrix.BorderedFactor;
import io.multicell.precoding.matrix.VectorMath;

/**
 * One case's constraints in {@link CapsFastPath}, and its block of the Newton system. Its vectors hold x, then the
 * amplitude a, then a cap for each <i>receiver</i>: the cell's own users, then the foreign ones. With y = hᵀx at a
 * receiver, the constraints are
 *
 * <pre>
 * own user, each edge c:   Re(c y) / (γ sinθ) − margin × a − φ ≥ 0
 * foreign user:            ‖(Re y, Im y, spread × a)‖ ≤ t − margin × a
 * the case itself:         ‖x‖ ≤ a ≤ √P_max
 * </pre>
 *
 * <p>A receiver's rows see x only through y, so each adds a 4 × 4 weight on (Re y, Im y, a, cap) to the Newton system.
 */
final class CaseBlock {
    /**
     * The cones of all cases.
     *
     * @param linear each case's edges, then its P_max
     * @param leakage (t − r ε a, Re y, Im y, √v a)
     * @param norm (a, x)
     */
    record CaseCones(LinearPoints linear, SecondOrderPoints leakage, SecondOrderPoints norm) {}

    final double[] point;
    final double[] change;
    final BorderedFactor factor;

    /** The case's weight in the mean power. */
    final double share;

    private final CaseCones cones;
    private final int reals;
    private final int own;
    private final int receivers;
    private final int edges;
    private final int firstRow;
    private final int firstLeakage;
    private final int firstNorm;

    /** The channel to each receiver, [receiver][2M]. */
    private final double[][] h;

    /** The same channels by antenna, [antenna][2 × receiver + part]. */
    private final double[][] byAntenna;

    /** Each edge over its user's target, as re, im. */
    private final double[] edge;

    /**
     * The allowance for error at an amplitude of 1, by receiver: k ε / (γ sinθ) for an own user, and r ε for a foreign
     * one.
     */
    private final double[] margin;

    /** By receiver, √v for a foreign user under stat-ci, and otherwise 0. */
    private final double[] spread;

    /** By receiver as re, im: its y, or the multiplier of that. */
    private final double[] gain;

    /** By receiver, the Newton weights of Re y², Re y Im y, Im y², a Re y and a Im y. */
    private final double[] gainWeight;

    /** By receiver, the Newton weights that pair its Re y and Im y with the two parts of one antenna's x. */
    private final double[] weighted;

    /** {@code before} counts the linear rows, leakage cones and cases so far, and gains this case's. */
    CaseBlock(CellCases cell, PlannedCase period, double gammaScale, CaseCones cones, int[] before) {
        CapsInstance net = cell.net();
        this.cones = cones;
        share = 1.0 / cell.cases().size();
        reals = net.reals;
        own = period.symbols().length;
        receivers = cell.receivers().length;
        edges = net.psk.edges;
        firstRow = before[0];
        firstLeakage = before[1];
        firstNorm = before[2]++;
        before[0] += own * edges + 1;
        before[1] += receivers - own;
        point = new double[reals + 1 + receivers];
        change = new double[point.length];
        factor = new BorderedFactor(reals + 1, receivers);
        h = new double[receivers][];
        edge = new double[2 * own * edges];
        margin = new double[receivers];
        spread = new double[receivers];
        gainWeight = new double[5 * receivers];
        weighted = new double[4 * receivers];
        gain = new double[2 * receivers];
        byAntenna = new double[reals / 2][2 * receivers];
        for (int k = 0; k < receivers; k++) {
            int u = cell.receivers()[k];
            if (k < own) {
                double perTarget = 1 / (gammaScale * net.gamma[u] * net.psk.sinTheta);
                h[k] = period.channels()[k];
                margin[k] = perTarget * net.safety[u] * net.error[cell.bs()][u];
                for (int e = 0; e < edges; e++) {
                    edge[2 * (k * edges + e)] = perTarget * net.psk.edgeRe(period.symbols()[k], e);
                    edge[2 * (k * edges + e) + 1] = -perTarget * net.psk.edgeIm(period.symbols()[k], e);
                }
            } else {
                h[k] = net.leakageChannel(cell.bs(), u);
                margin[k] = net.leakageSafety * net.error[cell.bs()][u];
                spread[k] = net.statistical ? net.spread[cell.bs()][u] : 0;
            }
            for (int i = 0; i < reals; i++) {
                byAntenna[i / 2][2 * k + i % 2] = h[k][i];
            }
        }
    }

    /** Gives each edge's slack some room, whether or not the point meets it. */
    void liftEdges() {
        for (int k = 0, row = firstRow; k < own; k++) {
            for (int e = 0; e < edges; e++, row++) {
                double met = cones.linear.s[row];
                cones.linear.lift(row, Math.max(met, 0.1 * (0.8 * point[reals + 1 + k] - met)));
            }
        }
    }

    /** Writes the rows at v, with this much for √P_max. */
    void rows(double[] v, double maxAmplitude, double[] linear, double[] leakage, double[] norm) {
        double a = v[reals];
        findGains(v);
        for (int k = 0; k < receivers; k++) {
            double re = gain[2 * k];
            double im = gain[2 * k + 1];
            double cap = v[reals + 1 + k];
            if (k < own) {
                int first = k * edges;
                int last = first + edges - 1;
                linear[firstRow + first] = edge[2 * first] * re + edge[2 * first + 1] * im - margin[k] * a - cap;
                linear[firstRow + last] = edge[2 * last] * re + edge[2 * last + 1] * im - margin[k] * a - cap;
            } else {
                int at = 4 * (firstLeakage + k - own);
                leakage[at] = cap - margin[k] * a;
                leakage[at + 1] = re;
                leakage[at + 2] = im;
                leakage[at + 3] = spread[k] * a;
            }
        }
        linear[firstRow + own * edges] = maxAmplitude - a;
        int at = firstNorm * cones.norm.size;
        norm[at] = a;
        System.arraycopy(v, 0, norm, at + 1, reals);
    }

    /** Finds y = hᵀx for two receivers at a time, since the loop over antennas is short. */
    private void findGains(double[] x) {
        for (int k = 0; k < receivers; k += 2) {
            int next = Math.min(k + 1, receivers - 1);
            double[] one = h[k];
            double[] other = h[next];
            double re = 0;
            double im = 0;
            double nextRe = 0;
            double nextIm = 0;
            for (int i = 0; i < reals; i += 2) {
                re += one[i] * x[i] - one[i + 1] * x[i + 1];
                im += one[i] * x[i + 1] + one[i + 1] * x[i];
                nextRe += other[i] * x[i] - other[i + 1] * x[i + 1];
                nextIm += other[i] * x[i + 1] + other[i + 1] * x[i];
            }
            gain[2 * k] = re;
            gain[2 * k + 1] = im;
            gain[2 * next] = nextRe;
            gain[2 * next + 1] = nextIm;
        }
    }

    /** Sets x = Σ gain × conj(h) over the receivers, for two antennas at a time. */
    private void spreadGains(double[] x) {
        for (int m = 0; m < byAntenna.length; m += 2) {
            int next = Math.min(m + 1, byAntenna.length - 1);
            double[] one = byAntenna[m];
            double[] other = byAntenna[next];
            double re = 0;
            double im = 0;
            double nextRe = 0;
            double nextIm = 0;
            for (int i = 0; i < gain.length; i += 2) {
                re += gain[i] * one[i] + gain[i + 1] * one[i + 1];
                im += gain[i + 1] * one[i] - gain[i] * one[i + 1];
                nextRe += gain[i] * other[i] + gain[i + 1] * other[i + 1];
                nextIm += gain[i + 1] * other[i] - gain[i] * other[i + 1];
            }
            x[2 * m] = re;
            x[2 * m + 1] = im;
            x[2 * next] = nextRe;
            x[2 * next + 1] = nextIm;
        }
    }

    /** Sets {@link #change} to Aᵀz, where A is the matrix of the receivers' rows and z holds these multipliers. */
    void pull(double[] linear, double[] leakage) {
        double[] v = change;
        double onAmplitude = 0;
        for (int k = 0; k < receivers; k++) {
            double re;
            double im;
            if (k < own) {
                int first = k * edges;
                int last = first + edges - 1;
                double one = linear[firstRow + first];
                double other = edges == 1 ? 0 : linear[firstRow + last];
                re = one * edge[2 * first] + other * edge[2 * last];
                im = one * edge[2 * first + 1] + other * edge[2 * last + 1];
                onAmplitude -= margin[k] * (one + other);
                v[reals + 1 + k] = -(one + other);
            } else {
                int at = 4 * (firstLeakage + k - own);
                re = leakage[at + 1];
                im = leakage[at + 2];
                onAmplitude += spread[k] * leakage[at + 3] - margin[k] * leakage[at];
                v[reals + 1 + k] = leakage[at];
            }
            gain[2 * k] = re;
            gain[2 * k + 1] = im;
        }
        spreadGains(v);
        v[reals] = onAmplitude;
    }

    /** The most that an amplitude of 1 can gain against the multipliers that were last pulled. */
    double slope() {
        return Math.max(0, Math.sqrt(VectorMath.dot(change, change, reals)) + change[reals]);
    }

    /** Puts the Newton system's right side in {@link #change}, and eliminates x and a from it. */
    void forward() {
        pull(cones.linear.force, cones.leakage.aim);
        double[] aim = cones.norm.aim;
        int at = firstNorm * cones.norm.size;
        for (int i = 0; i < reals; i++) {
            change[i] += aim[at + 1 + i];
        }
        change[reals] += aim[at] - cones.linear.force[firstRow + own * edges] - 2 * share * point[reals];
        factor.forward(change);
    }

    boolean factor() {
        factor.clear();
        addNorm();
        for (int k = 0; k < own; k++) {
            addEdges(k);
        }
        for (int k = own; k < receivers; k++) {
            addLeakage(k);
        }
        for (int i = 0; i < reals; i += 2) {
            weigh(i);
            for (int j = 0; j <= i; j += 2) {
                addGains(i, j);
            }
        }
        return factor.factor();
    }

    /** Sets the entries that the cone (a, x), P_max and the objective give, but for those that {@link #addGains} does. */
    private void addNorm() {
        double[] z = cones.norm.z;
        double[] u = cones.norm.u;
        int at = firstNorm * cones.norm.size;
        int row = reals * factor.order;
        for (int i = 0; i < reals; i++) {
            factor.entries[row + i] = z[at] * u[at + 1 + i] + u[at] * z[at + 1 + i];
        }
        factor.entries[row + reals] = 2 * z[at] * u[at]
                - cones.norm.curvature[firstNorm]
                + cones.linear.weight[firstRow + own * edges]
                + 2 * share;
    }

    private void addEdges(int k) {
        int first = k * edges;
        int last = first + edges - 1;
        double one = cones.linear.weight[firstRow + first];
        double other = edges == 1 ? 0 : cones.linear.weight[firstRow + last];
        double oneRe = one * edge[2 * first];
        double oneIm = one * edge[2 * first + 1];
        double otherRe = other * edge[2 * last];
        double otherIm = other * edge[2 * last + 1];
        gainWeight[5 * k] = oneRe * edge[2 * first] + otherRe * edge[2 * last];
        gainWeight[5 * k + 1] = oneRe * edge[2 * first + 1] + otherRe * edge[2 * last + 1];
        gainWeight[5 * k + 2] = oneIm * edge[2 * first + 1] + otherIm * edge[2 * last + 1];
        double re = -(oneRe + otherRe);
        double im = -(oneIm + otherIm);
        double sum = one + other;
        addAmplitude(k, margin[k] * re, margin[k] * im, margin[k] * margin[k] * sum);
        addCap(k, re, im, margin[k] * sum, sum);
    }

    private void addLeakage(int k) {
        double[] z = cones.leakage.z;
        double[] u = cones.leakage.u;
        double c = cones.leakage.curvature[firstLeakage + k - own];
        int at = 4 * (firstLeakage + k - own);
        double za = spread[k] * z[at + 3] - margin[k] * z[at];
        double ua = spread[k] * u[at + 3] - margin[k] * u[at];
        gainWeight[5 * k] = 2 * z[at + 1] * u[at + 1] + c;
        gainWeight[5 * k + 1] = z[at + 1] * u[at + 2] + u[at + 1] * z[at + 2];
        gainWeight[5 * k + 2] = 2 * z[at + 2] * u[at + 2] + c;
        addAmplitude(
                k,
                za * u[at + 1] + ua * z[at + 1],
                za * u[at + 2] + ua * z[at + 2],
                2 * za * ua + c * (spread[k] * spread[k] - margin[k] * margin[k]));
        addCap(
                k,
                z[at] * u[at + 1] + u[at] * z[at + 1],
                z[at] * u[at + 2] + u[at] * z[at + 2],
                z[at] * ua + u[at] * za + c * margin[k],
                2 * z[at] * u[at] - c);
    }

    private void addAmplitude(int k, double onRe, double onIm, double onAmplitude) {
        gainWeight[5 * k + 3] = onRe;
        gainWeight[5 * k + 4] = onIm;
        factor.entries[reals * (factor.order + 1)] += onAmplitude;
    }

    private void addCap(int k, double onRe, double onIm, double onAmplitude, double onCap) {
        int row = reals + 1 + k;
        double[] m = factor.entries;
        double[] channel = h[k];
        int at = row * factor.order;
        for (int i = 0; i < reals; i += 2) {
            m[at + i] = onRe * channel[i] + onIm * channel[i + 1];
            m[at + i + 1] = onIm * channel[i] - onRe * channel[i + 1];
        }
        m[at + reals] = onAmplitude;
        m[at + row] = onCap;
    }

    /** Fills {@link #weighted} for the antenna whose real part is variable i, and adds its entries in a's row. */
    private void weigh(int i) {
        double[] channel = byAntenna[i / 2];
        double[] w = gainWeight;
        double re = 0;
        double im = 0;
        for (int k = 0; k < receivers; k++) {
            double hRe = channel[2 * k];
            double hIm = channel[2 * k + 1];
            double onRe = w[5 * k];
            double onBoth = w[5 * k + 1];
            double onIm = w[5 * k + 2];
            re += w[5 * k + 3] * hRe + w[5 * k + 4] * hIm;
            im += w[5 * k + 4] * hRe - w[5 * k + 3] * hIm;
            weighted[4 * k] = onRe * hRe + onBoth * hIm;
            weighted[4 * k + 1] = onBoth * hRe + onIm * hIm;
            weighted[4 * k + 2] = onBoth * hRe - onRe * hIm;
            weighted[4 * k + 3] = onIm * hRe - onBoth * hIm;
        }
        factor.entries[reals * factor.order + i] += re;
        factor.entries[reals * factor.order + i + 1] += im;
    }

    /** Sets the 2 × 2 entries of the two antennas whose real parts are variables i and j. */
    private void addGains(int i, int j) {
        double[] z = cones.norm.z;
        double[] u = cones.norm.u;
        int p = firstNorm * cones.norm.size + 1 + i;
        int q = p - i + j;
        double c = i == j ? cones.norm.curvature[firstNorm] : 0;
        double reRe = z[p] * u[q] + u[p] * z[q] + c;
        double reIm = z[p] * u[q + 1] + u[p] * z[q + 1];
        double imRe = z[p + 1] * u[q] + u[p + 1] * z[q];
        double imIm = z[p + 1] * u[q + 1] + u[p + 1] * z[q + 1] + c;
        double[] channel = byAntenna[j / 2];
        double[] w = weighted;
        for (int k = 0; k < channel.length; k += 2) {
            reRe += w[2 * k] * channel[k] + w[2 * k + 1] * channel[k + 1];
            reIm += w[2 * k + 1] * channel[k] - w[2 * k] * channel[k + 1];
            imRe += w[2 * k + 2] * channel[k] + w[2 * k + 3] * channel[k + 1];
            imIm += w[2 * k + 3] * channel[k] - w[2 * k + 2] * channel[k + 1];
        }
        int at = i * factor.order + j;
        factor.entries[at] = reRe;
        factor.entries[at + 1] = reIm;
        factor.entries[at + factor.order] = imRe;
        factor.entries[at + factor.order + 1] = imIm;
    }
}
