package io.multicell.emulator.instance;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Solution;
import io.multicell.precoding.Status;
import java.util.Map;
import java.util.Optional;

/** Solves instances of one of the library's problems. */
public final class BuiltInSolver implements InstanceSolver {
    private final Precoder precoder = new Precoder();
    private final Problem problem;

    public BuiltInSolver(Problem problem) {
        this.problem = problem;
    }

    @Override
    public String name() {
        return problem.label();
    }

    @Override
    public boolean linear() {
        return problem.linear();
    }

    @Override
    public Optional<Problem> builtIn() {
        return Optional.of(problem);
    }

    @Override
    public InstanceAnswer solve(InstanceEntry task) {
        Solution solution;
        try {
            solution = precoder.solve(problem, task.instance(), task.symbols());
        } catch (IllegalArgumentException unsuitable) {
            throw new BadInput(task.place() + ": " + unsuitable.getMessage(), unsuitable);
        }
        Map<String, Object> remarks = solution.recovery() == Solution.Recovery.NONE
                ? Map.of()
                : Map.of("recovery", Names.word(solution.recovery()));
        return solution.status() == Status.OPTIMAL
                ? new InstanceAnswer(Status.OPTIMAL, solution.powerW(), linear() ? solution.w() : solution.x(), remarks)
                : new InstanceAnswer(solution.status(), 0, null, remarks);
    }
}
