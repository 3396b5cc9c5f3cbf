package io.multicell.precoding.problem.formulation;

import io.multicell.precoding.Instance;

/** How a problem allows for the error of the estimates: the number k of standard deviations in each user's own rows. */
public enum ErrorMargin {
    /** The estimates are taken as exact, or their error is counted as noise, so k = 0. */
    NONE,
    /** A user's symbol stays in its region with probability η, for k = erfinv(η). */
    REGION_CHANCE,
    /** A user's SINR meets its target with probability near η, for k = Φ⁻¹(η). */
    SINR_CHANCE,
    /** The rows hold for every error in the ball of each link, whose radius is k = r(M). */
    LINK_BALL,
    /** The rows hold for every error in one ball over all N links to a user, whose radius is k = r(NM). */
    JOINT_BALL;

    public boolean usesEta() {
        return this == REGION_CHANCE || this == SINR_CHANCE;
    }

    /** k, for a user that this many base stations reach. */
    double safety(Instance from, ConstantCache constants, int stations, int user) {
        return switch (this) {
            case NONE -> 0;
            case REGION_CHANCE -> constants.inverseErf(from.eta(user));
            case SINR_CHANCE -> constants.normalQuantile(from.eta(user));
            case LINK_BALL -> constants.radius(from.antennas(), from.delta());
            case JOINT_BALL -> constants.radius(stations * from.antennas(), from.delta());
        };
    }
}
