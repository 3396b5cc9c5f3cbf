package io.multicell.phy;

/** Q(z), the chance that a standard normal number is above z. */
final class GaussianTail {
    private GaussianTail() {}

    /** Q⁻¹ to within 0.003, by Abramowitz and Stegun's 26.2.22. A chance above 0.49 counts as that, so z is positive. */
    static double inverse(double chance) {
        double t = Math.sqrt(-2 * StrictMath.log(Math.min(0.49, chance)));
        return t - (2.30753 + 0.27061 * t) / (1 + 0.99229 * t + 0.04481 * t * t);
    }
}
