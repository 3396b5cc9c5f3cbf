package io.multicell.schemes;

import io.multicell.phy.Vectors;
import io.multicell.precoding.Instance;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.random.Draws;
import io.multicell.schemes.solver.SolverInput;
import java.util.Arrays;

/** Seeded inputs for two base stations of four antennas. Each user is 20 dB weaker at the other one. */
final class Frames {
    static final int ANTENNAS = 4;
    static final int PERIODS = 3;
    static final double SINR_DB = 10;
    static final double NOISE_W = 1e-3;

    private Frames() {}

    static SolverInput input(long seed, int stations, double maxPowerW, boolean withSymbols, int... serving) {
        int users = serving.length;
        double[][][] h = new double[stations][users][];
        double[][] errorStd = new double[stations][users];
        double[][] variance = new double[stations][users];
        int[][] symbols = new int[withSymbols ? PERIODS : 0][users];
        for (int user = 0; user < users; user++) {
            for (int bs = 0; bs < stations; bs++) {
                double amplitude = serving[user] == bs ? 1 : 0.1;
                h[bs][user] = Vectors.scaled(Draws.of(seed).at(bs).at(user).complexNormals(ANTENNAS), amplitude);
                errorStd[bs][user] = 0.001 * amplitude;
                variance[bs][user] = 0.01 * amplitude * amplitude;
            }
            for (int period = 0; period < symbols.length; period++) {
                symbols[period][user] = (period + user * period + user) % 4;
            }
        }
        double[] sinrDb = new double[users];
        Arrays.fill(sinrDb, SINR_DB);
        double[][][] mean = Arrays.stream(h)
                .map(links -> Arrays.stream(links)
                        .map(link -> Vectors.scaled(link, 0.9))
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
        Instance instance = Instance.builder()
                .channels(h)
                .errorStd(errorStd)
                .statistics(mean, variance)
                .serving(serving)
                .sinrDb(sinrDb)
                .noiseW(NOISE_W)
                .maxPowerW(maxPowerW)
                .build();
        return new SolverInput(instance, symbols, seed, new FramePrecoder());
    }
}
