package io.multicell.bench;

import io.multicell.precoding.CapPlans;
import io.multicell.precoding.Constraints;
import io.multicell.precoding.Drop;
import io.multicell.precoding.ExactCsiQp;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Solution;
import io.multicell.precoding.Status;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Builds and solves a file's instances in turn, from plain arrays to the answer. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class SolveBenchmark {
    /** 12 subcarriers of 14 symbols. */
    private static final int SUBBAND_PERIODS = 168;

    @Param("full-ci-prob")
    public String name = "";

    /** Feasible instances with their answers, as oracle/compare.py writes them. */
    @Param("instances.jsonl")
    public String file = "";

    private final Precoder precoder = new Precoder();
    private final FramePrecoder frames = new FramePrecoder();
    private Workload workload = new Workload(Problem.FULL_CI_PROB, false);
    private List<Drop> drops = List.of();
    private final List<int[][]> subbands = new ArrayList<>();
    private int turn;

    /** Speed counts only at the peers' accuracy, so a wrong answer stops the run. */
    @Setup
    public void checkAnswers(BenchmarkParams params) {
        workload = Workload.named(name);
        drops = Drop.read(Path.of(file));
        for (Drop drop : drops) {
            double expected = Objects.requireNonNull(drop.expected.get(name));
            double watts = params.getBenchmark().endsWith("ojAlgo") ? ExactCsiQp.powerW(drop) : powerW(drop);
            if (!(Math.abs(watts / expected - 1) <= 1e-5)) {
                throw new IllegalStateException(name + " " + drop + ": " + watts + " W, but the peer has " + expected);
            }
            if (params.getBenchmark().endsWith("subband")) {
                subbands.add(checkedSubband(drop));
            }
        }
    }

    /** The instance's own symbols, then random ones. Each period must spend what it does when solved alone. */
    private int[][] checkedSubband(Drop drop) {
        Random random = new Random(subbands.size());
        int[][] symbols = new int[SUBBAND_PERIODS][];
        Arrays.setAll(
                symbols,
                p -> p == 0
                        ? drop.symbols
                        : random.ints(drop.users(), 0, drop.pskOrder).toArray());
        double[][][] x = Objects.requireNonNull(
                frames.transmit(workload.problem(), drop.instance(), symbols).value());
        for (int p = 0; p < SUBBAND_PERIODS; p++) {
            Solution alone = precoder.solve(workload.problem(), drop.instance(), symbols[p]);
            double watts = Arrays.stream(x[p]).mapToDouble(Constraints::power).sum();
            if (alone.status() == Status.OPTIMAL && !(Math.abs(watts / alone.powerW() - 1) <= 1e-6)) {
                throw new IllegalStateException(name + " " + drop + ": period " + p + " differs from its own solve");
            }
        }
        return symbols;
    }

    @Benchmark
    public Object multicell() {
        return workload.caps() ? plan(next()) : solve(next());
    }

    /** The time of one period, among those of a subband that share the instance's channel. */
    @Benchmark
    @OperationsPerInvocation(SUBBAND_PERIODS)
    public Object subband() {
        Drop drop = next();
        return frames.transmit(workload.problem(), drop.instance(), subbands.get(turn));
    }

    @Benchmark
    public double ojAlgo() {
        return ExactCsiQp.powerW(next());
    }

    private double powerW(Drop drop) {
        return workload.caps()
                ? CapPlans.meanPowerUnder(
                        workload.problem(),
                        drop,
                        Objects.requireNonNull(plan(drop).value()))
                : solve(drop).powerW();
    }

    private Solution solve(Drop drop) {
        return precoder.solve(workload.problem(), drop.instance(), drop.symbols);
    }

    private Outcome<double[][]> plan(Drop drop) {
        return frames.planCaps(workload.problem(), drop.instance(), 0);
    }

    private Drop next() {
        turn = (turn + 1) % drops.size();
        return drops.get(turn);
    }
}
