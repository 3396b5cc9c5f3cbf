package io.multicell.engine.results;

import static io.multicell.engine.results.Metric.BER;
import static io.multicell.engine.results.Metric.BLER;
import static io.multicell.engine.results.Metric.MEAN_POWER;
import static io.multicell.engine.results.Metric.MEDIAN_POWER;
import static io.multicell.engine.results.Metric.RATE_EDGE;
import static io.multicell.engine.results.Metric.RATE_FAIR;
import static io.multicell.engine.results.Metric.RATE_MEAN;
import static io.multicell.engine.results.Metric.SER;
import static io.multicell.engine.results.Metric.THROUGHPUT_EDGE;
import static io.multicell.engine.results.Metric.THROUGHPUT_FAIR;
import static io.multicell.engine.results.Metric.THROUGHPUT_MEAN;

import io.multicell.scenario.Scenario;
import java.util.List;

/** What a scenario's schemes compete in. At full power, saving power is no aim, and with a code, blocks count and not symbols. */
public enum Contest {
    POWER,
    RATE,
    CODED_POWER,
    THROUGHPUT;

    public static Contest of(Scenario scenario) {
        return of(scenario.radio().fullPower(), scenario.radio().hasCode());
    }

    public static Contest of(boolean fullPower, boolean coded) {
        if (coded) {
            return fullPower ? THROUGHPUT : CODED_POWER;
        }
        return fullPower ? RATE : POWER;
    }

    public boolean isAtFullPower() {
        return this == RATE || this == THROUGHPUT;
    }

    public boolean isCoded() {
        return this == CODED_POWER || this == THROUGHPUT;
    }

    /** The error rate that users feel. */
    public Metric errors() {
        return isCoded() ? BLER : SER;
    }

    /** Those that a run names winners in, with the chief one first. */
    public List<Metric> ranked() {
        return switch (this) {
            case POWER -> List.of(SER, MEDIAN_POWER);
            case RATE -> List.of(RATE_FAIR, RATE_MEAN, RATE_EDGE, SER);
            case CODED_POWER -> List.of(BLER, MEDIAN_POWER, THROUGHPUT_MEAN);
            case THROUGHPUT -> List.of(THROUGHPUT_FAIR, THROUGHPUT_MEAN, THROUGHPUT_EDGE, BLER);
        };
    }

    /** The columns of a table of scores. */
    public List<Metric> columns() {
        return switch (this) {
            case POWER -> List.of(MEDIAN_POWER, MEAN_POWER, SER);
            case RATE -> List.of(RATE_FAIR, RATE_MEAN, RATE_EDGE, BER, SER, MEDIAN_POWER);
            case CODED_POWER -> List.of(MEDIAN_POWER, MEAN_POWER, BLER, THROUGHPUT_MEAN, BER);
            case THROUGHPUT -> List.of(THROUGHPUT_FAIR, THROUGHPUT_MEAN, THROUGHPUT_EDGE, BLER, MEDIAN_POWER);
        };
    }

    /** Those that a run's report draws against the backhaul. */
    public List<Metric> runCharts() {
        return switch (this) {
            case POWER -> List.of(MEDIAN_POWER, SER);
            case RATE -> List.of(RATE_FAIR, RATE_MEAN, RATE_EDGE, BER);
            case CODED_POWER -> List.of(MEDIAN_POWER, BLER, THROUGHPUT_MEAN, BER);
            case THROUGHPUT -> ranked();
        };
    }

    /** Those that a sweep's report draws against a varied key. */
    public List<Metric> sweepCharts() {
        return switch (this) {
            case POWER -> List.of(SER, MEDIAN_POWER, MEAN_POWER, BER, RATE_MEAN);
            case RATE -> List.of(RATE_FAIR, RATE_MEAN, RATE_EDGE, BER, SER, MEDIAN_POWER, MEAN_POWER);
            case CODED_POWER -> List.of(BLER, THROUGHPUT_MEAN, MEDIAN_POWER, MEAN_POWER, BER, RATE_MEAN);
            case THROUGHPUT ->
                List.of(THROUGHPUT_FAIR, THROUGHPUT_MEAN, THROUGHPUT_EDGE, BLER, RATE_MEAN, BER, MEDIAN_POWER);
        };
    }
}
