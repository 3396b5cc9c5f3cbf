package io.multicell.bsnode;

import io.multicell.controller.exchange.CellReport;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.LocalMeasurement;
import io.multicell.phy.Symbols;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.random.Draws;
import io.multicell.scheme.AgentInput;
import io.multicell.schemes.solver.SchemeLog;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;

/** A {@link LocalMeasurement} copied out for one call of an agent. */
record MeasuredFrame(
        double[][] h,
        double[] errorStd,
        double[][] measuredH,
        double[] measuredErrorStd,
        double[][] mean,
        double[] variance,
        int[] serving,
        double[] sinr,
        double noiseW,
        double maxPowerW,
        int pskOrder,
        int[] bits,
        double[][][] symbols,
        int frame,
        Map<String, Object> options,
        Random rng,
        int subband,
        int subbands,
        SchemeLog rows)
        implements AgentInput {

    @Override
    public void log(String name, double value) {
        rows.add(name, value, OptionalInt.of(frame), OptionalInt.of(subband));
    }

    /** At the frame's start. */
    static MeasuredFrame of(LocalMeasurement local) {
        CellReport fresh = local.links();
        return of(local, fresh, fresh, local.setup(), "agent frame");
    }

    /**
     * One lead before it.
     *
     * @param cluster with no frame's modulations, since those are chosen by then only if the agent takes symbols
     */
    static MeasuredFrame ahead(LocalMeasurement local, ClusterProtocol cluster) {
        return of(
                local,
                local.linksAhead(),
                local.links(),
                takesSymbols(local) ? local.setup() : cluster,
                "agent measurement");
    }

    /** A fallback's agent does not, whatever the scheme does. */
    private static boolean takesSymbols(LocalMeasurement local) {
        return local.setup().agents().filter(agents -> !agents.isLinear()).isPresent();
    }

    private static double[][] vectors(CellReport links) {
        return links.channels().stream().map(link -> link.vector().clone()).toArray(double[][]::new);
    }

    private static double[] errorStd(CellReport links) {
        return links.channels().stream()
                .mapToDouble(link -> Math.sqrt(link.errorVariance()))
                .toArray();
    }

    /** [period][user][re, im] */
    private static double[][][] points(ClusterProtocol setup, Map<Integer, Symbols> own) {
        double[][][] points = new double[setup.periods()][setup.settings().getServingCount()][2];
        own.forEach((user, row) -> {
            for (int period = 0; period < points.length; period++) {
                points[period][user][0] = row.modulation().re(row.indices()[period]);
                points[period][user][1] = row.modulation().im(row.indices()[period]);
            }
        });
        return points;
    }

    private static MeasuredFrame of(
            LocalMeasurement local, CellReport links, CellReport measured, ClusterProtocol modulations, String draws) {
        ClusterProtocol setup = local.setup();
        NodeSettings settings = setup.settings();
        List<LinkStatistics> statistics = links.statistics();
        return new MeasuredFrame(
                vectors(links),
                errorStd(links),
                vectors(measured),
                errorStd(measured),
                statistics.stream().map(link -> link.mean().clone()).toArray(double[][]::new),
                statistics.stream().mapToDouble(LinkStatistics::variance).toArray(),
                settings.getServingList().stream().mapToInt(Integer::intValue).toArray(),
                settings.getSinrDbList().stream()
                        .mapToDouble(db -> StrictMath.pow(10, db / 10))
                        .toArray(),
                settings.getNoiseW(),
                setup.solvingPowerW(),
                modulations.mayHaveQam() ? 0 : settings.getPskOrder(),
                IntStream.range(0, settings.getServingCount())
                        .map(user -> modulations.modulation(user).bits())
                        .toArray(),
                takesSymbols(local) ? points(setup, links.symbols()) : new double[0][][],
                local.frame(),
                setup.options(),
                new Random(setup.drawsInSubband(Draws.of(settings.getSeed())
                                .at(draws)
                                .at(local.cell())
                                .at(local.frame()))
                        .bits()),
                setup.subband(),
                setup.subbands().count(),
                setup.log());
    }
}
