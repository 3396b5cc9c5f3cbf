package io.multicell.precoding.problem.cbf;

import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import java.util.Arrays;

/**
 * The tangents of cbf-prob's rows. With each link's form C as in {@link CbfProgram}, and C' that form with its last
 * entry set to 0, a user's row is
 *
 * <pre>
 * Σ_j tr C_j − Φ⁻¹(η) s ≥ 1,   s = √(Σ_j ‖C'_j‖²)
 * </pre>
 *
 * <p>The left side is concave. Its gradient in C_j is I − Φ⁻¹(η) C'_j / s, and the adjoint of {@link LinkForm} turns
 * that into the link's Z.
 */
final class ChanceTangents implements CbfTangents {
    private final ScaledInstance net;
    private final CbfDual dual;
    private final LinkForm[][] forms;

    /** A user's forms C, by base station. */
    private final ComplexMatrix[] form;

    private final ComplexMatrix[] covariance;
    private final ComplexMatrix q;

    ChanceTangents(ScaledInstance net, CbfDual dual) {
        this.net = net;
        this.dual = dual;
        int antennas = net.reals / 2;
        forms = new LinkForm[net.users][net.stations];
        form = new ComplexMatrix[net.stations];
        Arrays.setAll(form, j -> new ComplexMatrix(antennas + 1));
        covariance = new ComplexMatrix[net.users];
        q = new ComplexMatrix(antennas);
        for (int u = 0; u < net.users; u++) {
            covariance[u] = new ComplexMatrix(antennas);
            for (int j = 0; j < net.stations; j++) {
                forms[u][j] = new LinkForm(net.h[j][u], net.error[j][u]);
            }
        }
    }

    /** A whole turn would overshoot a null by up to Φ⁻¹(η) times its distance. */
    @Override
    public double damping() {
        double quantile = 0;
        for (double safety : net.safety) {
            quantile = Math.max(quantile, safety);
        }
        return 2 / (2 + quantile);
    }

    @Override
    public double stiffness(int v, double[][] coupling) {
        return 0;
    }

    @Override
    public void take(double[][] beam, double[] power) {
        for (int v = 0; v < net.users; v++) {
            covariance[v].clear();
            covariance[v].addOuter(power[v], beam[v]);
        }
        for (int u = 0; u < net.users; u++) {
            take(u);
        }
    }

    private void take(int u) {
        double variance = 0;
        for (int j = 0; j < net.stations; j++) {
            q.clear();
            for (int v = 0; v < net.users; v++) {
                if (net.serving[v] == j) {
                    q.setSum(q, dual.coefficient(u, v), covariance[v]);
                }
            }
            ComplexMatrix c = form[j];
            forms[u][j].apply(q, c);
            c.re[c.re.length - 1] = 0;
            variance += VectorMath.power(c.re) + VectorMath.power(c.im);
        }
        double slope = variance > 0 ? -net.safety[u] / Math.sqrt(variance) : 0;
        for (int j = 0; j < net.stations; j++) {
            VectorMath.scale(form[j].re, slope);
            VectorMath.scale(form[j].im, slope);
            form[j].addIdentity(1);
            forms[u][j].adjoint(form[j], dual.z[j][u]);
        }
    }
}
