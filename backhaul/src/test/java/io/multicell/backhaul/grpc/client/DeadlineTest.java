package io.multicell.backhaul.grpc.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class DeadlineTest {
    @Test
    void aPauseOfThisProcessDoesNotSpendIt() throws InterruptedException {
        Deadline deadline = new Deadline(Duration.ofMillis(10), Duration.ofMillis(1));
        for (int pause = 1; pause <= 5; pause++) {
            Thread.sleep(20);
            assertThat(deadline.isExpired())
                    .as("after pause %d, which counts as two ticks", pause)
                    .isEqualTo(pause == 5);
        }
    }
}
