package io.multicell.engine.choice;

/** PSK in noise alone: SER ≈ 2 Q(√(2Γ) sin(π/Q)), and half of that for BPSK. It steers the search, and decides no result. */
final class NoiseOnlyCurve {
    private NoiseOnlyCurve() {}

    /** The Γ that gives an SER above 0. */
    static double snrDb(double ser, int pskOrder) {
        double tail = Math.min(0.49, pskOrder == 2 ? ser : ser / 2);
        // Q⁻¹ to within 0.003, by Abramowitz and Stegun's 26.2.22.
        double t = Math.sqrt(-2 * StrictMath.log(tail));
        double z = t - (2.30753 + 0.27061 * t) / (1 + 0.99229 * t + 0.04481 * t * t);
        return 20 * StrictMath.log10(z / Math.sqrt(2) / StrictMath.sin(Math.PI / pskOrder));
    }
}
