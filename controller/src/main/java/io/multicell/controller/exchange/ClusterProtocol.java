package io.multicell.controller.exchange;

import com.google.protobuf.ByteString;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.phy.Modulation;
import io.multicell.phy.Qam;
import io.multicell.phy.Subbands;
import io.multicell.phy.Symbols;
import io.multicell.precoding.Instance;
import io.multicell.proto.codec.BlockFloat;
import io.multicell.proto.codec.CsiCodec;
import io.multicell.proto.codec.CsiFormat;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.StatisticsCodec;
import io.multicell.proto.codec.WireSubbands;
import io.multicell.proto.message.OptionValues;
import io.multicell.proto.wire.CsiHistory;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.StepResult;
import io.multicell.random.Draws;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.ClosableScheme;
import io.multicell.schemes.SchemeRegistry;
import io.multicell.schemes.builtin.BuiltInSchemes;
import io.multicell.schemes.solver.AgentAdapter;
import io.multicell.schemes.solver.LocalSolver;
import io.multicell.schemes.solver.SchemeLog;
import io.multicell.schemes.solver.Solver;
import io.multicell.schemes.solver.WatchedOptions;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fixed settings that all nodes share, and what follows from them: the scheme's exchange, and the codecs. What differs
 * by subband is the first one's, except in the copy that {@link #inSubband} gives.
 */
public final class ClusterProtocol {
    /** At full power, a scheme that minimises power may use so many times P_max, and so backs off only where no power would do. */
    private static final double HEADROOM = 1e6;

    private final NodeSettings settings;
    private final Topology topology;
    private final Scheme scheme;
    private final Solver solver;
    private final @Nullable Exchange exchange;
    private final Map<String, Object> options;
    private final SchemeLog log;
    private final UserModulations modulations;
    private final CsiCodec csi;
    private final BlockFloat decisions;
    private final StatisticsCodec statistics;
    private final Subbands subbands;
    private final int[] serving;
    private final int subband;
    private final boolean raisesPower;

    /** @param scheme the one that the settings name */
    public ClusterProtocol(NodeSettings settings, Scheme scheme) {
        this.scheme = scheme;
        this.settings = settings;
        topology = Topology.of(settings);
        // A cluster with no users has nothing to decide, and no scheme expects to be asked.
        solver = Solver.of(settings.getServingCount() == 0 ? BuiltInSchemes.FALLBACK : scheme);
        exchange = Exchange.of(solver, settings.getJointCellSchemes());
        Map<String, Object> given = OptionValues.fromWire(settings.getOptionsMap());
        // A built-in scheme refuses an option that it does not know.
        options = given.isEmpty() || BuiltInSchemes.ALL.contains(scheme) ? given : new WatchedOptions(given);
        log = new SchemeLog(settings.getFrameNs());
        modulations = UserModulations.of(settings);
        csi = CsiCodec.of(CsiFormat.valueOf(settings.getCsiCodec()), settings.getAntennas(), settings.getCsiBits());
        decisions = new BlockFloat(settings.getAntennas(), settings.getDecisionBits());
        statistics = new StatisticsCodec(settings);
        subbands = WireSubbands.of(settings);
        serving = settings.getServingList().stream().mapToInt(Integer::intValue).toArray();
        subband = 0;
        raisesPower = raisesPower(settings, solver);
    }

    private ClusterProtocol(ClusterProtocol other, Scheme scheme, int subband, UserModulations modulations) {
        boolean same = scheme.equals(other.scheme);
        this.scheme = scheme;
        settings = other.settings;
        topology = other.topology;
        solver = same ? other.solver : Solver.of(scheme);
        exchange = same ? other.exchange : null;
        options = same ? other.options : Map.of();
        log = other.log;
        raisesPower = same ? other.raisesPower : raisesPower(settings, solver);
        this.modulations = modulations;
        csi = other.csi;
        decisions = other.decisions;
        statistics = other.statistics;
        subbands = other.subbands;
        serving = other.serving;
        this.subband = subband;
    }

    public ClusterProtocol inSubband(int number) {
        return number == subband ? this : new ClusterProtocol(this, scheme, number, modulations);
    }

    /** The same for one frame, with these users' modulations as a message names them. */
    public ClusterProtocol withModulations(int[] users, ByteString names) {
        UserModulations named = modulations.with(users, names);
        return named.equals(modulations) ? this : new ClusterProtocol(this, scheme, subband, named);
    }

    /** How a message names the modulations of these symbols. It is empty if all users always have the same. */
    public ByteString modulationNames(Collection<Symbols> symbols) {
        return modulations.names(symbols);
    }

    /** The same subband under the built-in scheme that base stations fall back to. */
    ClusterProtocol ofFallback() {
        String name = settings.getFallbackScheme();
        return new ClusterProtocol(
                this,
                name.isEmpty() ? BuiltInSchemes.FALLBACK : SchemeRegistry.BUILT_IN.get(name),
                subband,
                modulations);
    }

    boolean fullPower() {
        return settings.getFullPower();
    }

    /** Whether an answer is scaled up to P_max, and not only down. */
    boolean raisesPower() {
        return raisesPower;
    }

    private static boolean raisesPower(NodeSettings settings, Solver solver) {
        return settings.getFullPower() && !solver.setsPower();
    }

    /** The limit that the scheme is told, for one subcarrier. A plug-in is always told P_max. */
    public double solvingPowerW() {
        return settings.getMaxPowerW() * (raisesPower && BuiltInSchemes.ALL.contains(scheme) ? HEADROOM : 1);
    }

    public int subband() {
        return subband;
    }

    public Subbands subbands() {
        return subbands;
    }

    /** The subband's own draws. The first keeps those of a single subcarrier. */
    public Draws drawsInSubband(Draws draws) {
        return subband == 0 ? draws : draws.at("subband").at(subband);
    }

    /** The subband's symbol periods in a frame, subcarrier after subcarrier. */
    public int periods() {
        return subbands.width(subband) * settings.getSymbolsPerFrame();
    }

    /** A link's statistics as this subband meets them. */
    LinkStatistics statisticsInSubband(LinkStatistics link) {
        return subbands.width(subband) < subbands.width() ? link.inLastSubband() : link;
    }

    boolean solvesInAnyOrder() {
        return BuiltInSchemes.solvesInAnyOrder(scheme);
    }

    /** For when the node shuts down. */
    public void closeScheme() {
        if (scheme instanceof ClosableScheme closable) {
            closable.close();
        }
    }

    public NodeSettings settings() {
        return settings;
    }

    public Topology topology() {
        return topology;
    }

    public Map<String, Object> options() {
        return options;
    }

    public SchemeLog log() {
        return log;
    }

    /** Moves what the scheme has logged and read into a node's answer to the emulator. */
    public void addSchemeOutput(NodeId node, StepResult.Builder result) {
        log.take().forEach(row -> result.addLogs(row.toBuilder().setNode(node.number())));
        if (options instanceof WatchedOptions watched) {
            result.addAllOptionsRead(watched.takeRead());
        }
    }

    /** Empty unless the scheme runs an agent at each base station. Such a scheme {@link #shares} nothing. */
    public Optional<AgentAdapter> agents() {
        return solver instanceof AgentAdapter agents ? Optional.of(agents) : Optional.empty();
    }

    public boolean shares(Sharing level) {
        return sharing(exchange).includes(level);
    }

    /** Only for a scheme that shares something. */
    public Exchange exchange() {
        return Objects.requireNonNull(exchange);
    }

    /** How many frames a prediction reaches back before the latest report. So many early reports precede the first frame's. */
    public int historyFrames() {
        CsiHistory history = settings.getCsiHistory();
        return exchange != null && exchange.predicts() && settings.hasCsiHistory()
                ? (history.getCorrelationCount() - 1) * history.getStepFrames()
                : 0;
    }

    /** Whether base stations transmit in this frame: it is scored, or link adaptation needs its feedback. */
    public boolean isSent(int frame) {
        return frame >= 0 || (frame >= settings.getFirstUnscoredFrame() && frame < settings.getEndUnscoredFrame());
    }

    /** Whether base stations measure one lead before each frame: for a report, or for their agents' exchanges. */
    public boolean measuresAhead() {
        return shares(Sharing.CSI) || settings.getAgentExchanges() > 0;
    }

    /** Whether a frame's symbols are needed at that time, and so its MCS too. */
    public boolean needsSymbolsAhead() {
        return shares(Sharing.SYMBOLS) || (settings.getAgentExchanges() > 0 && settings.getAgentSymbols());
    }

    /** The frame of the first report, which may be an early one. */
    public int firstReportFrame() {
        return settings.getFirstUnscoredFrame() - historyFrames();
    }

    /** Whether this frame's reports carry symbols. An early report's frame is never sent. */
    public boolean reportsSymbols(int frame) {
        return isSent(frame) && shares(Sharing.SYMBOLS);
    }

    /** Whether a star's controller and standby send heartbeats. A scheme that uses no backhaul needs none. */
    public boolean hasHeartbeats() {
        return settings.getStandby() && (shares(Sharing.STATISTICS) || agents().isPresent());
    }

    /** Whether statistics say whom their sender follows, since no report does. */
    public boolean namesCoordinatorInStatistics() {
        return settings.getStandby() && !settings.getHotStandby() && sharing(exchange) == Sharing.STATISTICS;
    }

    /** By cell: the longest that this coordinator's answer, or its heartbeat, takes on the base links. */
    public List<Long> answerLatenciesNs(NodeId coordinator) {
        return coordinator.isStandby() ? settings.getStandbyAnswerLatencyNsList() : settings.getAnswerLatencyNsList();
    }

    public CellSet allCells() {
        return CellSet.first(settings.getCells());
    }

    public int[] usersOf(CellSet cells) {
        int[] users = new int[serving.length];
        int count = 0;
        for (int user = 0; user < serving.length; user++) {
            if (cells.contains(serving[user])) {
                users[count++] = user;
            }
        }
        return Arrays.copyOf(users, count);
    }

    public long frameStartNs(int frame) {
        return frame * settings.getFrameNs();
    }

    public StatisticsCodec statisticsCodec() {
        return statistics;
    }

    /** The paper's overhead for this scheme, with NK generalised to U: (N − 1)U(Nχ_C + χ_S), less what is not shared. */
    public long paperBitsPerFrame() {
        Sharing claimed = sharing(Exchange.of(solver, false));
        long csiBits = claimed.includes(Sharing.CSI) ? (long) subbands.count() * csi.nominalBits() : 0;
        long symbolBits = claimed.includes(Sharing.SYMBOLS)
                ? (long) subbands.subcarriers()
                        * settings.getSymbolsPerFrame()
                        * IntStream.range(0, users())
                                .map(user -> modulation(user).bits())
                                .sum()
                : 0;
        return (settings.getCells() - 1L) * (users() * csiBits * settings.getCells() + symbolBits);
    }

    int users() {
        return settings.getServingCount();
    }

    /** Only for a scheme that is one. */
    LocalSolver localSolver() {
        return (LocalSolver) solver;
    }

    /** The largest that the user may have, unless {@link #withModulations} has named it. */
    public Modulation modulation(int user) {
        return modulations.get(user);
    }

    /** Whether any user has QAM, or may have it. */
    public boolean mayHaveQam() {
        return IntStream.range(0, users()).anyMatch(user -> modulation(user) instanceof Qam);
    }

    CsiCodec csiCodec() {
        return csi;
    }

    /** For transmit vectors and beams, relative to {@link #fullAmplitude}. */
    BlockFloat decisionCodec() {
        return decisions;
    }

    double fullAmplitude() {
        return Math.sqrt(settings.getMaxPowerW());
    }

    /** An instance with these users' requirements, still without channels. */
    Instance.Builder requirements(int[] users) {
        double[] sinrDb = new double[users.length];
        double[] eta = new double[users.length];
        for (int u = 0; u < users.length; u++) {
            sinrDb[u] = settings.getSinrDb(users[u]);
            eta[u] = settings.getEta(users[u]);
        }
        return Instance.builder()
                .sinrDb(sinrDb)
                .eta(eta)
                .delta(settings.getDelta())
                .pskOrder(settings.getPskOrder())
                .noiseW(settings.getNoiseW())
                .maxPowerW(solvingPowerW());
    }

    private static Sharing sharing(@Nullable Exchange exchange) {
        return exchange == null ? Sharing.NOTHING : exchange.sharing();
    }
}
