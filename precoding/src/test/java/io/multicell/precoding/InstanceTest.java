package io.multicell.precoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class InstanceTest {
    @Test
    void aWrongShapeIsNamed() {
        refused(drop -> drop.h = new double[0][][], "channels: needs at least one base station");
        refused(drop -> drop.h[0][0] = new double[3], "channels[0][0]: needs re and im for each antenna, got 3");
        refused(drop -> drop.h[1][4] = new double[6], "channels[1][4]: needs 8 entries, got 6");
        refused(drop -> drop.h[2] = new double[5][8], "channels[2]: needs 6 entries, got 5");
        refused(drop -> drop.mean[1][2] = null, "mean[1][2]: missing");
        refused(drop -> drop.errorStd = new double[2][6], "errorStd: needs 3 entries, got 2");
        refused(drop -> drop.variance = null, "variance: missing");
        refused(drop -> drop.sinrDb = new double[7], "sinrDb: needs 6 entries, got 7");
        refused(drop -> drop.serving = null, "serving: missing");
    }

    @Test
    void aWrongValueIsNamed() {
        refused(drop -> drop.h[1][2][3] = Double.NaN, "channels[1][2][3]: must be finite, got NaN");
        refused(drop -> drop.errorStd[2][1] = -1, "errorStd[2][1]: must be finite and not negative, got -1.0");
        refused(drop -> drop.serving[5] = 3, "serving[5]: must be from 0 to 2, got 3");
        refused(drop -> drop.sinrDb[1] = 1e3, "sinrDb[1]: must be from -300 to 300, got 1000.0");
        refused(drop -> drop.eta[0] = 1, "eta[0]: must be between 0 and 1, got 1.0");
        refused(drop -> drop.delta = 0, "delta: must be between 0 and 1, got 0.0");
        refused(drop -> drop.pskOrder = 1, "pskOrder: must be from 2 to 1024, got 1");
        refused(drop -> drop.noiseW = 0, "noiseW: must be positive and finite, got 0.0");
        refused(drop -> drop.maxPowerW = Double.NaN, "maxPowerW: must be positive and finite, got NaN");
    }

    @Test
    void onlyStatCiNeedsStatistics() {
        Drop drop = Drops.standard(1);
        drop.mean = null;
        Precoder precoder = new Precoder();
        assertThat(precoder.solve(Problem.PARTIAL_CI_DET, drop.instance(), drop.symbols)
                        .status())
                .isEqualTo(Status.OPTIMAL);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> precoder.solve(Problem.STAT_CI, drop.instance(), drop.symbols))
                .withMessage("statistics: missing");
    }

    @Test
    void itSharesNoArrayWithItsCaller() {
        Drop drop = Drops.standard(1);
        double[] original = drop.h[0][0].clone();
        Instance instance = drop.instance();
        drop.h[0][0][0] = 1;
        instance.channel(0, 0)[1] = 1;
        assertThat(instance.channel(0, 0)).isEqualTo(original);
    }

    private static void refused(Consumer<Drop> damage, String message) {
        Drop drop = Drops.standard(1);
        damage.accept(drop);
        assertThatIllegalArgumentException().isThrownBy(drop::instance).withMessage(message);
    }
}
