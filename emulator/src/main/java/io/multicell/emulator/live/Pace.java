package io.multicell.emulator.live;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Spaces frames out in wall time, until it is told to stop. Only {@link #stop} is for other threads. */
public final class Pace {
    private static final double SLOWEST = 0.001;

    private final long periodNs;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private long dueNs = System.nanoTime();

    /** @param framesPerSecond a number, or {@code max} */
    public Pace(String framesPerSecond) {
        double rate;
        try {
            rate = framesPerSecond.equalsIgnoreCase("max")
                    ? Double.POSITIVE_INFINITY
                    : Quantity.NUMBER.real(framesPerSecond, 0, Double.MAX_VALUE);
        } catch (BadInput error) {
            rate = 0;
        }
        if (rate < SLOWEST) {
            throw new BadInput("--pace: must be max, or frames a second from " + SLOWEST + " up, such as 10; got "
                    + Names.quote(framesPerSecond));
        }
        periodNs = Math.round(1e9 / rate);
    }

    public void stop() {
        stopped.countDown();
    }

    /** Waits until the next frame is due, and returns false once stopped. Time lost to a slow frame is not made up. */
    boolean awaitFrame() throws InterruptedException {
        long nowNs = System.nanoTime();
        long waitNs = Math.max(0, dueNs - nowNs);
        dueNs = nowNs + waitNs + periodNs;
        return !stopped.await(waitNs, TimeUnit.NANOSECONDS);
    }
}
