package io.multicell.engine.run;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.meter.Tally;
import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import io.multicell.scheme.Scheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The first drop of a scenario's first scheme, with every frame kept. */
public record Played(Scenario scenario, List<FrameRecord> frames, SchemeResult result, List<Fault> outages) {
    static final Transport CLUSTER = new EmbeddedTransport(NodeFactory::create, 2);

    public static Scenario scenario(String scheme, String... settings) {
        List<String> all = new ArrayList<>(List.of("drops=1", "schemes=" + scheme));
        all.addAll(List.of(settings));
        return ScenarioReader.read(null, all);
    }

    public static Played of(String scheme, String... settings) {
        return of(scenario(scheme, settings), CLUSTER);
    }

    static Played of(Scenario scenario, Transport transport) {
        return of(scenario, scenario.schemes().get(0), transport);
    }

    /** With any scheme that the transport's nodes know. */
    static Played of(Scenario scenario, Scheme scheme, Transport transport) {
        return of(scenario, scheme, ClockFactory.virtual(scenario, transport));
    }

    static Played of(Scenario scenario, Scheme scheme, ClockFactory clocks) {
        try (Episode episode = new Episode(scenario, scheme, 0, clocks)) {
            List<FrameRecord> frames = new ArrayList<>();
            SchemeResult result = new SchemeResult(episode.info());
            while (episode.hasNext()) {
                frames.add(episode.next());
                result.add(frames.get(frames.size() - 1));
            }
            return new Played(
                    scenario, frames, result, frames.get(frames.size() - 1).outages());
        }
    }

    List<Integer> framesIn(Mode mode, int bs) {
        return frames.stream()
                .filter(f -> f.stations().get(bs).mode() == mode)
                .map(FrameRecord::frame)
                .toList();
    }

    List<Double> powers() {
        return frames.stream().map(FrameRecord::powerW).toList();
    }

    long bits(Kind kind) {
        return result.traffic().of(kind).payloadBits();
    }

    long messages(Fate fate) {
        return result.traffic().messages(tally -> tally.count(fate));
    }

    Tally tally(Hop link, Kind kind) {
        return result.traffic().of(link, kind);
    }

    Map<String, Object> summary() {
        return SummaryEntry.of(result).fields();
    }
}
