package io.multicell.precoding.interior;

/**
 * A slack s and a multiplier z inside some cones, and their next changes ds and dz. With u = s⁻¹ and the Jordan triple
 * product {a b c}, which for matrices is the Hermitian part of abc, the changes obey the HKM linearisation of z = μu:
 *
 * <pre>
 * z + dz = aim − {z ds u},   aim = μu − {dz' ds' u}, where ds' and dz' are the predictor's
 * </pre>
 */
public interface ConePoints {
    /** sᵀs⁻¹. */
    int degree();

    /** Finds u, and sets the aim to the predictor's, 0; false if rounding has put s outside. */
    boolean invert();

    /** z = μu. */
    void centre(double mu);

    /** Sets the corrector's aim. */
    void aim(double mu);

    /** Finds dz from ds. */
    void follow();

    /** A step along ds, up to {@code limit}, that is at or just short of the cones' boundary. */
    double primalStep(double limit);

    /** The same along dz. */
    double dualStep(double limit);

    /** sᵀz after these steps. */
    double gap(double primal, double dual);

    void move(double primal, double dual);
}
