package io.multicell.precoding.problem.cbf;

import io.multicell.precoding.interior.LinearPoints;
import io.multicell.precoding.interior.NewtonWeight;
import io.multicell.precoding.interior.SemidefinitePoints;
import io.multicell.precoding.matrix.BorderedFactor;
import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import java.util.Arrays;

/**
 * One base station's cones in cbf-det, and its block of {@link CbfDetRelaxation}'s Newton system. Its variables are the
 * coordinates of its users' W, then each link's λ, and on the border each link's l. A link sees the W only through its
 * Q, so its weight is worked out once, at the order of Q.
 */
final class CbfCellBlock {
    final int bs;
    final int[] members;

    /** The cones W ⪰ 0, by member. */
    final SemidefinitePoints beams;

    /** The cones C + diag(λI, −λ − l) ⪰ 0, by user. */
    final SemidefinitePoints links;

    /** The slacks that must not be negative: each user's λ, then P_max less the power. */
    final LinearPoints linear;

    final BorderedFactor factor;
    final double[] change;

    /** The place of the first l. */
    final int border;

    private final ScaledInstance net;
    private final double gammaScale;
    private final int antennas;
    private final int coordinates;

    /** The place of the first λ. */
    private final int multipliers;

    private final LinkForm[] forms;
    private final ComplexMatrix small;
    private final ComplexMatrix other;
    private final ComplexMatrix large;
    private final ComplexMatrix signed;
    private final double[] packed;
    private final double[] weight;

    CbfCellBlock(ScaledInstance net, int bs, double gammaScale) {
        this.net = net;
        this.bs = bs;
        this.gammaScale = gammaScale;
        members = net.members(bs);
        antennas = net.reals / 2;
        coordinates = antennas * antennas;
        multipliers = members.length * coordinates;
        border = multipliers + net.users;
        beams = new SemidefinitePoints(members.length, antennas);
        links = new SemidefinitePoints(net.users, antennas + 1);
        linear = new LinearPoints(net.users + 1);
        factor = new BorderedFactor(border, net.users);
        change = new double[factor.order];
        forms = new LinkForm[net.users];
        Arrays.setAll(forms, u -> new LinkForm(net.h[bs][u], radius(u)));
        small = new ComplexMatrix(antennas);
        other = new ComplexMatrix(antennas);
        large = new ComplexMatrix(antennas + 1);
        signed = new ComplexMatrix(antennas + 1);
        packed = new double[coordinates];
        weight = new double[coordinates * coordinates];
    }

    private double radius(int user) {
        return net.safety[user] * net.error[bs][user];
    }

    /** A member's coefficient in the Q of the link to a user. */
    private double coefficient(int member, int user) {
        return members[member] == user ? 1 / net.target(user, gammaScale) : -1;
    }

    /** Starts inside every cone, at W = level × I, and adds each l to its user's sum. */
    void start(double level, double[] sums) {
        for (ComplexMatrix w : beams.s) {
            w.addIdentity(level);
        }
        linear.s[net.users] = net.maxAmplitude * net.maxAmplitude - power();
        for (int u = 0; u < net.users; u++) {
            double q = 0;
            double size = 0;
            for (int m = 0; m < members.length; m++) {
                q += level * coefficient(m, u);
                size += level * Math.abs(coefficient(m, u));
            }
            double norm = VectorMath.norm(net.h[bs][u]);
            double e = radius(u);
            // Any positive room will do, and any λ above size × e². These took the fewest steps on ordinary drops.
            double room = 0.03 * size * (norm + e) * (norm + e)
                    + 0.1 * level * VectorMath.power(net.h[net.serving[u]][u])
                    + 0.01;
            double lambda = 1.2 * size * e * (norm + e) + 0.01 * room;
            double least = q * norm * norm * lambda / (lambda + q * e * e) - lambda - room;
            linear.s[u] = lambda;
            link(u, beams.s, lambda, least, links.s[u]);
            sums[u] += least;
        }
    }

    double power() {
        return trace(beams.s);
    }

    private static double trace(ComplexMatrix[] w) {
        double sum = 0;
        for (ComplexMatrix one : w) {
            sum += one.trace();
        }
        return sum;
    }

    private void link(int user, ComplexMatrix[] w, double lambda, double least, ComplexMatrix out) {
        small.clear();
        for (int m = 0; m < members.length; m++) {
            small.setSum(small, coefficient(m, user), w[m]);
        }
        forms[user].apply(small, out);
        out.addIdentity(lambda);
        out.re[out.re.length - 1] -= 2 * lambda + least;
    }

    boolean factor() {
        factor.clear();
        for (int m = 0; m < members.length; m++) {
            addLinkWeight(members[m]);
            addToBeams(members[m]);
            NewtonWeight.add(
                    beams.z[m], beams.u[m], factor.entries, m * coordinates * (factor.order + 1), factor.order);
        }
        // Every member has the coefficient −1 on a foreign link, so those links' weights are added as one.
        int foreign = -1;
        for (int u = 0; u < net.users; u++) {
            if (net.serving[u] != bs) {
                addLinkWeight(u);
                foreign = u;
            }
            addScalars(u);
        }
        if (foreign >= 0) {
            addToBeams(foreign);
        }
        addPowerLimit();
        return factor.factor();
    }

    private void addLinkWeight(int user) {
        forms[user].adjoint(links.z[user], small);
        forms[user].adjoint(links.u[user], other);
        NewtonWeight.add(small, other, weight, 0, coordinates);
    }

    /** Adds {@link #weight} with this link's coefficients, and clears it. */
    private void addToBeams(int user) {
        int n = coordinates;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                weight[j * n + i] = weight[i * n + j];
            }
        }
        double[] entries = factor.entries;
        for (int m = 0; m < members.length; m++) {
            for (int k = 0; k <= m; k++) {
                double product = coefficient(m, user) * coefficient(k, user);
                for (int i = 0; i < n; i++) {
                    int row = (m * n + i) * factor.order + k * n;
                    for (int j = 0, end = k < m ? n : i + 1; j < end; j++) {
                        entries[row + j] += product * weight[i * n + j];
                    }
                }
            }
        }
        Arrays.fill(weight, 0);
    }

    /** The rows of a link's λ and l, whose terms in its cone are E = diag(I, −1) and −diag(0, 1). */
    private void addScalars(int user) {
        ComplexMatrix z = links.z[user];
        ComplexMatrix u = links.u[user];
        int n = antennas + 1;
        int lambda = multipliers + user;
        int least = border + user;
        signed.setSum(z, -2, z);
        for (int r = 0; r < n; r++) {
            signed.re[r * n + antennas] = z.re[r * n + antennas];
            signed.im[r * n + antennas] = z.im[r * n + antennas];
        }
        large.clear();
        large.subtractHermitianPart(signed, u);
        pull(user, large, factor.entries, lambda * factor.order);
        factor.entries[lambda * (factor.order + 1)] = onMultiplier(large) + linear.weight[user];
        factor.entries[least * factor.order + lambda] = -large.eigenvalue(antennas);
        for (int r = 0, p = antennas; r < n; r++, p += n) {
            for (int c = 0, q = antennas; c <= r; c++, q += n) {
                double re = z.re[p] * u.re[q] + z.im[p] * u.im[q] + u.re[p] * z.re[q] + u.im[p] * z.im[q];
                double im = z.im[p] * u.re[q] - z.re[p] * u.im[q] + u.im[p] * z.re[q] - u.re[p] * z.im[q];
                large.setHermitian(r, c, -re / 2, -im / 2);
            }
        }
        pull(user, large, factor.entries, least * factor.order);
        factor.entries[least * (factor.order + 1)] = -large.eigenvalue(antennas);
    }

    /** Returns ⟨E, k⟩ for E = diag(I, −1), which is what a matrix k on a link's cone gives to its λ. */
    private double onMultiplier(ComplexMatrix k) {
        return k.trace() - 2 * k.eigenvalue(antennas);
    }

    /** Adds what a matrix on a link's cone gives to the coordinates of the W, which start at {@code first}. */
    private void pull(int user, ComplexMatrix k, double[] out, int first) {
        forms[user].adjoint(k, small);
        small.pack(packed, 0);
        for (int m = 0, at = first; m < members.length; m++) {
            double coefficient = coefficient(m, user);
            for (int i = 0; i < coordinates; i++) {
                out[at++] += coefficient * packed[i];
            }
        }
    }

    private void addPowerLimit() {
        for (int i = 0; i < members.length * antennas; i++) {
            int row = diagonal(i) * factor.order;
            for (int j = 0; j <= i; j++) {
                factor.entries[row + diagonal(j)] += linear.weight[net.users];
            }
        }
    }

    /** The place of the k-th of all the diagonal entries of the W. */
    private int diagonal(int k) {
        return k / antennas * coordinates + ComplexMatrix.diagonal(k % antennas);
    }

    /** Puts the Newton system's right side in {@link #change}, and eliminates all but the l from it. */
    void forward() {
        for (int m = 0; m < members.length; m++) {
            beams.aim[m].pack(change, m * coordinates);
        }
        for (int k = 0; k < members.length * antennas; k++) {
            change[diagonal(k)] -= 1 + linear.force[net.users];
        }
        for (int u = 0; u < net.users; u++) {
            pull(u, links.aim[u], change, 0);
            change[multipliers + u] = onMultiplier(links.aim[u]) + linear.force[u];
            change[border + u] = -links.aim[u].eigenvalue(antennas);
        }
        factor.forward(change);
    }

    /** Finishes the solve once {@link #change} has the l, and gives each cone its ds. */
    void backward() {
        factor.backward(change);
        for (int m = 0; m < members.length; m++) {
            beams.ds[m].unpack(change, m * coordinates);
        }
        for (int u = 0; u < net.users; u++) {
            linear.ds[u] = change[multipliers + u];
            link(u, beams.ds, linear.ds[u], change[border + u], links.ds[u]);
        }
        linear.ds[net.users] = -trace(beams.ds);
    }

    /**
     * Writes a link's Z for {@link CbfDual}. Its multiplier is scaled to a corner of 1 and a leading block of trace at
     * most 1, which makes Z a mean of g gᴴ over channels g in the ball.
     */
    void worstChannels(int user, ComplexMatrix out) {
        ComplexMatrix z = links.z[user];
        double corner = z.eigenvalue(antennas);
        forms[user].adjoint(z, 1 / Math.sqrt(Math.max(corner, z.trace() - corner)), 1 / Math.sqrt(corner), out);
    }
}
