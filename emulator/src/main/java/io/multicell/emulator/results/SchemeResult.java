package io.multicell.emulator.results;

import io.multicell.backhaul.meter.Traffic;
import io.multicell.emulator.run.Episode;
import io.multicell.emulator.run.FrameRecord;
import io.multicell.proto.wire.Kind;
import io.multicell.scheme.Scheme;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;

/** What one scheme's frames add up to, in memory that does not grow with their number. */
public final class SchemeResult {
    private final Scheme scheme;
    private final long leadNs;
    private final long paperBitsPerFrame;
    private final Traffic traffic = new Traffic();
    /** Over frames that were not silent, to 0.001 dB. */
    private final Histogram powerDbm = new Histogram(1000);

    private final Map<StationEvent, Long> events = new EnumMap<>(StationEvent.class);
    private final SolveLog coordinatorSolves = new SolveLog();
    private final SolveLog localSolves = new SolveLog();
    private final double[] stationPowerSumW;
    private long frames;
    private long symbols;
    private long symbolErrors;
    private long targetMet;
    private long backOffSumDb;

    /** With no frames yet. */
    public SchemeResult(Episode episode) {
        scheme = episode.scheme();
        leadNs = episode.leadNs();
        paperBitsPerFrame = episode.paperBitsPerFrame();
        stationPowerSumW = new double[episode.cells()];
    }

    public void add(FrameRecord frame) {
        frames++;
        symbols += frame.symbols();
        symbolErrors += frame.symbolErrors();
        targetMet += frame.targetMet();
        traffic.add(frame.traffic());
        if (frame.powerW() > 0) {
            powerDbm.add(Numbers.dbm(frame.powerW()));
        }
        for (int bs = 0; bs < stationPowerSumW.length; bs++) {
            stationPowerSumW[bs] += frame.stations().get(bs).powerW();
            backOffSumDb += frame.stations().get(bs).backOffDb();
        }
        for (StationEvent event : StationEvent.values()) {
            events.merge(event, event.countIn(frame), Long::sum);
        }
        frame.solves().forEach(timed -> (timed.solve().getLocal() ? localSolves : coordinatorSolves).add(timed));
    }

    /** Takes in another drop. Sums are of floating-point numbers, so drops must come in order. */
    public void add(SchemeResult other) {
        frames += other.frames;
        symbols += other.symbols;
        symbolErrors += other.symbolErrors;
        targetMet += other.targetMet;
        backOffSumDb += other.backOffSumDb;
        traffic.add(other.traffic);
        powerDbm.add(other.powerDbm);
        Arrays.setAll(stationPowerSumW, bs -> stationPowerSumW[bs] + other.stationPowerSumW[bs]);
        other.events.forEach((event, count) -> events.merge(event, count, Long::sum));
        coordinatorSolves.add(other.coordinatorSolves);
        localSolves.add(other.localSolves);
    }

    public Scheme scheme() {
        return scheme;
    }

    public long frames() {
        return frames;
    }

    public long leadNs() {
        return leadNs;
    }

    public long paperBitsPerFrame() {
        return paperBitsPerFrame;
    }

    public Traffic traffic() {
        return traffic;
    }

    /** Payload that base stations report, as a mean over frames. */
    public double upBitsPerFrame() {
        return (double) (traffic.of(Kind.KIND_CSI).payloadBits()
                        + traffic.of(Kind.KIND_SYMBOLS).payloadBits())
                / frames;
    }

    public double downBitsPerFrame() {
        return (double) traffic.of(Kind.KIND_DECISION).payloadBits() / frames;
    }

    /** Of reports and decisions. */
    double messageBytesPerFrame() {
        return (double) (traffic.messageBytes() - oneOffMessageBytes()) / frames;
    }

    /** Of statistics and control, over the whole run. */
    long oneOffMessageBytes() {
        return traffic.of(Kind.KIND_STATISTICS).messageBytes()
                + traffic.of(Kind.KIND_CONTROL).messageBytes();
    }

    /** Of all base stations together, over frames that were not silent. */
    public OptionalDouble medianPowerDbm() {
        return powerDbm.median();
    }

    OptionalDouble meanPowerW() {
        return powerDbm.count() == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(Arrays.stream(stationPowerSumW).sum() / powerDbm.count());
    }

    /** By base station, over all frames. */
    public double[] meanStationPowerW() {
        return Arrays.stream(stationPowerSumW).map(sum -> sum / frames).toArray();
    }

    public Proportion ser() {
        return new Proportion(symbolErrors, symbols);
    }

    public double targetMet() {
        return (double) targetMet / symbols;
    }

    /** Of base-station frames. */
    public double share(StationEvent event) {
        return (double) events.getOrDefault(event, 0L) / (frames * stationPowerSumW.length);
    }

    /** Over the base-station frames that backed off. */
    double meanBackOffDb() {
        return (double) backOffSumDb / Math.max(1, events.getOrDefault(StationEvent.BACKED_OFF, 0L));
    }

    public long solverFailures() {
        return coordinatorSolves.failed + localSolves.failed;
    }

    SolveLog coordinatorSolves() {
        return coordinatorSolves;
    }

    SolveLog localSolves() {
        return localSolves;
    }
}
