package io.multicell.schemes.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.precoding.LinearDesign;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** One agent with one antenna and one user, whose peer serves user 1. */
class PricingAgentTest {
    private final List<double[]> sent = new ArrayList<>();
    private final Agent agent = new CbfPricing()
            .create(answering(AgentContext.class, Map.of("cell", 0, "peers", new int[] {1}, "options", Map.of())));

    @Test
    void theFirstValuesAreTakenWholeLaterOnesInPartAndOlderOnesNot() {
        agent.onMessage(1, PriceCode.encode(new double[] {1, 10}), 0.01);
        assertThat(powerW(2)).isCloseTo(10 * (1 + 10) / 4.0, within(1e-9));

        agent.onMessage(1, PriceCode.encode(new double[] {1, 100}), 0.03);
        agent.onMessage(1, PriceCode.encode(new double[] {1, 100}), 0.03);
        agent.onMessage(1, PriceCode.encode(new double[] {1, 1000}), 0.02);
        assertThat(powerW(2)).isCloseTo(10 * (1 + 28) / 4.0, within(1e-9));

        // Its price is Γ (1 + λ |h_1|²) / |h_0|², and it puts |h_1|² of its power at the other user.
        assertThat(sent.get(1)[0]).isCloseTo(10 * 1.25 / 4, withinPercentage(0.12));
        assertThat(sent.get(1)[1]).isCloseTo(0.25 * 72.5, withinPercentage(0.12));
    }

    @Test
    void aUserWithoutAChannelGetsNoPriceAndNoBeam() {
        assertThat(powerW(0)).isZero();
        assertThat(sent.get(0)).containsExactly(0, 0);
    }

    @Test
    void codesAreThousandthsOfADecadeAndKeepToTheirRange() {
        assertThat(PriceCode.encode(new double[] {0, 1e-99, 1, 10, 1e99}))
                .asHexString()
                .isEqualTo("0000" + "0001" + "8000" + "83E8" + "FFFF");
    }

    private double powerW(double ownChannel) {
        return LinearDesign.powerW(agent.onFrame(answering(
                AgentInput.class,
                Map.of(
                        "h",
                        new double[][] {{ownChannel, 0}, {0, 0.5}},
                        "errorStd",
                        new double[2],
                        "serving",
                        new int[] {0, 1},
                        "sinr",
                        new double[] {10, 10},
                        "noiseW",
                        1.0,
                        "maxPowerW",
                        100.0))));
    }

    private <T> T answering(Class<T> type, Map<String, Object> byMethod) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (self, method, arguments) -> {
                    if (method.getName().equals("send")) {
                        sent.add(PriceCode.decode((byte[]) arguments[1]));
                    }
                    return method.isDefault()
                            ? InvocationHandler.invokeDefault(self, method, arguments)
                            : byMethod.get(method.getName());
                }));
    }
}
