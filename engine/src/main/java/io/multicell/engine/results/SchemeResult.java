package io.multicell.engine.results;

import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.air.Reception;
import io.multicell.engine.run.EpisodeInfo;
import io.multicell.engine.run.FrameRecord;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.engine.run.FrameRecorder;
import io.multicell.engine.sampling.Bootstrap;
import io.multicell.engine.sampling.Histogram;
import io.multicell.engine.sampling.PlacementSample;
import io.multicell.engine.sampling.Proportion;
import io.multicell.engine.sampling.Sample;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.Scheme;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** What one scheme's frames add up to, in memory that grows with the drops but not with the frames. */
public final class SchemeResult implements FrameRecorder {
    private final EpisodeInfo firstEpisode;

    private long leadNs;

    private final LinkUse linkUse;
    /** Over frames that were not silent, to 0.001 dB. */
    private final Histogram powerDbm = new Histogram(1000);

    /** The same, over those that were feasible. */
    private final Histogram feasiblePowerDbm = new Histogram(1000);
    /** Of the first drop. */
    private final List<UserTotals> users;

    private final Map<StationEvent, Long> events = new EnumMap<>(StationEvent.class);
    private final Map<SilenceCause, Long> silences = new EnumMap<>(SilenceCause.class);
    /** Empty until a second drop is taken in, since the first may still be gaining frames. */
    private final Map<Metric, Sample> samples = new EnumMap<>(Metric.class);
    /** These and the bootstraps are made when first needed. */
    private final Map<Metric, PlacementSample> grouped = new EnumMap<>(Metric.class);

    private final Map<Metric, Optional<Bootstrap>> bootstraps = new EnumMap<>(Metric.class);

    private final SolveTotals coordinatorSolves = new SolveTotals();
    private final SolveTotals localSolves = new SolveTotals();
    private final double[] stationPowerSumW;
    private final Set<String> optionsRead = new HashSet<>();
    private long frames;
    private long symbols;
    private long symbolErrors;
    private long bits;
    private long bitErrors;
    private long paperBits;
    private long blocks;
    private long blockErrors;
    private long deliveredBits;
    private long feasibleFrames;
    private double fromMarginSum;
    private long targetMet;
    private long backOffSumDb;
    private int drops = 1;

    /** With no frames yet. */
    public SchemeResult(EpisodeInfo episode) {
        firstEpisode = episode;
        users = Stream.generate(UserTotals::new)
                .limit(episode.scenario().network().users())
                .toList();
        leadNs = episode.leadNs();
        linkUse = new LinkUse(episode.scenario());
        stationPowerSumW = new double[episode.scenario().network().cells()];
    }

    /** Takes in a frame of the first drop, before any other drop. */
    @Override
    public void add(FrameRecord frame) {
        grouped.clear();
        optionsRead.addAll(frame.optionsRead());
        frames++;
        symbols += frame.symbols();
        symbolErrors += frame.symbolErrors();
        paperBits += frame.paperBits();
        blocks += frame.blocks().size();
        blockErrors += frame.blockErrors();
        deliveredBits += frame.deliveredBits();
        targetMet += frame.targetMet();
        linkUse.add(frame);
        for (int user = 0; user < users.size(); user++) {
            Reception reception = frame.users().get(user);
            users.get(user).add(frame, user);
            bits += reception.bits();
            bitErrors += reception.bitErrors();
            fromMarginSum += reception.fromMargin();
        }
        boolean feasible = isFeasible(frame);
        feasibleFrames += feasible ? 1 : 0;
        if (frame.powerW() > 0) {
            double dbm = Numbers.dbm(frame.powerW());
            powerDbm.add(dbm);
            if (feasible) {
                feasiblePowerDbm.add(dbm);
            }
        }
        for (List<Station> subband : frame.subbands()) {
            for (int bs = 0; bs < stationPowerSumW.length; bs++) {
                stationPowerSumW[bs] += subband.get(bs).powerW();
                backOffSumDb += subband.get(bs).backOffDb();
            }
        }
        for (StationEvent event : StationEvent.values()) {
            events.merge(event, event.countIn(frame), Long::sum);
        }
        SilenceCause.in(frame, firstEpisode.scenario(), scheme() instanceof AgentScheme)
                .forEach(cause -> silences.merge(cause, 1L, Long::sum));
        frame.solves().forEach(timed -> (timed.solve().getLocal() ? localSolves : coordinatorSolves).add(timed));
    }

    /** A base station that found no solution at any back-off is silent, and shows only in its solve. */
    private static boolean isFeasible(FrameRecord frame) {
        return StationEvent.BACKED_OFF.countIn(frame) == 0
                && StationEvent.FALLBACK.countIn(frame) == 0
                && frame.solves().stream()
                        .map(FrameRecord.TimedSolve::solve)
                        .noneMatch(solve -> solve.getLocal() && (solve.getInfeasible() || solve.getFailed()));
    }

    /** Takes in another drop. Sums are of floating-point numbers, so drops must come in order. */
    public void add(SchemeResult other) {
        for (Metric metric : Metric.values()) {
            samples.computeIfAbsent(metric, first -> first.ofDrop(this)).add(other.sample(metric));
        }
        drops += other.drops;
        optionsRead.addAll(other.optionsRead);
        grouped.clear();
        bootstraps.clear();
        // Placements that load the cells differently have reports of other sizes.
        leadNs = Math.max(leadNs, other.leadNs);
        frames += other.frames;
        symbols += other.symbols;
        symbolErrors += other.symbolErrors;
        bits += other.bits;
        bitErrors += other.bitErrors;
        paperBits += other.paperBits;
        blocks += other.blocks;
        blockErrors += other.blockErrors;
        deliveredBits += other.deliveredBits;
        feasibleFrames += other.feasibleFrames;
        fromMarginSum += other.fromMarginSum;
        feasiblePowerDbm.add(other.feasiblePowerDbm);
        targetMet += other.targetMet;
        backOffSumDb += other.backOffSumDb;
        linkUse.add(other.linkUse);
        powerDbm.add(other.powerDbm);
        Arrays.setAll(stationPowerSumW, bs -> stationPowerSumW[bs] + other.stationPowerSumW[bs]);
        other.events.forEach((event, count) -> events.merge(event, count, Long::sum));
        other.silences.forEach((cause, count) -> silences.merge(cause, count, Long::sum));
        coordinatorSolves.add(other.coordinatorSolves);
        localSolves.add(other.localSolves);
    }

    public EpisodeInfo firstEpisode() {
        return firstEpisode;
    }

    Set<String> optionsRead() {
        return optionsRead;
    }

    public Scheme scheme() {
        return firstEpisode.scheme();
    }

    public long frames() {
        return frames;
    }

    public long leadNs() {
        return leadNs;
    }

    /** Under link adaptation it is the mean over frames. */
    public long paperBitsPerFrame() {
        return firstEpisode.scenario().radio().adaptsMcs()
                ? Math.round((double) paperBits / frames)
                : firstEpisode.paperBitsPerFrame();
    }

    public LinkUse linkUse() {
        return linkUse;
    }

    public Traffic traffic() {
        return linkUse.traffic();
    }

    /** What the backhaul's links must carry, by which choices rank and limit schemes. */
    public double backhaulLoadBps() {
        return linkUse.backhaulLoadBps();
    }

    /** Empty if the scheme lacks the metric, as one that is always silent lacks a power. */
    public OptionalDouble value(Metric metric) {
        return byPlacement(metric).value();
    }

    /** Empty if too few placements have the metric. */
    public Optional<Bootstrap> bootstrap(Metric metric) {
        return bootstraps.computeIfAbsent(
                metric,
                key -> byPlacement(key).bootstrap(firstEpisode.scenario().seed()));
    }

    /** The counts behind an error rate. */
    public Proportion errors(Metric metric) {
        return byPlacement(metric).errors();
    }

    /** What each drop contributes to the metric. */
    public Sample sample(Metric metric) {
        Sample ofAll = samples.get(metric);
        return ofAll == null ? metric.ofDrop(this) : ofAll;
    }

    private PlacementSample byPlacement(Metric metric) {
        return grouped.computeIfAbsent(metric, key -> PlacementSample.of(key.statistic(), sample(key), placements()));
    }

    /** Of all base stations together, for each frame that was not silent. */
    Histogram powerDbm() {
        return powerDbm;
    }

    double powerSumW() {
        return Arrays.stream(stationPowerSumW).sum();
    }

    OptionalDouble meanPowerW() {
        return powerDbm.count() == 0 ? OptionalDouble.empty() : OptionalDouble.of(powerSumW() / powerDbm.count());
    }

    /** By base station, over all frames. */
    public double[] meanStationPowerW() {
        return Arrays.stream(stationPowerSumW).map(sum -> sum / frames).toArray();
    }

    public Proportion ser() {
        return new Proportion(symbolErrors, symbols);
    }

    Proportion ber() {
        return new Proportion(bitErrors, bits);
    }

    Proportion bler() {
        return new Proportion(blockErrors, blocks);
    }

    /** Of the first drop's users, in bit/s/Hz. Without a code there are none. */
    public double[] throughputs() {
        int periods = firstEpisode.scenario().periods();
        return blocks == 0
                ? new double[0]
                : users.stream().mapToDouble(user -> user.throughput(periods)).toArray();
    }

    /** The mean for one cell. Empty without a code. */
    OptionalDouble cellThroughputBps() {
        double seconds = frames * (firstEpisode.scenario().frame().durationNs() / 1e9);
        return blocks == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(deliveredBits / seconds / stationPowerSumW.length);
    }

    /** Of the first drop. */
    List<UserTotals> users() {
        return users;
    }

    /** Of the first drop's users, in bit/s/Hz. A symbol-level scheme has none. */
    public double[] rates() {
        return firstEpisode.hasRate()
                ? users.stream().mapToDouble(UserTotals::rate).toArray()
                : new double[0];
    }

    /** Of the first drop's users. */
    public double[] userSers() {
        return users.stream().mapToDouble(UserTotals::ser).toArray();
    }

    /** The share of users' frames that count in the rates by a symbol-level fallback's margin. Empty with no rates. */
    OptionalDouble rateFromMargin() {
        return firstEpisode.hasRate()
                ? OptionalDouble.of(fromMarginSum / (frames * users.size()))
                : OptionalDouble.empty();
    }

    /** The share of frames in which no base station backed off or fell back. */
    double feasible() {
        return (double) feasibleFrames / frames;
    }

    Histogram feasiblePowerDbm() {
        return feasiblePowerDbm;
    }

    /** Of those played so far. */
    public int placements() {
        return Math.min(firstEpisode.scenario().placements(), drops);
    }

    public int drops() {
        return drops;
    }

    public double targetMet() {
        return (double) targetMet / symbols;
    }

    /** Of base-station frames. */
    public double share(StationEvent event) {
        return shareOfStationFrames(events.getOrDefault(event, 0L));
    }

    /** Of base-station frames. */
    public double share(SilenceCause cause) {
        return shareOfStationFrames(silences.getOrDefault(cause, 0L));
    }

    /** The share of base-station frames for which the scheme asked for more than P_max. */
    public double scaledDown() {
        return shareOfStationFrames(coordinatorSolves.scaledDown + localSolves.scaledDown);
    }

    /** A base station's frame counts by the share of its subbands. */
    private double shareOfStationFrames(long subbandFrames) {
        return (double) subbandFrames
                / (frames
                        * stationPowerSumW.length
                        * firstEpisode.scenario().ofdm().subbands().count());
    }

    public long inexactSolves() {
        return coordinatorSolves.inexact;
    }

    public long infeasibleSolves() {
        return coordinatorSolves.infeasible + localSolves.infeasible;
    }

    /** Over the base-station frames that backed off. */
    double meanBackOffDb() {
        return (double) backOffSumDb / Math.max(1, events.getOrDefault(StationEvent.BACKED_OFF, 0L));
    }

    public long solverFailures() {
        return coordinatorSolves.failed + localSolves.failed;
    }

    SolveTotals coordinatorSolves() {
        return coordinatorSolves;
    }

    SolveTotals localSolves() {
        return localSolves;
    }
}
