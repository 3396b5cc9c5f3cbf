package io.multicell.controller.exchange;

import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.BitWriter;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.VectorEstimate;
import io.multicell.proto.wire.Report;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a solver holds of one cell.
 *
 * @param statistics by user
 * @param channels by user, each with the whole variance of its error
 * @param symbols by user number, for the cell's own users if they are known: [period]
 */
public record CellReport(List<LinkStatistics> statistics, List<VectorEstimate> channels, Map<Integer, int[]> symbols) {

    /** With no estimates, the means stand in for the channels. */
    public static CellReport ofStatistics(List<LinkStatistics> statistics) {
        return new CellReport(
                statistics,
                statistics.stream()
                        .map(link -> link.asSample(new VectorEstimate(link.mean(), 0)))
                        .toList(),
                Map.of());
    }

    /** Decodes a report, as the exchange takes it. */
    public static CellReport ofReport(NodeSetup setup, int cell, List<LinkStatistics> statistics, Report report) {
        List<VectorEstimate> channels = BitReader.decode(
                report.getCsi(),
                in -> statistics.stream()
                        .map(link ->
                                setup.exchange().channel(link, setup.csiCodec().read(in, link)))
                        .toList());
        int[] shared = setup.shares(Sharing.SYMBOLS) ? setup.usersOf(CellSet.only(cell)) : new int[0];
        return new CellReport(
                statistics, channels, BitReader.decode(report.getSymbols(), in -> readSymbols(in, setup, shared)));
    }

    static Map<Integer, int[]> readSymbols(BitReader in, NodeSetup setup, int[] users) {
        Map<Integer, int[]> symbols = new TreeMap<>();
        for (int user : users) {
            symbols.put(user, setup.symbolCodec().read(in));
        }
        return symbols;
    }

    static void writeSymbols(BitWriter out, NodeSetup setup, Map<Integer, int[]> symbols) {
        new TreeMap<>(symbols).values().forEach(row -> setup.symbolCodec().write(out, row));
    }
}
