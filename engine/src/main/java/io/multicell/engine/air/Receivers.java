package io.multicell.engine.air;

import io.multicell.phy.Detection;
import io.multicell.phy.Detector;
import io.multicell.phy.Samples;
import io.multicell.scenario.Scenario;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The users of one drop: each hands what the air brings it to the detector, and is scored. */
public final class Receivers {
    private static final double TOLERANCE_DB = 0.05;
    private static final double LN_2 = StrictMath.log(2);
    /** One more factor cannot make it overflow. */
    private static final double LARGEST_PRODUCT = 1e150;

    private final Scenario scenario;
    private final Air air;
    private final Detector detector;
    private final UserData userData;
    private final double[] leastSinr;

    public Receivers(Scenario scenario, Air air, Detector detector, UserData userData) {
        this.air = air;
        this.scenario = scenario;
        this.detector = detector;
        this.userData = userData;
        leastSinr = scenario.radio().sinrDb().stream()
                .mapToDouble(db -> StrictMath.pow(10, (db - TOLERANCE_DB) / 10))
                .toArray();
    }

    /**
     * Every user's frame. Users keep their samples until the whole carrier is in, and the air only a slice of it.
     *
     * @param radiated a subband's signals, by base station. It is asked once for each subband, in order.
     */
    public List<Reception> receive(int frame, IntFunction<List<RadiatedSignal>> radiated) {
        List<ReceivedSignal> users = IntStream.range(0, scenario.network().users())
                .mapToObj(user ->
                        new ReceivedSignal(scenario, user, userData.symbols(user, frame), air.unitNoise(user, frame)))
                .toList();
        for (int slice = 0; slice < air.slices().count(); slice++) {
            propagate(frame, slice, radiated, users);
        }
        return IntStream.range(0, users.size())
                .mapToObj(user -> score(user, frame, users.get(user)))
                .toList();
    }

    private void propagate(
            int frame, int slice, IntFunction<List<RadiatedSignal>> radiated, List<ReceivedSignal> users) {
        Slices slices = air.slices();
        int first = slices.firstSubband(slice);
        List<List<RadiatedSignal>> signals = IntStream.range(first, slices.endSubband(slice))
                .mapToObj(radiated)
                .toList();
        for (int user = 0; user < users.size(); user++) {
            ChannelGrid[] channels = air.channelsTo(user, frame, slice);
            for (int i = 0; i < signals.size(); i++) {
                users.get(user)
                        .add(
                                first + i,
                                signals.get(i),
                                channels,
                                i * slices.subbands().width());
            }
        }
    }

    private Reception score(int user, int frame, ReceivedSignal signal) {
        Samples samples = signal.samples();
        Detection detected = detector.detect(signal.sent(), samples);
        Detection data = signal.connected() ? detected : detected.lost();
        userData.receive(user, frame, data);
        double fromMargin = signal.connected() ? signal.fromMargin() : 0;
        int targetMet = 0;
        for (double sinr : data.sinr()) {
            targetMet += sinr >= leastSinr[user] ? 1 : 0;
        }
        double unlimitedRate = rate(data.sinr());
        return new Reception(
                data.sent(),
                data.received(),
                data.sinr(),
                data.errors(),
                data.bitErrors(),
                targetMet,
                fromMargin == 0 ? unlimitedRate : rate(withLimitedMargins(data, samples.linear())),
                unlimitedRate,
                fromMargin);
    }

    /**
     * A symbol-level signal is made for one constellation, and so carries no more than its bits, however wide its margin.
     *
     * @param linear by subband
     */
    private double[] withLimitedMargins(Detection data, boolean[] linear) {
        double[] sinr = data.sinr().clone();
        double most = data.sent().modulation().order() - 1;
        int start = 0;
        for (int subband = 0; subband < linear.length; subband++) {
            int end = start + detector.dataPeriods(subband, linear[subband]);
            for (int t = start; t < end && !linear[subband]; t++) {
                sinr[t] = Math.min(sinr[t], most);
            }
            start = end;
        }
        return sinr;
    }

    /** The mean of log₂(1 + SINR). It takes the logarithm of long products, since one for each period is slow. */
    static double rate(double[] sinrs) {
        double nats = 0;
        double product = 1;
        for (double sinr : sinrs) {
            product *= 1 + sinr;
            if (product > LARGEST_PRODUCT) {
                nats += StrictMath.log(product);
                product = 1;
            }
        }
        return (nats + StrictMath.log(product)) / (LN_2 * sinrs.length);
    }
}
