package io.multicell.bench;

import io.multicell.precoding.Problem;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/**
 * What a benchmark solves.
 *
 * @param caps whether it is the problem's cap plan and local solves, rather than the joint problem
 */
record Workload(Problem problem, boolean caps) {
    static List<Workload> all() {
        List<Workload> workloads = new ArrayList<>();
        // These are the problems that minimise power.
        for (Problem problem : EnumSet.range(Problem.FULL_CI_PROB, Problem.SLNR)) {
            workloads.add(new Workload(problem, false));
        }
        for (Problem problem : List.of(Problem.PARTIAL_CI_PROB, Problem.PARTIAL_CI_DET, Problem.STAT_CI)) {
            workloads.add(new Workload(problem, true));
        }
        return workloads;
    }

    static Workload named(String name) {
        return all().stream()
                .filter(workload -> workload.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no problem " + name + "; the problems are " + all()));
    }

    @Override
    public String toString() {
        return problem.label() + (caps ? "/caps" : "");
    }
}
