package io.multicell.engine.propagation;

import io.multicell.scenario.Sites;

/** The gain of a base station's antenna by direction, after TR 38.901, table 7.3-1 and equation 7.3-1. */
final class AntennaPattern {
    private static final double PEAK_DBI = 8;
    private static final double BEAMWIDTH_DEG = 65;
    private static final double DEEPEST_DB = 30;
    /** In a column, half a wavelength apart. */
    private static final int ELEMENTS = 10;

    private AntennaPattern() {}

    /** How far an element's gain falls to the side of its boresight. A site of one cell radiates alike all round. */
    static double azimuthLossDb(Sites sites, Sites.Path path) {
        return sites.sectors() == 1 ? 0 : lossDb(path.bearingDeg());
    }

    /** @param elevationDeg from the horizon */
    static double elementDbi(double elevationDeg, double azimuthLossDb) {
        return PEAK_DBI - Math.min(DEEPEST_DB, lossDb(elevationDeg) + azimuthLossDb);
    }

    /**
     * What a column adds with weights of unit norm: |Σ exp(iπn(sin elevation − sin tilt))|² / N over its N elements. Both
     * angles are below the horizon.
     */
    static double columnDb(double sinElevation, double sinTilt) {
        double half = Math.PI / 2 * (sinElevation - sinTilt);
        double amplitude = half == 0 ? ELEMENTS : StrictMath.sin(ELEMENTS * half) / StrictMath.sin(half);
        return 10 * StrictMath.log10(amplitude * amplitude / ELEMENTS);
    }

    private static double lossDb(double angleDeg) {
        double widths = angleDeg / BEAMWIDTH_DEG;
        return Math.min(DEEPEST_DB, 12 * widths * widths);
    }
}
