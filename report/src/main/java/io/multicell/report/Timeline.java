package io.multicell.report;

import io.multicell.backhaul.link.LinkId;
import io.multicell.engine.results.Numbers;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.run.FrameRecord;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** One scheme's frames by their time in the drop. Neighbouring buckets merge whenever there would be too many. */
final class Timeline {
    private static final int MOST_BUCKETS = 200;
    private static final double STEPS_PER_DB = 1e6;
    private static final double STEPS_PER_BIT = 1e6;

    private Map<Integer, Bucket> buckets = new TreeMap<>();
    private int framesPerBucket = 1;

    /** What some frames add up to. Whole numbers only, so that sums do not depend on their order. */
    static final class Bucket {
        private int firstFrame = Integer.MAX_VALUE;
        private int lastFrame;
        private long frames;
        private long framesWithPower;
        private long powerSteps;
        private long symbols;
        private long errors;
        private long rateSteps;
        private long blocks;
        private long blockErrors;
        private long deliveredBits;
        private long stations;
        private long fallbacks;
        private long cutOff;
        private long partial;
        private long payloadBits;
        private long onSiteBits;

        Bucket() {}

        Bucket(FrameRecord frame, Set<LinkId> onSite) {
            firstFrame = frame.frame();
            lastFrame = frame.frame();
            frames = 1;
            if (frame.powerW() > 0) {
                framesWithPower = 1;
                powerSteps = Math.round(Numbers.dbm(frame.powerW()) * STEPS_PER_DB);
            }
            symbols = frame.symbols();
            errors = frame.symbolErrors();
            rateSteps = Math.round(frame.meanRate() * STEPS_PER_BIT);
            blocks = frame.blocks().size();
            blockErrors = frame.blockErrors();
            deliveredBits = frame.deliveredBits();
            stations = frame.stationSubbands();
            fallbacks = StationEvent.FALLBACK.countIn(frame);
            cutOff = StationEvent.CUT_OFF.countIn(frame);
            partial = StationEvent.PARTIAL.countIn(frame);
            onSiteBits = frame.traffic().payloadBits(onSite);
            payloadBits = frame.traffic().payloadBits() - onSiteBits;
        }

        double middleFrame() {
            return (firstFrame + lastFrame) / 2.0;
        }

        /** A mean of decibels, which one costly drop cannot swamp. NaN if every frame was silent. */
        double powerDbm() {
            return powerSteps / STEPS_PER_DB / framesWithPower;
        }

        double ser() {
            return (double) errors / symbols;
        }

        long frames() {
            return frames;
        }

        /** Of users, in bit/s/Hz. */
        double meanRate() {
            return rateSteps / STEPS_PER_BIT / frames;
        }

        double bler() {
            return (double) blockErrors / blocks;
        }

        /** What a user was delivered in a frame, on average. */
        double bitsPerBlock() {
            return (double) deliveredBits / blocks;
        }

        double fallbackPercent() {
            return 100.0 * fallbacks / stations;
        }

        double cutOffPercent() {
            return 100.0 * cutOff / stations;
        }

        double partialPercent() {
            return 100.0 * partial / stations;
        }

        double bitsPerFrame() {
            return (double) payloadBits / frames;
        }

        double onSiteBitsPerFrame() {
            return (double) onSiteBits / frames;
        }

        void add(Bucket other) {
            firstFrame = Math.min(firstFrame, other.firstFrame);
            lastFrame = Math.max(lastFrame, other.lastFrame);
            frames += other.frames;
            framesWithPower += other.framesWithPower;
            powerSteps += other.powerSteps;
            symbols += other.symbols;
            errors += other.errors;
            rateSteps += other.rateSteps;
            blocks += other.blocks;
            blockErrors += other.blockErrors;
            deliveredBits += other.deliveredBits;
            stations += other.stations;
            fallbacks += other.fallbacks;
            cutOff += other.cutOff;
            partial += other.partial;
            payloadBits += other.payloadBits;
            onSiteBits += other.onSiteBits;
        }
    }

    void add(Bucket frame) {
        while (frame.firstFrame / framesPerBucket >= MOST_BUCKETS) {
            List<Bucket> narrow = buckets();
            buckets = new TreeMap<>();
            framesPerBucket *= 2;
            narrow.forEach(this::merge);
        }
        merge(frame);
    }

    /** In order of time. */
    List<Bucket> buckets() {
        return List.copyOf(buckets.values());
    }

    int framesPerBucket() {
        return framesPerBucket;
    }

    private void merge(Bucket part) {
        buckets.computeIfAbsent(part.firstFrame / framesPerBucket, index -> new Bucket())
                .add(part);
    }
}
