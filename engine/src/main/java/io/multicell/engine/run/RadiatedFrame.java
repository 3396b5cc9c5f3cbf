package io.multicell.engine.run;

import io.multicell.backhaul.link.NodeId;
import io.multicell.engine.air.RadiatedSignal;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.phy.Subbands;
import io.multicell.proto.wire.Transmission;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.Keys;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** A frame's transmissions, which it unpacks for the air a subband at a time. */
final class RadiatedFrame {
    private final Scenario.Network network;
    private final Subbands subbands;
    /** By base station: how many cells its cluster has. */
    private final int[] clusterCells;

    private final Map<NodeId, Transmission> transmissions;
    private final List<List<Station>> stations = new ArrayList<>();

    /** @param transmissions of the base stations that are running, in the network's numbering */
    RadiatedFrame(Scenario scenario, Map<NodeId, Transmission> transmissions) {
        network = scenario.network();
        subbands = scenario.ofdm().subbands();
        clusterCells = new int[network.cells()];
        scenario.get(Keys.CLUSTERS).cells().forEach(cells -> cells.forEach(cell -> clusterCells[cell] = cells.size()));
        this.transmissions = transmissions;
    }

    /** A subband's signals, by base station. Each subband is radiated once, in order. */
    List<RadiatedSignal> radiate(int subband) {
        List<RadiatedSignal> signals = new ArrayList<>();
        List<Station> records = new ArrayList<>();
        for (NodeId id : NodeId.stations(network.cells())) {
            Transmission whole = transmissions.get(id);
            Transmission sent = Transmission.getDefaultInstance();
            RadiatedSignal signal = RadiatedSignal.CRASHED;
            if (whole != null) {
                sent = subband == 0 ? whole : whole.getFurtherSubbands(subband - 1);
                signal = RadiatedSignal.fromWire(sent, network.antennas());
            }
            signals.add(signal);
            records.add(station(signal, sent, subbands.width(subband), clusterCells[id.index()]));
        }
        stations.add(records);
        return signals;
    }

    /** What results record of the subbands radiated so far: by subband, then base station. */
    List<List<Station>> stations() {
        return stations;
    }

    private static Station station(RadiatedSignal signal, Transmission sent, int subcarriers, int clusterCells) {
        Mode mode;
        if (signal.crashed()) {
            mode = Mode.CRASHED;
        } else if (sent.getFallback()) {
            mode = Mode.FALLBACK;
        } else {
            mode = sent.getDecisionCells() == 0 ? Mode.LOCAL : Mode.DECISION;
        }
        return new Station(
                mode,
                subcarriers * signal.powerW(),
                subcarriers * signal.limitedPowerW(),
                sent.getBackOffDb(),
                sent.getPlanBackOffDb(),
                sent.hasDecisionFrame() ? OptionalInt.of(sent.getDecisionFrame()) : OptionalInt.empty(),
                Long.bitCount(sent.getDecisionCells()),
                clusterCells,
                sent.getByStandby());
    }
}
