package io.multicell.controller.scheme;

import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.BitWriter;
import java.util.Arrays;
import java.util.function.IntFunction;

/** CSI and symbols go up, and a transmit vector for each symbol period comes down. */
enum VectorRoute implements Route {
    /** Every base station's signal is meant for every user. */
    NETWORK_WIDE,
    /** A base station's signal is meant for its own users, and is interference to the rest. */
    CELL_WISE;

    @Override
    public Sharing sharing() {
        return Sharing.SYMBOLS;
    }

    @Override
    public Outcome<IntFunction<Answer>> solve(Heard heard, FramePrecoder precoder) {
        Setup setup = heard.setup();
        if (!heard.hasUsers()) {
            return Outcomes.of(cell -> silence(setup));
        }
        return Outcomes.map(
                precoder.transmit(setup.problem(), heard.instance(), heard.symbolsByPeriod()), x -> cell -> {
                    Cells intended = intended(cell, heard.cells());
                    return setup.usersOf(intended).length == 0
                            ? silence(setup)
                            : new TransmitVectors(setup, column(x, heard.cells().indexOf(cell)), intended);
                });
    }

    @Override
    public Answer read(BitReader in, Setup setup, int cell, Cells cells) {
        double[][] vectors = new double[setup.settings().getSymbolsPerFrame()][];
        Arrays.setAll(
                vectors,
                t -> setup.decisionCodec().read(in, setup.fullAmplitude()).vector());
        return new TransmitVectors(setup, vectors, intended(cell, cells));
    }

    /** One base station's part of x[period][bs]. */
    static double[][] column(double[][][] x, int bs) {
        return Arrays.stream(x).map(period -> period[bs]).toArray(double[][]::new);
    }

    private Cells intended(int cell, Cells cells) {
        return this == NETWORK_WIDE ? cells : Cells.only(cell);
    }

    private static Answer silence(Setup setup) {
        int reals = 2 * setup.settings().getAntennas();
        return new TransmitVectors(setup, new double[setup.settings().getSymbolsPerFrame()][reals], Cells.NONE);
    }

    private record TransmitVectors(Setup setup, double[][] vectors, Cells intended) implements Answer {
        @Override
        public BitWriter write() {
            BitWriter out = new BitWriter();
            for (double[] vector : vectors) {
                setup.decisionCodec().write(out, vector, setup.fullAmplitude());
            }
            return out;
        }

        @Override
        public Outcome<Signal> signal(LocalView local, FramePrecoder precoder) {
            return Outcomes.of(Signal.ofVectors(setup, vectors, intended));
        }
    }
}
