package io.multicell.bench;

import io.multicell.precoding.CapPlans;
import io.multicell.precoding.Drop;
import io.multicell.precoding.ExactCsiQp;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Solution;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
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
    @Param("full-ci-prob")
    public String name = "";

    /** Feasible instances with their answers, as oracle/compare.py writes them. */
    @Param("instances.jsonl")
    public String file = "";

    private final Precoder precoder = new Precoder();
    private final FramePrecoder frames = new FramePrecoder();
    private Workload workload = new Workload(Problem.FULL_CI_PROB, false);
    private List<Drop> drops = List.of();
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
        }
    }

    @Benchmark
    public Object multicell() {
        return workload.caps() ? plan(next()) : solve(next());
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
