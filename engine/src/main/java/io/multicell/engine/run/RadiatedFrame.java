package io.multicell.engine.run;

import io.multicell.backhaul.link.NodeId;
import io.multicell.engine.air.RadiatedSignal;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.phy.Subbands;
import io.multicell.proto.wire.Transmission;
import io.multicell.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** A frame's transmissions, as the air takes them and as results record them. Both are by subband, then base station. */
final class RadiatedFrame {
    final List<List<RadiatedSignal>> signals = new ArrayList<>();
    final List<List<Station>> stations = new ArrayList<>();

    /** @param transmissions of the base stations that are running, in the network's numbering */
    RadiatedFrame(Scenario.Network network, Subbands subbands, Map<NodeId, Transmission> transmissions) {
        for (int subband = 0; subband < subbands.count(); subband++) {
            signals.add(new ArrayList<>());
            stations.add(new ArrayList<>());
            for (NodeId id : NodeId.stations(network.cells())) {
                Transmission whole = transmissions.get(id);
                Transmission sent = Transmission.getDefaultInstance();
                if (whole != null) {
                    sent = subband == 0 ? whole : whole.getFurtherSubbands(subband - 1);
                }
                RadiatedSignal signal =
                        whole == null ? RadiatedSignal.CRASHED : RadiatedSignal.fromWire(sent, network.antennas());
                signals.get(subband).add(signal);
                stations.get(subband).add(station(signal, sent, subbands.width(subband)));
            }
        }
    }

    private static Station station(RadiatedSignal signal, Transmission sent, int subcarriers) {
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
                Long.bitCount(sent.getDecisionCells()));
    }
}
