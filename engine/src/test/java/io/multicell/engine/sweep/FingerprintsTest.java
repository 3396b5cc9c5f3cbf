package io.multicell.engine.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.scenario.ScenarioReader;
import io.multicell.schemes.PluginId;
import io.multicell.schemes.SchemeRegistry;
import java.util.List;
import org.junit.jupiter.api.Test;

class FingerprintsTest {
    @Test
    void aChangedPluginChangesTheFingerprint() {
        assertThat(with("0a")).isEqualTo(with("0a")).isNotEqualTo(with("0b"));
    }

    private static String with(String sha256) {
        SchemeRegistry registry = SchemeRegistry.BUILT_IN.with(new PluginId("mine.py", sha256), List.of());
        return new Fingerprints().of(new ScenarioReader(null, registry, note -> {}).with(List.of()));
    }
}
