package io.multicell.engine.run;

import io.multicell.backhaul.clock.Allowance;
import io.multicell.backhaul.clock.MeasuredTime;
import io.multicell.backhaul.clock.WallClock;
import io.multicell.backhaul.clock.WallFigures;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.coding.FeedbackTiming;
import io.multicell.scenario.MeasuredTimes;
import io.multicell.scenario.NodeSettingsFactory;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.TimesCsv;
import io.multicell.scenario.Training;
import io.multicell.scheme.Scheme;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A run on the wall clock: its timed warm-up, its episodes' clocks, and the recording of what they measure. */
public final class WallRun implements EpisodeStarter {
    private final Transport transport;
    private final Path folder;
    private final Scenario scenario;
    private final Map<String, WallFigures> figures = new ConcurrentHashMap<>();

    /**
     * Plays every scheme's timed warm-up.
     *
     * @param folder where the results are being written
     */
    public WallRun(Scenario written, Transport transport, Path folder) {
        this.transport = transport;
        this.folder = folder;
        Map<String, Allowance> allowances = new LinkedHashMap<>();
        written.schemes().forEach(scheme -> allowances.put(scheme.name(), TimedWarmUp.of(written, scheme, transport)));
        Scenario timed = written.with(new MeasuredTimes(allowances, null, Map.of()));
        // Only now are the leads known, and with them how much of a trace must be kept for training.
        scenario = Training.among(List.of(timed)).apply(timed);
    }

    /** The one to play, with the warm-up's allowances. */
    public Scenario scenario() {
        return scenario;
    }

    /** A scheme's drops must be played one after another. */
    @Override
    public Episode start(Scenario timed, Scheme scheme, int drop) {
        long firstNs = NodeSettingsFactory.ofClusters(timed, scheme, drop)
                .mapToLong(FeedbackTiming.of(timed, scheme, drop)::firstEventNs)
                .min()
                .orElseThrow();
        PartLog log = new PartLog(scheme, drop, timed.clusters().size());
        ClockFactory clocks = (settings, same, faults, observer) -> new WallClock(
                transport.openTimed(settings, Topology.of(settings).nodes()),
                settings,
                drop,
                firstNs,
                faults,
                observer,
                log);
        return new Episode(timed, scheme, drop, clocks, ClusterWorkers.oneForEachCluster());
    }

    /** By scheme, over the episodes that have ended. */
    public Map<String, WallFigures> figures() {
        return Map.copyOf(figures);
    }

    /**
     * Writes the recording, once every episode has ended.
     *
     * @param asRun with the frames and faults that it really had
     * @return the same, naming the recording
     */
    public Scenario record(Scenario asRun) throws IOException {
        Path file = folder.resolve(TimesCsv.FILE);
        List<Path> parts = asRun.schemes().stream().map(this::part).toList();
        TimesCsv.write(file, asRun, parts);
        for (Path part : parts) {
            Files.delete(part);
        }
        return asRun.with(new MeasuredTimes(asRun.measuredTimes().allowances(), file, Map.of()));
    }

    private Path part(Scheme scheme) {
        return folder.resolve(scheme.name() + ".times");
    }

    /**
     * Adds the rows of an episode's clusters, from their threads, to its scheme's part of the recording. It keeps no file
     * open, since an episode may fail.
     */
    private final class PartLog implements WallClock.TimeLog {
        private static final int BUFFERED_ROWS = 500;

        private final Scheme scheme;
        private final int drop;
        private final int clusters;
        private final List<WallFigures> ended = new ArrayList<>();
        private final List<String> rows = new ArrayList<>();

        PartLog(Scheme scheme, int drop, int clusters) {
            this.clusters = clusters;
            this.scheme = scheme;
            this.drop = drop;
            rows.add(TimesCsv.dropRow(scheme.name(), drop));
        }

        @Override
        public synchronized void add(MeasuredTime time) {
            rows.add(TimesCsv.row(scheme.name(), drop, time));
            if (rows.size() >= BUFFERED_ROWS) {
                flush();
            }
        }

        @Override
        public synchronized void end(WallFigures ofCluster) {
            ended.add(ofCluster);
            if (ended.size() == clusters) {
                flush();
                figures.merge(
                        scheme.name(),
                        ended.stream().reduce(WallFigures::beside).orElseThrow(),
                        WallFigures::then);
            }
        }

        private void flush() {
            try {
                Files.write(part(scheme), rows, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
                rows.clear();
            } catch (IOException error) {
                throw new UncheckedIOException(error);
            }
        }
    }
}
