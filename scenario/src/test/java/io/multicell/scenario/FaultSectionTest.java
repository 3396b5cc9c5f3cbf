package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.link.LinkChange;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.LinkSelector;
import io.multicell.backhaul.link.NodeId;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FaultSectionTest {
    private static final NodeId BS_1 = NodeId.station(1);
    private static final LinkChange LOSS = LinkChange.loss(0.1);

    private final Scenario scenario = ScenarioReaderTest.with("schemes=comp,stat-ci");

    @Test
    void eachKindIsReadAndDescribedAsJsonThatReadsBack() throws IOException {
        LinkId up = new LinkId(BS_1, NodeId.controller());
        LinkChange all = new LinkChange(1L, 2L, 0.03, 4000L, 5L, 0.06, 0.07, null, null);
        Map<String, Fault> faults = Map.of(
                "{link: bs-1 -> controller, loss: 10%}",
                lasting(new Fault.Degrade(new LinkSelector.Between(up, false), LOSS)),
                "{link: bs-1<>controller, loss: 10%}",
                lasting(new Fault.Degrade(new LinkSelector.Between(up, true), LOSS)),
                "link: bs-1\nloss: 0.1",
                lasting(new Fault.Degrade(new LinkSelector.Touching(BS_1), LOSS)),
                "{link: all, delay: 1ns, jitter: 2ns, loss: 3%, rate: 4kbps, queue: 5B, duplicate: 6%, corrupt: 7%}",
                lasting(new Fault.Degrade(new LinkSelector.All(), all)),
                "{partition: bs-1}",
                lasting(new Fault.Partition(List.of(BS_1))),
                "{at: 5ms, for: 1s, crash: bs-1, step: 4, scheme: Stat-CI, drop: 0}",
                new Fault(5_000_000, 1_000_000_000L, new Fault.Crash(BS_1, 4), "stat-ci", 0));
        for (Map.Entry<String, Fault> fault : faults.entrySet()) {
            assertThat(FaultSection.parse(fault.getKey(), scenario, 77)).isEqualTo(fault.getValue());
            String json = new ObjectMapper().writeValueAsString(FaultSection.describe(fault.getValue()));
            assertThat(FaultSection.parse(json, scenario, 0)).isEqualTo(fault.getValue());
        }
    }

    @Test
    void onlyALiveFaultMustNameARunningScheme() {
        String fault = "{crash: bs-0, scheme: cbf-det}";
        assertThatThrownBy(() -> FaultSection.parse(fault, scenario, 0))
                .hasMessageStartingWith("scheme: 'cbf-det' is not one of stat-ci, comp");
        assertThat(ScenarioReaderTest.with("schemes=comp", "faults.0=" + fault).faults())
                .hasSize(1);
    }

    private static Fault lasting(Fault.Effect effect) {
        return new Fault(77, null, effect, null, null);
    }
}
