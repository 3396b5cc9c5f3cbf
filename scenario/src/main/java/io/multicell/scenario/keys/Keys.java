package io.multicell.scenario.keys;

import static io.multicell.input.Quantity.ANGLE;
import static io.multicell.input.Quantity.DECIBELS;
import static io.multicell.input.Quantity.DISTANCE;
import static io.multicell.input.Quantity.FRACTION;
import static io.multicell.input.Quantity.FREQUENCY;
import static io.multicell.input.Quantity.GAIN;
import static io.multicell.input.Quantity.PERCENTAGE;
import static io.multicell.input.Quantity.RATE;
import static io.multicell.input.Quantity.SIZE;
import static io.multicell.scenario.keys.ChannelModel.SIMPLE;
import static io.multicell.scenario.keys.ChannelModel.UMA;
import static io.multicell.scenario.keys.ChannelModel.UMI;
import static io.multicell.scenario.keys.Key.Scope.MODEL;
import static io.multicell.scenario.keys.Key.Scope.TRACE;
import static io.multicell.scenario.keys.KeyType.anyInteger;
import static io.multicell.scenario.keys.KeyType.chanceBelowOne;
import static io.multicell.scenario.keys.KeyType.count;
import static io.multicell.scenario.keys.KeyType.oneOf;
import static io.multicell.scenario.keys.KeyType.pskOrder;
import static io.multicell.scenario.keys.KeyType.real;
import static io.multicell.scenario.keys.KeyType.time;
import static io.multicell.scenario.keys.KeyType.waitingTime;
import static io.multicell.scenario.keys.KeyType.whole;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import io.multicell.phy.Modulation;
import io.multicell.phy.Qam;
import io.multicell.phy.Subbands;
import io.multicell.proto.codec.CsiFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every key of a scenario, in the order of scenario.yaml. A {@link #key} is read, checked, saved and suggested by its
 * declaration alone, and {@code scenario.get(Keys.SEED)} gives its value: times in nanoseconds, decibels as decibels,
 * and other quantities in their unit without a prefix.
 *
 * <p>An {@link #untyped} key names a file, a node or a scheme, or means something only beside others, so the reader of
 * its section interprets it. {@code faults.N.at} is a key of each entry of the list {@code faults}.
 */
public final class Keys {
    /** Whether partial-ci and stat-ci plan caps, or share symbols and solve jointly. */
    public enum CellSchemes {
        CAPS,
        JOINT
    }

    /** Whether a second controller waits for the first to fail, or answers every report too. */
    public enum Standby {
        NONE,
        WARM,
        HOT
    }

    public enum Fallback {
        UNCOORDINATED,
        SILENT,
        SLNR,
        WMMSE_LOCAL;

        /** As a scenario names it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Whether base stations spend the least power that meets the targets, or all that they have. */
    public enum Power {
        LEAST,
        FULL
    }

    public enum Fading {
        BLOCK,
        CONTINUOUS
    }

    public enum CsiAgeing {
        IGNORE,
        PREDICT
    }

    /** What {@code links}, an override and a fault may each say about a link. */
    public static final List<String> CONDITIONS =
            List.of("delay", "jitter", "loss", "burst", "rate", "queue", "duplicate", "corrupt");

    /** The conditions that a link's profile gives. */
    private static final List<String> PROFILED = List.of("delay", "rate");

    private static final String OVERRIDE_HELP = "Replace the common values. Later entries win.";
    private static final List<Key<?>> ALL = new ArrayList<>();

    public static final Key<Integer> FORMAT =
            key("format", "1", count(1, Integer.MAX_VALUE), "The version of this syntax");
    public static final Key<Long> SEED = key("seed", "1", anyInteger(), "Selects every random draw");
    public static final Key<Integer> DROPS = key(
            "drops",
            "5",
            count(1, Limits.DROPS),
            "Independent placements of the users. A trace with a drop axis makes its length the default.");
    public static final Key<Integer> FRAMES = key(
            "frames",
            "20",
            count(1, Limits.FRAMES)
                    .narrowedTo(keys ->
                            count(1, (int) Math.min(Limits.FRAMES, Limits.TIME_NS / keys.get(Keys.FRAME_DURATION)))),
            "In each drop, which may last up to 10⁸ s");

    static {
        untyped("schemes", "all", "The schemes to compare");
    }

    public static final Key<Topology.Kind> TOPOLOGY = key(
            "topology",
            "star",
            oneOf(Topology.Kind.values()),
            "One controller, or every base station reporting to every other");
    public static final Key<CellSchemes> CELL_SCHEMES = key(
            "cell_schemes",
            "caps",
            oneOf(CellSchemes.values()),
            "Whether partial-ci and stat-ci plan caps, or share symbols and solve jointly");
    public static final Key<Fallback> FALLBACK = key(
            "fallback",
            "uncoordinated",
            oneOf(Fallback.values(), Fallback::label).checkedBy(Keys::needsFullPower),
            "What a base station does without a decision");
    public static final Key<Optional<Long>> LEAD = key(
            "lead",
            "auto",
            waitingTime().or("auto"),
            "How long before a frame its report goes out, or agents begin their exchanges. auto is the least that is never late on the links"
                    + " before any fault. A note names links that make it twice as long as the rest need, and 1 ms longer,"
                    + " with the lead that would leave them out.");

    static {
        untyped("measured_times", "none", "The times.csv of a wall-clock run, to replay it");
    }

    public static final Key<Integer> CELLS = key(
                    "network.cells", "3", count(1, NodeId.MAX_CELLS), "If absent, a list in network.users gives it")
            .defaultingTo(Keys::listedCells);
    public static final Key<Integer> ANTENNAS =
            key("network.antennas", "4", count(1, Limits.ANTENNAS), "At each base station");

    static {
        untyped("network.users", "2", "In each cell; 1 to 1,024 in all. Users are numbered from 0, cell by cell.");
        untyped("network.serving", "", "Each user's cell, from 0, in any order");
    }

    public static final Key<Integer> SECTORS = key(
            "network.sectors",
            "1",
            oneOf(new Integer[] {1, 3}, String::valueOf),
            "Cells at each site. With 3, cell c is sector c mod 3 of site c div 3, and the sectors face 0°, 120° and"
                    + " 240°.");
    public static final Key<Boolean> WRAP_AROUND = key(
            "network.wrap_around",
            "false",
            oneOf(new Boolean[] {false, true}, String::valueOf),
            "Whether copies of the network surround it, so that it has no edge. It needs 7 or 19 sites.");

    public static final Key<Clustering> CLUSTERS = key(
            "network.clusters",
            "all",
            Clustering.type(),
            "Which cells cooperate. Each cluster has its own controller or mesh.");

    public static final Key<Power> POWER_USE = key(
                    "radio.power",
                    "least",
                    oneOf(Power.values()).checkedBy(Keys::objectionToLeast),
                    "Whether base stations spend the least power that meets the targets, or all of radio.max_power."
                            + " With several clusters it is full.")
            .defaultingTo(keys -> keys.get(CLUSTERS).hasSeveral() ? "full" : Keys.POWER_USE.standard);
    public static final Key<Optional<List<Double>>> SINR = key(
                    "radio.sinr",
                    "10dB",
                    real(DECIBELS, -50, 100).byUser().or("auto"),
                    "The target for the signal to interference and noise ratio. auto follows each user's gain, and is the"
                            + " default at full power.")
            .defaultingTo(keys -> keys.get(POWER_USE) == Power.FULL ? "auto" : Keys.SINR.standard);
    public static final Key<Double> SINR_OFFSET =
            key("radio.sinr_offset", "0dB", real(DECIBELS, -50, 50), "Added to every target");
    public static final Key<Integer> PSK =
            key("radio.psk", "4", pskOrder(), "The points of the phase-shift keying. Also bpsk, qpsk, 8psk, …");
    public static final Key<Modulation> MODULATION = key(
                    "radio.modulation",
                    "qpsk",
                    KeyType.modulation(),
                    "Any value of radio.psk, or 16qam, 64qam or 256qam. Of the two keys, the later wins.")
            .savedOnlyIf(Qam.class::isInstance);
    public static final Key<Optional<Double>> CODE_RATE = key(
            "radio.code_rate",
            "none",
            real(FRACTION, 0.1, 0.95).or("none"),
            "Of 5G's channel code. With one, each user gets a transport block in each frame.");
    public static final Key<McsSetting> MCS = key(
            "radio.mcs",
            "none",
            McsSetting.type(),
            "The modulation and coding scheme (MCS), from table 2 of 3GPP TS 38.214. auto follows each user's feedback.");
    public static final Key<Double> MCS_MARGIN = key(
            "radio.mcs_margin", "2.5dB", real(DECIBELS, -20, 40), "What auto takes off the SINRs that were fed back");
    public static final Key<Long> FEEDBACK_DELAY =
            key("radio.feedback_delay", "2ms", waitingTime(), "From the end of a frame until auto can use its SINRs");
    public static final Key<List<Double>> ETA = key(
            "radio.eta",
            "0.8",
            chanceBelowOne(0.5, "at least 0.5").byUser(),
            "Chance of meeting the target, for the prob schemes");
    public static final Key<Double> DELTA = key(
            "radio.delta",
            "0.99",
            chanceBelowOne(Double.MIN_NORMAL, "above 0"),
            "Chance that the error of the channel state information (CSI) lies in the ball that worst-case"
                    + " constraints cover");
    public static final Key<MaxPower> MAX_POWER = key(
            "radio.max_power",
            "100W",
            MaxPower.type(),
            "Of each base station, shared equally by its subcarriers. A density is multiplied by the bandwidth.");
    public static final Key<Double> BANDWIDTH = key(
            "radio.bandwidth",
            "1MHz",
            real(FREQUENCY, 1, 1e12),
            "Of a single subcarrier, for its noise and a power density. It has no effect on several. For the backhaul of"
                    + " a whole carrier, set ofdm.subcarriers.");
    public static final Key<Double> CARRIER = key(
            "radio.carrier",
            "2GHz",
            real(FREQUENCY, 1e6, 1e13),
            "Sets the Doppler shift, and the losses of uma and umi, which take 0.5 to 100 GHz. Under simple, change"
                    + " channel.path_loss with it. It has no effect on a trace.");
    public static final Key<Double> NOISE_DENSITY = key(
            "radio.noise_density", "-174dBm/Hz", real(Quantity.NOISE_DENSITY, -250, 50), "Add any noise figure to it");
    public static final Key<Double> PHASE_ERROR = key(
            "radio.phase_error",
            "0deg",
            real(ANGLE, 0, 360),
            "Standard deviation of each site's phase, drawn anew in each frame");
    public static final Key<Integer> PILOTS = key(
            "radio.pilots",
            "0",
            count(0, Limits.SYMBOLS).checkedBy(Keys::leavesNoData),
            "Symbol periods, in each subband of a frame, from which users of a linear signal correct their phase");
    public static final Key<Integer> SUBCARRIERS = key(
            "ofdm.subcarriers",
            "1",
            count(1, Limits.SUBCARRIERS),
            "More than one make a wide carrier. A trace with a subcarrier axis sets it.");
    public static final Key<Double> SPACING = key(
            "ofdm.spacing",
            "30kHz",
            real(FREQUENCY, 1, 1e9),
            "Between subcarriers. The bandwidth is their number times this.");
    public static final Key<Integer> SUBBAND = key(
            "ofdm.subband",
            "12",
            count(1, Limits.SUBCARRIERS),
            "Subcarriers that share one estimate, one set of beams or caps, and one set of pilots. The last"
                    + " subband may be shorter.");
    public static final Key<Fading> FADING = key(
            "channel.fading",
            "block",
            oneOf(Fading.values()),
            "Whether the channel is frozen within a frame or moves, for the model and for a trace");
    public static final Key<ChannelModel> CHANNEL_MODEL = key(
                    "channel.model",
                    "simple",
                    oneOf(ChannelModel.values()),
                    "One law of path loss, or the urban macro or urban micro model of 3GPP TR 38.901")
            .onlyFor(MODEL);
    public static final Key<DelayProfile> DELAY_PROFILE = key(
                    "channel.profile",
                    "flat",
                    oneOf(DelayProfile.values(), DelayProfile::label),
                    "How the scattered part differs between subcarriers")
            .onlyFor(MODEL);
    public static final Key<Long> DELAY_SPREAD = key(
                    "channel.delay_spread", "100ns", time(0, 100_000), "The root mean square of the profile's delays")
            .onlyFor(MODEL);
    public static final Key<Optional<Double>> RICE_FACTOR = key(
                    "channel.rice_factor",
                    "10dB",
                    real(DECIBELS, -100, 100).or("none", "rayleigh"),
                    "none or rayleigh is Rayleigh fading")
            .onlyUnder(SIMPLE);
    public static final Key<Double> SPEED = key(
                    "channel.speed", "3km/h", real(Quantity.SPEED, 0, 10_000), "Of every user")
            .onlyFor(MODEL);
    public static final Key<Double> SITE_DISTANCE = key(
                    "channel.site_distance",
                    "500m",
                    real(DISTANCE, 1, Limits.DISTANCE_M),
                    "Between neighbouring sites. umi makes 200 m the default.")
            .defaultingTo(keys -> DISTANCE.format(keys.get(CHANNEL_MODEL).siteDistanceM()))
            .onlyFor(MODEL);
    public static final Key<Double> MIN_DISTANCE = key(
                    "channel.min_distance",
                    "35m",
                    real(DISTANCE, 0.1, Limits.DISTANCE_M),
                    "From a user to any site, on the ground. umi makes 10 m the default.")
            .defaultingTo(keys -> DISTANCE.format(keys.get(CHANNEL_MODEL).minDistanceM()))
            .onlyFor(MODEL);
    public static final Key<Double> ANTENNA_GAIN = key(
                    "channel.antenna_gain", "15dB", real(DECIBELS, -50, 50), "Added to every link's gain")
            .onlyUnder(SIMPLE);
    public static final Key<Double> PATH_LOSS = key("channel.path_loss", "128.1dB", real(DECIBELS, 0, 250), "At 1 km")
            .onlyUnder(SIMPLE);
    public static final Key<Double> PATH_LOSS_SLOPE = key(
                    "channel.path_loss_slope", "37.6dB", real(DECIBELS, 0, 60), "For ten times the distance")
            .onlyUnder(SIMPLE);
    public static final Key<Double> SHADOWING = key(
                    "channel.shadowing", "8dB", real(DECIBELS, 0, 30), "Standard deviation")
            .onlyUnder(SIMPLE);
    public static final Key<Double> INDOOR = key(
                    "channel.indoor", "80%", real(PERCENTAGE, 0, 1), "The chance that a user is in a building")
            .onlyUnder(UMA, UMI);
    public static final Key<Double> TILT = key(
                    "channel.tilt", "12deg", real(ANGLE, -90, 90), "How far below the horizon the antennas point")
            .onlyUnder(UMA, UMI);

    static {
        untyped(
                        "channel.positions",
                        "",
                        "Fixed places, in every drop. Without network.users or network.serving, each user attaches to the"
                                + " nearest site, and there to the sector that faces it.")
                .onlyFor(MODEL);
        untyped(
                        "channel.file",
                        "",
                        "The trace; several files are stacked. It gives the cells, antennas and users; network may repeat"
                                + " them but not differ.")
                .onlyFor(TRACE)
                .replacing(namesFor(MODEL));
        untyped(
                        "channel.variable",
                        "",
                        "Which array of the file, such as H, set.user.channel or runs{2}; several are stacked")
                .onlyFor(TRACE);
        untyped("channel.axes", "", "What the array's axes are, if not [frame, bs, user, antenna]")
                .onlyFor(TRACE);
        untyped("channel.sites", "", "The file's sites to keep, in this order; all by default")
                .onlyFor(TRACE);
        untyped("channel.users", "", "The same for users. random draws network.users for each cell, anew in each drop.")
                .onlyFor(TRACE);
    }

    public static final Key<Double> TRACE_SCALE = key(
                    "channel.scale", "0dB", real(GAIN, 1e-15, 1e15), "-100dB and 1e-5 are the same")
            .onlyFor(TRACE)
            .notHeld();
    public static final Key<Long> TRACE_INTERVAL = key(
                    "channel.interval", "", time(1, Limits.INTERVAL_NS), "Between entries; one frame by default")
            .onlyFor(TRACE)
            .notHeld();

    static {
        untyped("channel.training", "auto", "The first entries, which give the statistics and are not scored")
                .onlyFor(TRACE);
    }

    public static final Key<Double> CSI_ERROR = key(
            "csi.error",
            "0.01",
            real(FRACTION, 0, 100),
            "An estimate's standard deviation, relative to the root of the link's large-scale gain");
    public static final Key<CsiFormat> CSI_CODEC =
            key("csi.codec", "scalar", oneOf(CsiFormat.values()), "How CSI is put on the backhaul");
    public static final Key<Integer> CSI_BITS = key(
            "csi.bits",
            "10",
            count(0, Integer.MAX_VALUE).narrowedTo(keys -> switch (keys.get(CSI_CODEC)) {
                case SCALAR -> count(2, 24);
                case CODEBOOK -> count(2, 12);
                case EXACT -> count(0, Integer.MAX_VALUE);
            }),
            "For each real number (scalar) or vector (codebook). exact ignores it.");
    public static final Key<CsiAgeing> CSI_AGEING =
            key("csi.ageing", "predict", oneOf(CsiAgeing.values()), "Whether solvers allow for the age of their CSI");
    public static final Key<Integer> CSI_HISTORY = key(
            "csi.history",
            "1",
            count(1, 16).checkedBy(Keys::objectionToHistory),
            "How many reports a coordinator predicts each link from. A trace and csi.ageing: ignore take only 1.");
    public static final Key<Long> CSI_HISTORY_STEP = key(
            "csi.history_step",
            "5ms",
            time(0, 1_000_000_000),
            "Between those reports. It is rounded to the nearest whole number of frames, and is at least one.");
    public static final Key<Long> FRAME_DURATION =
            key("frame.duration", "10ms", time(10_000, 1_000_000_000), "The length of a frame");
    public static final Key<Integer> FRAME_SYMBOLS =
            key("frame.symbols", "70", count(1, Limits.SYMBOLS), "For each user and subcarrier in a frame");
    public static final Key<Integer> DECISION_BITS =
            key("decision.bits", "12", count(2, 24), "For each real number of a transmit vector or beam");
    public static final Key<Long> COMPUTE_TIME = key(
            "controller.compute_time",
            "0ms",
            waitingTime(),
            "Time that a coordinator's solve takes. The wall clock adds the real time.");
    public static final Key<Standby> STANDBY = key(
            "controller.standby",
            "none",
            oneOf(Standby.values()),
            "A second controller, which gets the reports once the first is silent, or all the time");
    public static final Key<Optional<Long>> HEARTBEAT = key(
            "controller.heartbeat",
            "auto",
            time(1, Limits.TIME_NS)
                    .narrowedTo(keys ->
                            time(Math.max(1, keys.get(FRAME_DURATION) / Limits.HEARTBEATS_IN_FRAME), Limits.TIME_NS))
                    .or("auto"),
            "Between the heartbeats of a controller and its standby. auto is one frame.");
    public static final Key<Long> STATISTICS_PERIOD = key(
            "statistics.period",
            "1s",
            time(1, Limits.TIME_NS).narrowedTo(keys -> time(keys.get(FRAME_DURATION), Limits.TIME_NS)),
            "Between reports of long-term statistics");

    static {
        untyped("links.profile", "ideal", "A delay and a rate").replacing(PROFILED);
    }

    public static final Key<Long> LINK_DELAY =
            key("links.delay", "", waitingTime(), "One way").notHeld();
    public static final Key<Long> LINK_JITTER = key(
                    "links.jitter", "", waitingTime(), "A further delay, uniform from 0 to this. None by default.")
            .notHeld();
    public static final Key<Double> LINK_LOSS = key(
                    "links.loss", "", real(PERCENTAGE, 0, 1), "For each message. None by default.")
            .notHeld();
    public static final Key<Optional<Long>> LINK_BURST = key(
                    "links.burst",
                    "",
                    time(0, Limits.TIME_NS).or("none"),
                    "Loss comes in bad spells of this mean length. None by default.")
            .notHeld();
    public static final Key<Optional<Long>> LINK_RATE = key(
                    "links.rate",
                    "",
                    whole(RATE, 0, Limits.RATE_BPS).or("unlimited"),
                    "High enough to send any message within 10,000 frames")
            .notHeld();
    public static final Key<Long> LINK_QUEUE = key(
                    "links.queue",
                    "",
                    whole(SIZE, 0, Limits.QUEUE_BYTES),
                    "What may wait for the rate; more is dropped. By default 256 kB, or on a wide carrier room for two"
                            + " of the largest messages if that is more.")
            .notHeld();
    public static final Key<Double> LINK_DUPLICATE = key(
                    "links.duplicate",
                    "",
                    real(PERCENTAGE, 0, 1),
                    "Chance that a message arrives twice. None by default.")
            .notHeld();
    public static final Key<Double> LINK_CORRUPT = key(
                    "links.corrupt",
                    "",
                    real(PERCENTAGE, 0, 1),
                    "Chance of a flipped bit, which the checksum catches. None by default.")
            .notHeld();

    static {
        untyped("links.trace", "", "Measured conditions, which replace those that the file gives");
        untyped("links.trace_columns", "", "What each column of a table is, in order. It overrules a header.");
        untyped("links.trace_step", "", "The time between rows or probes that have no times of their own");
        untyped("links.trace_start", "", "Where the drops start. By default 0, and in choose spread.");
        untyped("links.site_rate", "none", "The rate of a shared link around each site, in each direction");
        untyped("links.shared.N.name", "", "What faults and results call this shared link");
        untyped("links.shared.N.nodes", "", "The nodes and sites within its border");
        untyped("links.shared.N.rate", "", "In each direction. Unlimited by default.");
        untyped("links.shared.N.queue", "", "In each direction");
        untyped("links.shared.N.delay", "", "One way. None by default.");
        untyped("links.shared.N.loss", "", "For each message. None by default.");
        untyped("links.overrides.N.link", "", "The links that this entry of the list overrides changes");
        untyped("links.overrides.N.profile", "", OVERRIDE_HELP).replacing(PROFILED);
        CONDITIONS.forEach(condition -> untyped("links.overrides.N." + condition, "", OVERRIDE_HELP));
        untyped("links.overrides.N.trace", "", OVERRIDE_HELP);
        LinkTraceKeys.BESIDE.forEach(name -> untyped("links.overrides.N." + name, "", OVERRIDE_HELP));
        untyped("options", "", "What each scheme is given. The scheme must exist, but need not run.");
        untyped(
                WarmUpSection.KEY,
                "",
                "How many unscored frames a scheme's agents play before each drop. auto is what the scheme asks for.");
        untyped("plugins.N.file", "", "The file's name, without its folder");
        untyped("plugins.N.sha256", "", "The checksum of its content. A file with this content may have any name.");
        FaultKeys.all().forEach(words -> untyped("faults.N." + words[0], "", words.length > 2 ? words[2] : ""));
    }

    /** By name in full, in the order of declaration. A key with no default has empty text. */
    public static final Map<String, String> DEFAULTS = defaults();

    private Keys() {}

    private static Optional<String> objectionToHistory(int reports, KeyReader keys) {
        if (reports > 1 && keys.root().section("channel").get("file").given()) {
            return Optional.of("must be 1 on a trace, since the prediction needs the channel model's Doppler spectrum");
        }
        return reports > 1 && keys.get(CSI_AGEING) == CsiAgeing.IGNORE
                ? Optional.of("must be 1 under csi.ageing: ignore, which predicts nothing")
                : Optional.empty();
    }

    /** @param standard the default, as a user would write it */
    private static <T> Key<T> key(String name, String standard, @Nullable KeyType<T> type, String help) {
        Key<T> key = new Key<>(ALL.size(), name, standard, type, help);
        ALL.add(key);
        return key;
    }

    private static Key<?> untyped(String name, String standard, String help) {
        return key(name, standard, null, help);
    }

    private static Map<String, String> defaults() {
        Map<String, String> defaults = new LinkedHashMap<>();
        ALL.forEach(key -> defaults.put(key.name, key.standard));
        return Collections.unmodifiableMap(defaults);
    }

    private static String listedCells(KeyReader keys) {
        int listed = keys.root().section("network").get("users").words().size();
        return listed > 1 ? Integer.toString(Math.min(listed, NodeId.MAX_CELLS)) : CELLS.standard;
    }

    private static Optional<String> objectionToLeast(Power power, KeyReader keys) {
        return power == Power.LEAST && keys.get(CLUSTERS).hasSeveral()
                ? Optional.of("must be full with several clusters, since each allows for interference from neighbours"
                        + " at full power; set radio.power=full, or network.clusters=all")
                : Optional.empty();
    }

    private static Optional<String> needsFullPower(Fallback fallback, KeyReader keys) {
        return fallback == Fallback.WMMSE_LOCAL && keys.get(POWER_USE) != Power.FULL
                ? Optional.of("wmmse-local spends all the power, so it needs radio.power: full; slnr does not")
                : Optional.empty();
    }

    private static Optional<String> leavesNoData(int pilots, KeyReader keys) {
        Subbands subbands = new Subbands(keys.get(SUBCARRIERS), keys.get(SUBBAND));
        int narrowest = subbands.width(subbands.count() - 1);
        int symbols = keys.get(FRAME_SYMBOLS);
        return pilots < narrowest * symbols
                ? Optional.empty()
                : Optional.of("leaves no symbol period for data, since frame.symbols is " + symbols
                        + (narrowest == 1 ? "" : " on each of a subband's " + narrowest + " subcarriers"));
    }

    public static List<Key<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    static Stream<Key<?>> in(String section) {
        return ALL.stream().filter(key -> key.section().equals(section));
    }

    /** The last names of the keys that only one kind of channel takes. */
    public static List<String> namesFor(Key.Scope scope) {
        return ALL.stream().filter(key -> key.scope == scope).map(Key::lastName).toList();
    }

    /** @param prefix such as {@code radio.}, or nothing for the top level */
    public static List<String> under(String prefix) {
        return DEFAULTS.keySet().stream()
                .filter(key -> key.startsWith(prefix))
                .map(key -> key.substring(prefix.length()).split("\\.", 2)[0])
                .distinct()
                .toList();
    }

    /** What was probably meant: the same name in another section, a like one in this, or a like one in another. */
    static Optional<String> nearest(String prefix, String typed) {
        List<String> plain =
                DEFAULTS.keySet().stream().filter(key -> !key.contains(".N.")).toList();
        List<String> lastNames = plain.stream().map(Keys::lastName).toList();
        Optional<String> near = Names.nearest(typed, lastNames);
        Optional<String> elsewhere = near.map(name -> plain.get(lastNames.indexOf(name)));
        Optional<String> misplaced = near.filter(name -> Names.fold(name).equals(Names.fold(typed)));
        return Stream.of(misplaced.flatMap(name -> elsewhere), Names.nearest(typed, under(prefix)), elsewhere)
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static String lastName(String key) {
        return key.substring(key.lastIndexOf('.') + 1);
    }
}
