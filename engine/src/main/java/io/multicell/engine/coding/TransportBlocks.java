package io.multicell.engine.coding;

import io.multicell.engine.air.Air;
import io.multicell.engine.air.UserData;
import io.multicell.phy.Detection;
import io.multicell.phy.Modulation;
import io.multicell.phy.Symbols;
import io.multicell.phy.code.BlockFormat;
import io.multicell.phy.code.TransportBlockCode;
import io.multicell.random.Draws;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.Keys;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.solver.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * The users' data in an episode with a code: one transport block for each user and frame, encoded over the frame's periods of
 * data, and decoded from what the user received. Frames before the first carry no block, and give only feedback.
 */
public final class TransportBlocks implements UserData {
    private record UserFrame(int user, int frame) {}

    /** @param indices of the points, a byte each */
    private record EncodedFrame(int frame, byte[] indices) {}

    private final Scenario scenario;
    private final Air air;
    private final Draws draws;
    private final FeedbackTiming feedback;
    private final int[] dataPeriods;
    /** Null if every block of a user has one format. */
    private final @Nullable LinkAdaptation adaptation;
    /**
     * Whether unscored frames carry QAM. Every level of QPSK is an outer one, so a symbol-level signal's SINRs with it
     * promise more than QAM then gets. A linear signal's do not depend on the modulation.
     */
    private final boolean unscoredQam;

    /** From the feedback that chose each until its frame is received. */
    private final Map<UserFrame, BlockFormat> chosen = new ConcurrentHashMap<>();

    private final Map<BlockFormat, TransportBlockCode> codes = new ConcurrentHashMap<>();
    /** By user. A frame asks for its symbols up to three times. */
    private final AtomicReferenceArray<EncodedFrame> latest;

    private final List<BlockOutcome> outcomes = new ArrayList<>();

    /** @param scenario with this drop's serving cells */
    public TransportBlocks(Scenario scenario, Scheme scheme, int drop, Air air, FeedbackTiming feedback) {
        this.scenario = scenario;
        this.air = air;
        this.feedback = feedback;
        draws = Draws.of(scenario.seed()).at("blocks").at(drop);
        Solver solver = Solver.of(scheme);
        dataPeriods = scenario.detector(solver.isLinear()).dataPeriods();
        adaptation = scenario.radio().adaptsMcs()
                ? new LinkAdaptation(
                        solver.takesQam() ? BlockFormat.TABLE : BlockFormat.QPSK_ENTRIES,
                        dataPeriods.length,
                        scenario.get(Keys.MCS_MARGIN))
                : null;
        unscoredQam = adaptation != null && solver.takesQam() && !solver.isLinear();
        latest = new AtomicReferenceArray<>(scenario.network().users());
    }

    @Override
    public Symbols symbols(int user, int frame) {
        if (frame < 0) {
            return unscoredQam ? randomQam(user, frame) : air.symbols(user, frame);
        }
        BlockFormat format = format(user, frame);
        EncodedFrame encoded = latest.get(user);
        if (encoded == null || encoded.frame() != frame) {
            encoded = new EncodedFrame(frame, encode(user, frame, format).toBytes());
            latest.set(user, encoded);
        }
        return Symbols.ofBytes(format.modulation(), encoded.indices());
    }

    @Override
    public void receive(int user, int frame, Detection data) {
        if (frame >= 0) {
            BlockFormat format = format(user, frame);
            outcomes.add(new BlockOutcome(code(format).blockBits(), format.mcs(), decodes(user, frame, format, data)));
            chosen.remove(new UserFrame(user, frame));
        }
        if (adaptation != null) {
            int later = frame + feedback.lag(user);
            if (later >= 0 && later < scenario.frames()) {
                // The SINR that PSK is demapped at would count constructive interference as noise.
                chosen.put(new UserFrame(user, later), adaptation.choose(data.sinr()));
            }
        }
    }

    /** By user, for the scored frame that has just been received. */
    public List<BlockOutcome> takeOutcomes() {
        List<BlockOutcome> taken = List.copyOf(outcomes);
        outcomes.clear();
        return taken;
    }

    private BlockFormat format(int user, int frame) {
        return adaptation == null
                ? scenario.radio().blockFormat(user)
                : Objects.requireNonNull(chosen.get(new UserFrame(user, frame)), "the feedback is not yet in");
    }

    private TransportBlockCode code(BlockFormat format) {
        return codes.computeIfAbsent(format, same -> same.code(dataPeriods.length));
    }

    /** The largest modulation has the fewest outer levels, so it gains least from constructive interference. */
    private Symbols randomQam(int user, int frame) {
        Modulation largest = BlockFormat.TABLE.get(BlockFormat.TABLE.size() - 1).modulation();
        UniformRandomProvider random = draws.at("unscored").at(user).at(frame).stream();
        int[] indices = new int[scenario.periods()];
        Arrays.setAll(indices, period -> random.nextInt(largest.order()));
        return new Symbols(largest, indices);
    }

    private Symbols encode(int user, int frame, BlockFormat format) {
        Modulation modulation = format.modulation();
        TransportBlockCode code = code(format);
        int[] data = modulation.map(code.encode(payload(user, frame, code.blockBits()), scramblingSeed(user)));
        if (data.length == scenario.periods()) {
            return new Symbols(modulation, data);
        }
        // A pilot is a random point, so that it has the mean power of the data.
        UniformRandomProvider pilots = draws.at("pilots").at(user).at(frame).stream();
        int[] indices = new int[scenario.periods()];
        Arrays.setAll(indices, period -> pilots.nextInt(modulation.order()));
        for (int i = 0; i < data.length; i++) {
            indices[dataPeriods[i]] = data[i];
        }
        return new Symbols(modulation, indices);
    }

    private boolean decodes(int user, int frame, BlockFormat format, Detection data) {
        TransportBlockCode code = code(format);
        float[] ratios = format.modulation().demap(data.received(), data.demapSinr());
        return code.decode(ratios, scramblingSeed(user)).matches(payload(user, frame, code.blockBits()));
    }

    /** A bit in each byte. */
    private byte[] payload(int user, int frame, int bits) {
        byte[] payload = new byte[bits];
        draws.at("payload").at(user).at(frame).stream().nextBytes(payload);
        for (int i = 0; i < bits; i++) {
            payload[i] &= 1;
        }
        return payload;
    }

    /** c_init = n_RNTI 2¹⁵ + n_ID of TS 38.211 §7.3.1.1, with the user's number from 1 and that of its cell. */
    private int scramblingSeed(int user) {
        return ((user + 1) << 15) + scenario.network().serving().get(user);
    }
}
