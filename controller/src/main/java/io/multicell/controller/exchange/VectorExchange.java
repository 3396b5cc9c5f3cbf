package io.multicell.controller.exchange;

import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.BitWriter;
import io.multicell.schemes.solver.SolverInput;
import io.multicell.schemes.solver.VectorSolver;
import java.util.Arrays;
import java.util.function.IntFunction;

/** CSI and symbols go up, and a transmit vector for each symbol period comes down. */
record VectorExchange(VectorSolver solver) implements Exchange {
    @Override
    public Sharing sharing() {
        return Sharing.SYMBOLS;
    }

    @Override
    public Outcome<IntFunction<DecisionPayload>> solve(ReceivedReports reports, FramePrecoder precoder) {
        ClusterProtocol setup = reports.setup();
        if (!reports.hasUsers()) {
            return Outcomes.of(cell -> silence(setup));
        }
        SolverInput input = reports.withSymbols(precoder);
        return Outcomes.map(solver.vectors(input), x -> {
            double loudestW = setup.fullPower() ? PowerLimit.loudestOfVectors(x) : 0;
            double factor = PowerLimit.factor(setup, loudestW);
            // Under QAM one factor scales every period and base station, so that each user keeps one gain.
            boolean limitedAlike = !setup.fullPower() && input.instance().hasQam();
            double peakW = limitedAlike ? PowerLimit.peakOfVectors(x) : 0;
            return cell -> {
                CellSet intended = intended(cell, reports.cells());
                if (setup.usersOf(intended).length == 0) {
                    return silence(setup);
                }
                double[][] own = column(x, reports.cells().indexOf(cell));
                if (setup.fullPower()) {
                    return new TransmitVectors(
                            setup,
                            PowerLimit.scaled(own, factor),
                            intended,
                            PowerLimit.isAskedTooMuch(setup, loudestW));
                }
                if (limitedAlike) {
                    return new TransmitVectors(
                            setup,
                            PowerLimit.scaled(own, PowerLimit.attenuation(setup, peakW)),
                            intended,
                            PowerLimit.isPassed(setup, peakW));
                }
                boolean over = !solver.keepsToMaxPower() && PowerLimit.isPassedByVectors(setup, own);
                return new TransmitVectors(setup, over ? PowerLimit.vectors(setup, own) : own, intended, over);
            };
        });
    }

    @Override
    public DecisionPayload read(BitReader in, ClusterProtocol setup, int cell, CellSet cells) {
        double[][] vectors = new double[setup.periods()][];
        for (int t = 0; t < vectors.length; t++) {
            vectors[t] = setup.decisionCodec().read(in, setup.fullAmplitude()).vector();
        }
        return new TransmitVectors(setup, vectors, intended(cell, cells), false);
    }

    /** One base station's part of x[period][bs]. */
    static double[][] column(double[][][] x, int bs) {
        return Arrays.stream(x).map(period -> period[bs]).toArray(double[][]::new);
    }

    private CellSet intended(int cell, CellSet cells) {
        return solver.joint() ? cells : CellSet.only(cell);
    }

    private static DecisionPayload silence(ClusterProtocol setup) {
        int reals = 2 * setup.settings().getAntennas();
        return new TransmitVectors(setup, new double[setup.periods()][reals], CellSet.NONE, false);
    }

    private record TransmitVectors(ClusterProtocol setup, double[][] vectors, CellSet intended, boolean scaledDown)
            implements DecisionPayload {
        @Override
        public void write(BitWriter out) {
            for (double[] vector : vectors) {
                setup.decisionCodec().write(out, vector, setup.fullAmplitude());
            }
        }

        @Override
        public Outcome<TransmitSignal> signal(LocalMeasurement local, FramePrecoder precoder) {
            return Outcomes.of(TransmitSignal.ofVectors(setup, vectors, intended));
        }
    }
}
