package io.multicell.emulator.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.scenario.FaultSection;
import io.multicell.scenario.ScenarioReader;
import io.multicell.scenario.ScenarioWriter;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LiveFaultsTest {
    private static final long MS = 1_000_000;

    private final LiveFaults book = book("[]");

    @Test
    void aFaultRunsFromTheNextFrameUntilTheFrameAfterItIsCleared() {
        book.advanceTo(30 * MS);
        assertThat(book.add("crash: bs-0")).containsEntry("state", "pending");
        book.advanceTo(40 * MS);
        assertThat(book.clear(1)).containsEntry("state", "active");
        book.advanceTo(50 * MS);
        assertThat(book.list()).isEmpty();
        assertThat(book.clear(1)).containsEntry("state", "over");
        assertThat(saved(book)).containsExactly("{at: 40ms, for: 10ms, crash: bs-0}");
    }

    @Test
    void aFaultThatHasNotBegunLeavesNoTraceAndItsIdIsNotUsedAgain() {
        book.advanceTo(0);
        book.add("crash: bs-0");
        assertThat(book.clear(1)).containsEntry("state", "withdrawn");
        assertThat(saved(book)).isEmpty();
        assertThat(book.add("crash: bs-1")).containsEntry("id", 2L);
        assertThatThrownBy(() -> book.clear(1)).hasMessage("no fault has the id 1");
    }

    @Test
    void clearingShortensOrWithdrawsScriptedFaultsAndNeverLengthensOne() {
        LiveFaults scripted = book("""
                [{at: 0ms, crash: bs-0}, {at: 5ms, for: 18ms, crash: bs-1}, {at: 21ms, crash: bs-2},
                 {at: 1ms, for: 1ms, crash: controller}, {crash: controller, drop: 1}]""");
        scripted.advanceTo(20 * MS);
        assertThat(scripted.clearAll()).hasSize(3).allMatch(fault -> "scenario".equals(fault.get("source")));
        assertThat(saved(scripted))
                .containsExactly(
                        "{at: 0s, for: 30ms, crash: bs-0}",
                        "{at: 5ms, for: 18ms, crash: bs-1}",
                        "{at: 1ms, for: 1ms, crash: controller}");
    }

    @Test
    void theInstantBeingPlayedHasPassed() {
        book.advanceTo(20 * MS);
        assertThatThrownBy(() -> book.add("{at: 20ms, crash: bs-0}")).hasMessageStartingWith("at: 20ms has passed");
        assertThat(book.add("{at: 20.000001ms, crash: bs-0}")).containsEntry("id", 1L);
    }

    @Test
    @Tag("slow")
    void theNumberOfFaultsIsBounded() {
        for (int frame = 0; frame < LiveFaults.MAX_KEPT / LiveFaults.MAX_OPEN; frame++) {
            for (int i = 0; i < LiveFaults.MAX_OPEN; i++) {
                book.add("{for: 1ms, crash: bs-0}");
            }
            assertThatThrownBy(() -> book.add("crash: bs-0")).hasMessageContaining("200 faults at a time");
            book.advanceTo(20 * MS * (frame + 1));
        }
        assertThatThrownBy(() -> book.add("crash: bs-0")).hasMessageContaining("10000 faults in one live run");
    }

    private static LiveFaults book(String faults) {
        return new LiveFaults(ScenarioReader.read(null, List.of("faults=" + faults)));
    }

    private static List<String> saved(LiveFaults book) {
        return book.history().stream()
                .map(fault -> ScenarioWriter.flow(FaultSection.describe(fault)))
                .toList();
    }
}
