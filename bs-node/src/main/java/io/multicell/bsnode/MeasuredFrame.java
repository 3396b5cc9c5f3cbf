package io.multicell.bsnode;

import io.multicell.controller.exchange.CellReport;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.LocalMeasurement;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.VectorEstimate;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.random.Draws;
import io.multicell.scheme.AgentInput;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** A {@link LocalMeasurement} copied out for one call of an agent. */
record MeasuredFrame(
        double[][] h,
        double[] errorStd,
        double[][] mean,
        double[] variance,
        int[] serving,
        double[] sinr,
        double noiseW,
        double maxPowerW,
        int pskOrder,
        int[] bits,
        Map<String, Object> options,
        Random rng,
        int subband,
        int subbands)
        implements AgentInput {

    static MeasuredFrame of(int cell, LocalMeasurement local) {
        ClusterProtocol setup = local.setup();
        NodeSettings settings = setup.settings();
        CellReport links = local.links();
        List<VectorEstimate> channels = links.channels();
        List<LinkStatistics> statistics = links.statistics();
        return new MeasuredFrame(
                channels.stream().map(link -> link.vector().clone()).toArray(double[][]::new),
                channels.stream()
                        .mapToDouble(link -> Math.sqrt(link.errorVariance()))
                        .toArray(),
                statistics.stream().map(link -> link.mean().clone()).toArray(double[][]::new),
                statistics.stream().mapToDouble(LinkStatistics::variance).toArray(),
                settings.getServingList().stream().mapToInt(Integer::intValue).toArray(),
                settings.getSinrDbList().stream()
                        .mapToDouble(db -> StrictMath.pow(10, db / 10))
                        .toArray(),
                settings.getNoiseW(),
                setup.solvingPowerW(),
                setup.mayHaveQam() ? 0 : settings.getPskOrder(),
                IntStream.range(0, settings.getServingCount())
                        .map(user -> setup.modulation(user).bits())
                        .toArray(),
                setup.options(),
                new Random(setup.drawsInSubband(Draws.of(settings.getSeed())
                                .at("agent frame")
                                .at(cell)
                                .at(local.frame()))
                        .bits()),
                setup.subband(),
                setup.subbands().count());
    }
}
