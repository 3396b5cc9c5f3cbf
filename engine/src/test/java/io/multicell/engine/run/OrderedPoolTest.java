package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class OrderedPoolTest {
    private final Semaphore started = new Semaphore(0);
    private final AtomicInteger running = new AtomicInteger();
    private final RuntimeException failure = new IllegalStateException("the first task failed");

    @Test
    void aFailureIsThrownOnlyOnceTheOtherTasksHaveEnded() {
        assertThatThrownBy(() ->
                        OrderedPool.run(3, 3, index -> index == 0 ? failAfter(2) : workUntilInterrupted(), done -> {}))
                .isSameAs(failure);
        assertThat(running).hasValue(0);
    }

    @Test
    void aFailureEndsThePoolsThatOtherTasksStarted() {
        AtomicInteger handedOver = new AtomicInteger();
        assertThatThrownBy(() -> OrderedPool.run(
                        2,
                        2,
                        index -> {
                            if (index == 0) {
                                return failAfter(2);
                            }
                            OrderedPool.run(2, 100, inner -> workUntilInterrupted(), handedOver::addAndGet);
                            return 0;
                        },
                        done -> {}))
                .isSameAs(failure);
        assertThat(running).hasValue(0);
        assertThat(started.availablePermits()).as("tasks started later").isZero();
        assertThat(handedOver).as("results of interrupted tasks").hasValue(0);
    }

    private int failAfter(int others) {
        started.acquireUninterruptibly(others);
        throw failure;
    }

    /** Like an episode, it takes a while to close once it is interrupted. */
    private int workUntilInterrupted() {
        running.incrementAndGet();
        started.release();
        while (!Thread.interrupted()) {
            LockSupport.park();
        }
        long closedNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(100);
        while (System.nanoTime() < closedNs) {
            LockSupport.parkNanos(closedNs - System.nanoTime());
        }
        running.decrementAndGet();
        return 1;
    }
}
