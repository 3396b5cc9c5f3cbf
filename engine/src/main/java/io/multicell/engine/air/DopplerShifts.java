package io.multicell.engine.air;

import java.util.Arrays;

/**
 * The shifts f_D cos(π(ray + offset) / rays) of one Clarke process. One arrival angle in each equal part of a half circle
 * gives J₀ exactly in the mean, and closely in each drop.
 */
final class DopplerShifts {
    private final double dopplerHz;
    private final boolean fromSums;
    /** Of π ray / rays. */
    private final double[] cosines;

    private final double[] sines;

    /**
     * @param fromSums whether to use cos(a + b) = cos a cos b − sin a sin b, which spares a cosine for each ray. Its last
     *     bit can differ, so the simple model, whose stored results must repeat, goes without.
     */
    DopplerShifts(double dopplerHz, int rays, boolean fromSums) {
        this.dopplerHz = dopplerHz;
        this.fromSums = fromSums;
        cosines = new double[rays];
        sines = new double[rays];
        Arrays.setAll(cosines, ray -> StrictMath.cos(Math.PI * ray / rays));
        Arrays.setAll(sines, ray -> StrictMath.sin(Math.PI * ray / rays));
    }

    boolean fromSums() {
        return fromSums;
    }

    int rays() {
        return cosines.length;
    }

    /** Writes one for each ray, from this index on. The offset is in [0, 1). */
    void write(double offset, double[] shiftHz, int at) {
        int rays = rays();
        if (fromSums) {
            double cosine = dopplerHz * StrictMath.cos(Math.PI * offset / rays);
            double sine = dopplerHz * StrictMath.sin(Math.PI * offset / rays);
            for (int ray = 0; ray < rays; ray++) {
                shiftHz[at + ray] = cosines[ray] * cosine - sines[ray] * sine;
            }
        } else {
            for (int ray = 0; ray < rays; ray++) {
                shiftHz[at + ray] = dopplerHz * StrictMath.cos(Math.PI * (ray + offset) / rays);
            }
        }
    }
}
