package io.multicell.bench;

import io.multicell.precoding.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * What a benchmark solves.
 *
 * @param caps whether it is the problem's cap plan and local solves, rather than the joint problem
 */
record Task(Problem problem, boolean caps) {
    static List<Task> all() {
        List<Task> tasks = new ArrayList<>();
        for (Problem problem : Problem.values()) {
            tasks.add(new Task(problem, false));
        }
        for (Problem problem : List.of(Problem.PARTIAL_CI_PROB, Problem.PARTIAL_CI_DET, Problem.STAT_CI)) {
            tasks.add(new Task(problem, true));
        }
        return tasks;
    }

    static Task named(String name) {
        return all().stream()
                .filter(task -> task.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no problem " + name + "; the problems are " + all()));
    }

    @Override
    public String toString() {
        return problem.label() + (caps ? "/caps" : "");
    }
}
