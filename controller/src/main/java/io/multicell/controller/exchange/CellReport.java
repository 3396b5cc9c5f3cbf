package io.multicell.controller.exchange;

import io.multicell.phy.Symbols;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.BitWriter;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.SymbolCodec;
import io.multicell.proto.codec.VectorEstimate;
import io.multicell.proto.wire.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a solver holds of one cell in one subband.
 *
 * @param statistics by user
 * @param channels by user, each with the whole variance of its error
 * @param symbols by user number, for the cell's own users if they are known
 */
public record CellReport(
        List<LinkStatistics> statistics, List<VectorEstimate> channels, Map<Integer, Symbols> symbols) {

    /** With no estimates, the means stand in for the channels. */
    public static CellReport ofStatistics(List<LinkStatistics> statistics) {
        return new CellReport(
                statistics,
                statistics.stream()
                        .map(link -> link.asSample(new VectorEstimate(link.mean(), 0)))
                        .toList(),
                Map.of());
    }

    /** Decodes a report as the exchange takes it, by subband. */
    public static List<CellReport> ofReport(
            ClusterProtocol setup, int cell, List<LinkStatistics> statistics, Report report) {
        int[] shared = setup.reportsSymbols(report.getFrame()) ? setup.usersOf(CellSet.only(cell)) : new int[0];
        ClusterProtocol named = setup.withModulations(shared, report.getModulations());
        return BitReader.decode(
                report.getCsi(),
                csi -> BitReader.decode(report.getSymbols(), symbols -> {
                    List<CellReport> subbands = new ArrayList<>();
                    for (int subband = 0; subband < setup.subbands().count(); subband++) {
                        ClusterProtocol own = named.inSubband(subband);
                        subbands.add(new CellReport(
                                statistics, readChannels(csi, own, statistics), readSymbols(symbols, own, shared)));
                    }
                    return subbands;
                }));
    }

    private static List<VectorEstimate> readChannels(
            BitReader in, ClusterProtocol setup, List<LinkStatistics> statistics) {
        List<VectorEstimate> channels = new ArrayList<>();
        for (LinkStatistics link : statistics) {
            channels.add(setup.exchange()
                    .channel(setup.statisticsInSubband(link), setup.csiCodec().read(in, link)));
        }
        return channels;
    }

    static Map<Integer, Symbols> readSymbols(BitReader in, ClusterProtocol setup, int[] users) {
        Map<Integer, Symbols> symbols = new TreeMap<>();
        for (int user : users) {
            symbols.put(user, SymbolCodec.read(in, setup.modulation(user), setup.periods()));
        }
        return symbols;
    }

    /** @param symbols in order of user */
    static void writeSymbols(BitWriter out, Map<Integer, Symbols> symbols) {
        for (Symbols row : symbols.values()) {
            SymbolCodec.write(out, row);
        }
    }
}
