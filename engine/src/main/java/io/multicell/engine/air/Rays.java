package io.multicell.engine.air;

import io.multicell.random.Draws;

/** The sinusoids of a link's independent Clarke processes. Each process is the sum of the same number of rays. */
final class Rays {
    private final int each;
    /** [process][ray] */
    private final double[] shiftHz;

    /** The phases at time 0, in the same order. */
    private final double[] turns;

    Rays(int processes, DopplerShifts shifts, Draws draws) {
        each = shifts.rays();
        shiftHz = new double[processes * each];
        turns = new double[shiftHz.length];
        // The link's first draw is the phase of its line of sight. Then each process has an offset, and its rays'
        // phases.
        double[] uniform = draws.uniforms(1 + processes * (1 + each));
        for (int process = 0, at = 1; process < processes; process++, at += 1 + each) {
            shifts.write(uniform[at], shiftHz, process * each);
            System.arraycopy(uniform, at + 1, turns, process * each, each);
        }
    }

    /** Each process's gain at this time, interleaved. */
    double[] gains(double seconds, double variance) {
        return sums(new Phasors(shiftHz, seconds, turns), variance);
    }

    /** The same at so many equal steps. It turns each ray on by a fixed angle, which is exact and spares the sines. */
    double[][] gains(double firstS, double stepS, int count, double variance) {
        Phasors now = new Phasors(shiftHz, firstS, turns);
        Phasors step = new Phasors(shiftHz, stepS, new double[turns.length]);
        double[][] gains = new double[count][];
        for (int i = 0; i < count; i++) {
            gains[i] = sums(now, variance);
            now.turn(step);
        }
        return gains;
    }

    private double[] sums(Phasors phasors, double variance) {
        double amplitude = Math.sqrt(variance / each);
        double[] gains = new double[2 * turns.length / each];
        for (int process = 0; process < gains.length / 2; process++) {
            double re = 0;
            double im = 0;
            for (int ray = process * each; ray < (process + 1) * each; ray++) {
                re += phasors.re[ray];
                im += phasors.im[ray];
            }
            gains[2 * process] = amplitude * re;
            gains[2 * process + 1] = amplitude * im;
        }
        return gains;
    }
}
