package io.multicell.controller.exchange;

import io.multicell.precoding.Instance;
import io.multicell.proto.Psk;
import io.multicell.proto.codec.BlockFloat;
import io.multicell.proto.codec.CsiCodec;
import io.multicell.proto.codec.CsiFormat;
import io.multicell.proto.codec.StatisticsCodec;
import io.multicell.proto.codec.SymbolCodec;
import io.multicell.proto.message.OptionValues;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.ClosableScheme;
import io.multicell.schemes.builtin.BuiltInSchemes;
import io.multicell.schemes.solver.AgentAdapter;
import io.multicell.schemes.solver.LocalSolver;
import io.multicell.schemes.solver.Solver;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The fixed settings that all nodes share, and what follows from them: the scheme's exchange, and the codecs. */
public final class NodeSetup {
    private final NodeSettings settings;
    private final Scheme scheme;
    private final Solver solver;
    private final @Nullable Exchange exchange;
    private final Map<String, Object> options;
    private final Psk psk;
    private final CsiCodec csi;

    /** @param scheme the one that the settings name */
    public NodeSetup(NodeSettings settings, Scheme scheme) {
        this.scheme = scheme;
        this.settings = settings;
        solver = Solver.of(scheme);
        exchange = Exchange.of(solver, settings.getJointCellSchemes());
        options = OptionValues.fromWire(settings.getOptionsMap());
        psk = new Psk(settings.getPskOrder());
        csi = CsiCodec.of(CsiFormat.valueOf(settings.getCsiCodec()), settings.getAntennas(), settings.getCsiBits());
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

    public Map<String, Object> options() {
        return options;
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

    public CellSet allCells() {
        return CellSet.first(settings.getCells());
    }

    public int[] usersOf(CellSet cells) {
        return IntStream.range(0, users())
                .filter(user -> cells.contains(settings.getServing(user)))
                .toArray();
    }

    public long frameStartNs(int frame) {
        return frame * settings.getFrameNs();
    }

    public StatisticsCodec statisticsCodec() {
        double local = settings.hasLocalCorrelation() ? settings.getLocalCorrelation() : 1;
        return new StatisticsCodec(
                users(),
                settings.getAntennas(),
                settings.hasCorrelation() ? settings.getCorrelation() : null,
                settings.getLocalCorrelationByLink() ? null : local);
    }

    /** The paper's overhead for this scheme, with NK generalised to U: (N − 1)U(Nχ_C + χ_S), less what is not shared. */
    public long paperBitsPerFrame() {
        Sharing claimed = sharing(Exchange.of(solver, false));
        long csiBits = claimed.includes(Sharing.CSI) ? csi.nominalBits() : 0;
        long symbolBits = claimed.includes(Sharing.SYMBOLS) ? (long) settings.getSymbolsPerFrame() * psk.bits() : 0;
        return (settings.getCells() - 1L) * users() * (settings.getCells() * csiBits + symbolBits);
    }

    int users() {
        return settings.getServingCount();
    }

    /** What a base station solves without a decision: the scheme itself if that is local, else the fallback. */
    LocalSolver localSolver() {
        return solver instanceof LocalSolver local ? local : BuiltInSchemes.FALLBACK;
    }

    Psk psk() {
        return psk;
    }

    CsiCodec csiCodec() {
        return csi;
    }

    SymbolCodec symbolCodec() {
        return new SymbolCodec(settings.getSymbolsPerFrame(), psk.bits());
    }

    /** For transmit vectors and beams, relative to {@link #fullAmplitude}. */
    BlockFloat decisionCodec() {
        return new BlockFloat(settings.getAntennas(), settings.getDecisionBits());
    }

    double fullAmplitude() {
        return Math.sqrt(settings.getMaxPowerW());
    }

    /** An instance with these users' requirements, still without channels. */
    Instance.Builder requirements(int[] users) {
        return Instance.builder()
                .sinrDb(Arrays.stream(users).mapToDouble(settings::getSinrDb).toArray())
                .eta(Arrays.stream(users).mapToDouble(settings::getEta).toArray())
                .delta(settings.getDelta())
                .pskOrder(settings.getPskOrder())
                .noiseW(settings.getNoiseW())
                .maxPowerW(settings.getMaxPowerW());
    }

    private static Sharing sharing(@Nullable Exchange exchange) {
        return exchange == null ? Sharing.NOTHING : exchange.sharing();
    }
}
