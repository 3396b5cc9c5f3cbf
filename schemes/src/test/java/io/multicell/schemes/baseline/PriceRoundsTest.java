package io.multicell.schemes.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multicell.precoding.LinearDesign;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One agent with one antenna and one user, whose two peers serve one user each. A frame lasts 10 ms. */
class PriceRoundsTest {
    private final Map<String, Object> context =
            new HashMap<>(Map.of("cell", 0, "peers", new int[] {1, 2}, "frameS", 0.01));
    /** When it told cell 1, in ms. */
    private final List<Long> rounds = new ArrayList<>();

    private final TreeMap<Long, List<Long>> timers = new TreeMap<>();
    private Agent agent;
    private long nowMs;
    private byte[] lastSent = {};
    /** The one that the peers' messages are about. */
    private int heardFrame = 1;

    @Test
    void aRoundStartsOnceEveryPeerIsInOrElseAtItsShareOfTheLead() {
        start(4, 8, 1);
        measure(1, 2);
        hear(3, 1, 2, numbers(10));
        hear(3, 2, 2, numbers(10));
        hear(4, 1, 3, numbers(20));
        runTo(10);
        agent.onFrame(input(1));

        assertThat(rounds).containsExactly(2L, 3L, 6L, 8L);
    }

    @Test
    void aDuplicateIsNoFurtherRoundAndALossDelaysOnlyOne() {
        start(4, 8, 1);
        measure(1, 2);
        hear(3, 1, 2, numbers(10));
        hear(3, 1, 2, numbers(10));
        // Cell 2's first message is lost, and cell 1's second is slow.
        hear(5, 2, 4, numbers(20));
        runTo(5);
        assertThat(rounds).containsExactly(2L, 4L);

        hear(5, 1, 4, numbers(20));
        assertThat(rounds).containsExactly(2L, 4L, 5L);
    }

    @Test
    void messagesOfOneInstantCountInTheirOrderAndOlderOnesNot() {
        start(3, 6, 0.5);
        measure(1, 4);
        hear(5, 1, 5, numbers(10));
        hear(5, 1, 5, numbers(100));
        hear(5, 1, 5, numbers(10));
        hear(5, 1, 4, numbers(1000));
        runTo(10);

        assertThat(interference(1)).isCloseTo(55, within(1e-9));
    }

    @Test
    void withNoLeadALaterRoundMaySayTheSameAgain() {
        start(3, 0, 0.5);
        measure(0, 0);
        for (double level : new double[] {10, 100, 100}) {
            agent.onMessage(1, numbers(level), 0, 0);
            agent.onMessage(1, numbers(level), 0, 0);
            if (!timers.isEmpty()) {
                timers.pollFirstEntry().getValue().forEach(agent::onTimer);
            }
        }

        assertThat(rounds).containsExactly(0L, 0L, 0L);
        assertThat(interference(0)).isCloseTo(77.5, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(ints = {-1, 32_767, 65_535})
    void framesWhoseRoundsOverlapKeepTheirOwnMessages(int frame) {
        start(2, 40, 1);
        long firstMs = 10L * frame - 40;
        measure(frame, firstMs);
        measure(frame + 1, firstMs + 10);
        heardFrame = frame;
        hear(firstMs + 15, 1, firstMs + 10, numbers(10));
        heardFrame++;
        hear(firstMs + 15, 1, firstMs + 10, numbers(100));
        runTo(firstMs + 40);

        assertThat(interference(frame)).isCloseTo(10, within(1e-9));
        assertThat(interference(frame + 1)).isCloseTo(100, within(1e-9));
    }

    @Test
    void aLateMessageServesLaterFramesAndSoDoesOneAboutAFrameThatWasNeverMeasured() {
        start(1, 5, 1);
        heardFrame = 0;
        hear(1, 1, -5, numbers(10));
        assertThat(interference(0)).isCloseTo(10, within(1e-9));

        measure(1, 5);
        hear(7, 2, -5, numbers(100));
        assertThat(interference(1)).isCloseTo(110, within(1e-9));
    }

    @Test
    void roundsTakeTheEstimateAsItWasMeasured() {
        List<List<Double>> told = new ArrayList<>();
        double[][] measured = input(1).h();
        double[][] predicted = {{1, 0}, {0, 0.1}, {0.1, 0}};
        for (Map<String, Object> estimates : List.<Map<String, Object>>of(
                Map.of(),
                Map.of(
                        "h",
                        predicted,
                        "errorStd",
                        new double[] {0.1, 0.1, 0.1},
                        "measuredH",
                        measured,
                        "measuredErrorStd",
                        new double[3]),
                Map.of("h", predicted.clone()))) {
            start(1, 5, 1);
            agent.onMeasure(input(1, estimates));
            told.add(Arrays.stream(PriceCode.decode(lastSent)).boxed().toList());
        }

        assertThat(told.get(1)).isEqualTo(told.get(0)).isNotEqualTo(told.get(2));
    }

    @Test
    void roundsWithinTheFrameAreRefusedWithIt() {
        assertThatThrownBy(() -> new CbfPricing().checkOptions(Map.of("rounds", 2L, "exchanges", 3L)))
                .hasMessageContainingAll("rounds must be 1 with exchanges", "got rounds 2 and exchanges 3");
        assertThatThrownBy(() -> new WmmsePricing().checkOptions(Map.of("exchanges", 1001L)))
                .hasMessageContaining("exchanges needs a whole number from 0 to 1000");
    }

    private void start(int exchanges, int leadMs, double smoothing) {
        context.put("options", Map.of("exchanges", exchanges, "smoothing", smoothing));
        context.put("leadS", leadMs / 1e3);
        agent = new CbfPricing().create(answering(AgentContext.class, context));
    }

    private void measure(int frame, long atMs) {
        runTo(atMs);
        agent.onMeasure(input(frame));
    }

    private void hear(long atMs, int sender, long sentMs, byte[] data) {
        runTo(atMs);
        agent.onMessage(sender, data, sentMs / 1e3, heardFrame);
    }

    private void runTo(long endMs) {
        while (!timers.isEmpty() && timers.firstKey() <= endMs) {
            nowMs = timers.firstKey();
            timers.pollFirstEntry().getValue().forEach(agent::onTimer);
        }
        nowMs = endMs;
    }

    /** What it allowed for, from its power Γ (1 + I) / |h|². */
    private double interference(int frame) {
        return LinearDesign.powerW(agent.onFrame(input(frame))) * 4 / 10 - 1;
    }

    private static byte[] numbers(double interference) {
        return PriceCode.encode(new double[] {1, interference});
    }

    private AgentInput input(int frame) {
        return input(frame, Map.of());
    }

    private AgentInput input(int frame, Map<String, Object> changed) {
        Map<String, Object> fields = new HashMap<>(Map.of(
                "frame", frame,
                "h", new double[][] {{2, 0}, {0, 0.5}, {0.5, 0}},
                "errorStd", new double[3],
                "variance", new double[3],
                "serving", new int[] {0, 1, 2},
                "sinr", new double[] {10, 10, 10},
                "noiseW", 1.0,
                "maxPowerW", 100.0));
        fields.putAll(changed);
        return answering(AgentInput.class, fields);
    }

    private <T> T answering(Class<T> type, Map<String, Object> byMethod) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> {
                    String name = method.getName();
                    if (name.equals("send") && arguments[0].equals(1)) {
                        rounds.add(nowMs);
                        lastSent = (byte[]) arguments[1];
                    } else if (name.equals("setTimer")) {
                        timers.computeIfAbsent(
                                        nowMs + Math.round((double) arguments[0] * 1e3), due -> new ArrayList<>())
                                .add((long) arguments[1]);
                    } else if (name.equals("nowS")) {
                        return nowMs / 1e3;
                    }
                    return method.isDefault() && !byMethod.containsKey(name)
                            ? InvocationHandler.invokeDefault(self, method, arguments)
                            : byMethod.get(name);
                }));
    }
}
