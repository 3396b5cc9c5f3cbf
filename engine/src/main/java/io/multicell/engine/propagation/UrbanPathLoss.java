package io.multicell.engine.propagation;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log10;

import org.apache.commons.rng.UniformRandomProvider;

/**
 * The chance of a line of sight and the path loss outdoors, from TR 38.901, tables 7.4.1-1 and 7.4.2-1. Lengths are in
 * metres and the carrier is in GHz. The height is always the user's.
 */
enum UrbanPathLoss {
    MACRO(25, 6) {
        @Override
        double chanceBeyondNear(double outdoors, double height) {
            return chance(outdoors, 63) * (1 + highUserTerm(outdoors, height));
        }

        /** A user on a high floor may see the site over buildings, which then stand for the ground. */
        @Override
        double environmentHeight(double distance, double height, UniformRandomProvider random) {
            double term = highUserTerm(distance, height);
            return random.nextDouble() < term / (1 + term)
                    ? 12 + 3 * random.nextInt(1 + (int) ((height - 1.5 - 12) / 3))
                    : 1;
        }

        @Override
        double nearDb(double direct, double ghz) {
            return 28 + 22 * log10(direct) + 20 * log10(ghz);
        }

        @Override
        double farDb(double direct, double ghz, double squareAtBreak) {
            return 28 + 40 * log10(direct) + 20 * log10(ghz) - 9 * log10(squareAtBreak);
        }

        @Override
        double blockedDb(double direct, double ghz, double height) {
            return 13.54 + 39.08 * log10(direct) + 20 * log10(ghz) - 0.6 * (height - 1.5);
        }
    },

    MICRO(10, 7.82) {
        @Override
        double chanceBeyondNear(double outdoors, double height) {
            return chance(outdoors, 36);
        }

        @Override
        double environmentHeight(double distance, double height, UniformRandomProvider random) {
            return 1;
        }

        @Override
        double nearDb(double direct, double ghz) {
            return 32.4 + 21 * log10(direct) + 20 * log10(ghz);
        }

        @Override
        double farDb(double direct, double ghz, double squareAtBreak) {
            return 32.4 + 40 * log10(direct) + 20 * log10(ghz) - 9.5 * log10(squareAtBreak);
        }

        @Override
        double blockedDb(double direct, double ghz, double height) {
            return 22.4 + 35.3 * log10(direct) + 21.3 * log10(ghz) - 0.3 * (height - 1.5);
        }
    };

    /** Up to this distance there is always a line of sight. */
    private static final double NEAR_M = 18;

    private static final double LIGHT_M_PER_NS = 0.3;

    final double mastHeight;
    /** The standard deviation outdoors, without a line of sight. */
    final double blockedShadowingDb;

    UrbanPathLoss(double mastHeight, double blockedShadowingDb) {
        this.mastHeight = mastHeight;
        this.blockedShadowingDb = blockedShadowingDb;
    }

    /** @param outdoors the distance on the ground, less the part indoors */
    double lineOfSightChance(double outdoors, double height) {
        return outdoors <= NEAR_M ? 1 : chanceBeyondNear(outdoors, height);
    }

    /**
     * @param distance on the ground
     * @param environment from {@link #environmentHeight}
     */
    double lossDb(boolean lineOfSight, double distance, double height, double environment, double ghz) {
        double rise = mastHeight - height;
        double direct = Math.sqrt(distance * distance + rise * rise);
        double breakpoint = 4 * (mastHeight - environment) * (height - environment) * ghz / LIGHT_M_PER_NS;
        double clearDb = distance <= breakpoint
                ? nearDb(direct, ghz)
                : farDb(direct, ghz, breakpoint * breakpoint + rise * rise);
        return lineOfSight ? clearDb : Math.max(clearDb, blockedDb(direct, ghz, height));
    }

    /** Draws the height of the surface whose reflection sets the breakpoint. */
    abstract double environmentHeight(double distance, double height, UniformRandomProvider random);

    abstract double chanceBeyondNear(double outdoors, double height);

    /** With a line of sight, up to the breakpoint. */
    abstract double nearDb(double direct, double ghz);

    /** @param squareAtBreak the square of the direct distance at the breakpoint */
    abstract double farDb(double direct, double ghz, double squareAtBreak);

    /** Without a line of sight. */
    abstract double blockedDb(double direct, double ghz, double height);

    private static double chance(double outdoors, double decay) {
        return NEAR_M / outdoors + (1 - NEAR_M / outdoors) * exp(-outdoors / decay);
    }

    /** The standard's C(d, h), which is 0 up to a height of 13 m. */
    private static double highUserTerm(double distance, double height) {
        if (height <= 13) {
            return 0;
        }
        double above = (height - 13) / 10;
        double hundreds = distance / 100;
        return 1.25 * above * Math.sqrt(above) * hundreds * hundreds * hundreds * exp(-distance / 150);
    }
}
