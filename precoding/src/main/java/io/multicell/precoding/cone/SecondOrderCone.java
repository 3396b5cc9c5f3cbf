package io.multicell.precoding.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The cone v₀ ≥ ‖v₁‖. With J = diag(1, −I) and a point w for which wᵀJw = 1, W⁻² = (2wwᵀ − J) / η². So its term is a
 * sum over its rows and one outer product, of the <i>pull</i> Aᵀw.
 */
final class SecondOrderCone extends Cone {
    private final double[] w;
    private final double[] pull;
    private final int[] slot;

    private double inverseEta;
    private double inverseLift;
    /** √(λᵀJλ). */
    private double lambdaSize;

    SecondOrderCone(ConeProgram program, int first, int end) {
        super(program, first, end);
        w = new double[end - first];
        pull = new double[support.length];
        slot = slots();
    }

    @Override
    double margin(double[] v) {
        return v[first] - Math.sqrt(tailDot(v, v));
    }

    @Override
    boolean rescale(double[] s, double[] z, double[] lambda) {
        double sSize = Math.sqrt(s[first] * s[first] - tailDot(s, s));
        double zSize = Math.sqrt(z[first] * z[first] - tailDot(z, z));
        if (!(sSize > 0 && zSize > 0 && s[first] > 0 && z[first] > 0)) {
            return false;
        }
        double sUnit = 1 / sSize;
        double zUnit = 1 / zSize;
        double s0 = s[first] * sUnit;
        double z0 = z[first] * zUnit;
        double gamma = Math.sqrt((1 + Math.max(1, s0 * z0 + tailDot(s, z) * sUnit * zUnit)) / 2);
        lambdaSize = Math.sqrt(sSize * zSize);
        inverseEta = lambdaSize * sUnit;
        double half = 0.5 / gamma;
        double share = lambdaSize / (s0 + z0 + 2 * gamma);
        w[0] = (s0 + z0) * half;
        inverseLift = 1 / (1 + w[0]);
        lambda[first] = gamma * lambdaSize;
        for (int i = first + 1; i < end; i++) {
            double si = s[i] * sUnit;
            double zi = z[i] * zUnit;
            w[i - first] = (zi - si) * half;
            lambda[i] = ((gamma + z0) * si + (gamma + s0) * zi) * share;
        }
        Arrays.fill(pull, 0);
        for (int i = first, k = program.rowStart[first], entry = 0; i < end; i++) {
            for (int stop = program.rowStart[i + 1]; k < stop; k++) {
                pull[slot[entry++]] += w[i - first] * program.value[k];
            }
        }
        return true;
    }

    @Override
    void scalePrimal(double[] v) {
        double along = 0;
        for (int i = 1; i < w.length; i++) {
            along += w[i] * v[first + i];
        }
        double shift = v[first] + along * inverseLift;
        v[first] = (w[0] * v[first] + along) * inverseEta;
        for (int i = 1; i < w.length; i++) {
            v[first + i] = (v[first + i] + shift * w[i]) * inverseEta;
        }
    }

    @Override
    void unscaleDual(double[] v) {
        scalePrimal(v);
    }

    @Override
    void centre(double[] lambda, double mu, double[] a, double[] b, double[] out) {
        double head = mu - a[first] * b[first] - tailDot(a, b);
        for (int i = first + 1; i < end; i++) {
            out[i] = -(a[first] * b[i] + b[first] * a[i]);
        }
        out[first] = (lambda[first] * head - tailDot(lambda, out)) / (lambdaSize * lambdaSize);
        double inverse = 1 / lambda[first];
        for (int i = first + 1; i < end; i++) {
            out[i] = (out[i] - out[first] * lambda[i]) * inverse;
        }
    }

    @Override
    double step(double[] lambda, double[] d, double limit) {
        // Apply the automorphism that takes λ to a multiple of e, and read off d's least eigenvalue.
        double head = (lambda[first] * d[first] - tailDot(lambda, d)) / lambdaSize;
        double shift = (head + d[first]) / (lambda[first] + lambdaSize);
        double tail = 0;
        for (int i = first + 1; i < end; i++) {
            double entry = d[i] - shift * lambda[i];
            tail += entry * entry;
        }
        double descent = Math.sqrt(tail) - head;
        return limit * descent > lambdaSize ? lambdaSize / descent : limit;
    }

    @Override
    public void addTo(FrontalMatrix front) {
        double weight = inverseEta * inverseEta;
        for (int i = first; i < end; i++) {
            front.addRow(program, i, i == first ? -weight : weight);
        }
        front.addOuter(support, pull, 0, support.length, 2 * weight);
    }

    /**
     * The same term in pieces, one a block. The two outer products that span blocks become columns of the matrix:
     * eliminating {@code added}, whose diagonal is −1, adds the pull's, and eliminating {@code removed}, whose diagonal
     * is 1, takes away the first row's.
     */
    List<NewtonTerm> split(int added, int removed) {
        double[] head = new double[support.length];
        for (int k = program.rowStart[first]; k < program.rowStart[first + 1]; k++) {
            head[slot[k - program.rowStart[first]]] = program.value[k];
        }
        List<NewtonTerm> pieces = new ArrayList<>();
        for (int from = 0, to = 0; from < support.length; from = to) {
            while (to < support.length && program.blockOf[support[to]] == program.blockOf[support[from]]) {
                to++;
            }
            int[] variables = Arrays.copyOfRange(support, from, to + 2);
            variables[to - from] = added;
            variables[to - from + 1] = removed;
            pieces.add(new BlockTerm(variables, from, head));
        }
        return pieces;
    }

    private final class BlockTerm implements NewtonTerm {
        private final int[] variables;
        private final int from;
        private final double[] head;
        private final int[] rows;

        BlockTerm(int[] variables, int from, double[] head) {
            this.variables = variables;
            this.from = from;
            this.head = head;
            int[] found = new int[end - first];
            int count = 0;
            for (int i = first + 1; i < end; i++) {
                int k = program.rowStart[i];
                if (k < program.rowStart[i + 1]
                        && program.blockOf[program.column[k]] == program.blockOf[variables[0]]) {
                    found[count++] = i;
                }
            }
            rows = Arrays.copyOf(found, count);
        }

        @Override
        public int[] support() {
            return variables;
        }

        @Override
        public void addTo(FrontalMatrix front) {
            for (int row : rows) {
                front.addRow(program, row, inverseEta * inverseEta);
            }
            int count = variables.length - 2;
            for (int k = 0; k < count; k++) {
                front.add(variables[k], variables[count], Math.sqrt(2) * inverseEta * pull[from + k]);
                front.add(variables[k], variables[count + 1], inverseEta * head[from + k]);
            }
        }
    }

    private double tailDot(double[] a, double[] b) {
        double sum = 0;
        for (int i = first + 1; i < end; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
