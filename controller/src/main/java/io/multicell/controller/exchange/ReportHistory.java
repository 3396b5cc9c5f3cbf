package io.multicell.controller.exchange;

import com.google.protobuf.ByteString;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.VectorEstimate;
import io.multicell.proto.wire.CsiHistory;
import io.multicell.proto.wire.Report;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The CSI that a coordinator keeps of earlier frames under {@code csi.history}, and what it predicts from that. */
public final class ReportHistory {
    private final ClusterProtocol setup;
    /** By frame, then by cell. It stays coded, since it may come before the statistics that decode it. */
    private final NavigableMap<Integer, Map<Integer, ByteString>> csi = new TreeMap<>();

    public ReportHistory(ClusterProtocol setup) {
        this.setup = setup;
    }

    /** Keeps a report of sound form, even one too late for its own frame, and forgets what no frame to come can use. */
    public void add(long nowNs, int cell, Report report) {
        if (setup.historyFrames() > 0) {
            csi.computeIfAbsent(report.getFrame(), frame -> new HashMap<>()).put(cell, report.getCsi());
            long frame = Math.floorDiv(nowNs, setup.settings().getFrameNs());
            csi.headMap((int) (frame - setup.historyFrames())).clear();
        }
    }

    /**
     * @param latest the cell's report for this frame, by subband
     * @return the same, with the channels predicted from that report and the earlier ones that have arrived
     */
    public List<CellReport> predict(int frame, int cell, List<CellReport> latest) {
        if (setup.historyFrames() == 0) {
            return latest;
        }
        CsiHistory history = setup.settings().getCsiHistory();
        List<LinkStatistics> statistics = latest.get(0).statistics();
        List<Integer> stepsBack = new ArrayList<>();
        List<List<VectorEstimate>> arrived = new ArrayList<>();
        for (int steps = 0; steps < history.getCorrelationCount(); steps++) {
            ByteString coded = csi.getOrDefault(frame - steps * history.getStepFrames(), Map.of())
                    .get(cell);
            if (coded != null) {
                stepsBack.add(steps);
                arrived.add(BitReader.decode(coded, in -> read(in, statistics)));
            }
        }
        LinkPredictor predictor = new LinkPredictor(history, stepsBack);
        List<CellReport> predicted = new ArrayList<>();
        for (int subband = 0; subband < latest.size(); subband++) {
            List<VectorEstimate> channels = new ArrayList<>();
            for (int user = 0; user < statistics.size(); user++) {
                int link = subband * statistics.size() + user;
                channels.add(predictor.predict(
                        setup.inSubband(subband).statisticsInSubband(statistics.get(user)),
                        arrived.stream().map(report -> report.get(link)).toList()));
            }
            predicted.add(
                    new CellReport(statistics, channels, latest.get(subband).symbols()));
        }
        return predicted;
    }

    /** Subband by subband, in user order. */
    private List<VectorEstimate> read(BitReader in, List<LinkStatistics> statistics) {
        List<VectorEstimate> links = new ArrayList<>();
        for (int subband = 0; subband < setup.subbands().count(); subband++) {
            statistics.forEach(link -> links.add(setup.csiCodec().readUnbiased(in, link)));
        }
        return links;
    }
}
