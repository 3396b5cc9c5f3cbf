package io.multicell.emulator.instance;

import io.multicell.input.BadInput;
import io.multicell.phy.Vectors;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Status;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeError;
import io.multicell.schemes.solver.SingleCall;
import io.multicell.schemes.solver.Solver;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** Gives instances to a user's scheme, and holds each base station to its power limit as a run does. */
public record PluginSolver(Scheme scheme) implements InstanceSolver {
    private static final double ROUNDING = 1e-9;

    @Override
    public String name() {
        return scheme.name();
    }

    @Override
    public boolean linear() {
        return scheme instanceof Beamformer;
    }

    @Override
    public Optional<Problem> builtIn() {
        return Optional.empty();
    }

    /** Refuses an agent. */
    public void checkSolvable() {
        if (scheme instanceof AgentScheme) {
            throw new BadInput(name() + " is an agent, which needs frames and a backhaul; use 'multicell run'");
        }
    }

    @Override
    public InstanceAnswer solve(InstanceEntry task) {
        boolean qam = task.instance().hasQam() && !linear();
        if (qam && !Solver.of(scheme).takesQam()) {
            throw new BadInput(task.place() + ": " + name() + " is for PSK; a symbol precoder that takes QAM says so by"
                    + " qam=True, or in Java by takesQam()");
        }
        double[][][] rows;
        try {
            rows = SingleCall.of(scheme, task.instance(), task.symbols());
        } catch (SchemeError mistake) {
            throw new SchemeError(mistake.getMessage() + "\nThat was for " + task.place());
        }
        if (rows == null) {
            return new InstanceAnswer(Status.INFEASIBLE, 0, null, Map.of());
        }
        double limitW = task.instance().maxPowerW();
        double totalW = 0;
        double loudestW =
                qam ? Arrays.stream(rows[0]).mapToDouble(Vectors::power).max().orElse(0) : 0;
        boolean scaled = loudestW > limitW * (1 + ROUNDING);
        for (int bs = 0; scaled && bs < rows[0].length; bs++) {
            rows[0][bs] = Vectors.scaled(rows[0][bs], Math.sqrt(limitW / loudestW));
        }
        for (int bs = 0; bs < task.instance().baseStations(); bs++) {
            double powerW = 0;
            for (double[][] row : rows) {
                powerW += Vectors.power(row[bs]);
            }
            if (powerW > limitW * (1 + ROUNDING)) {
                for (double[][] row : rows) {
                    row[bs] = Vectors.scaled(row[bs], Math.sqrt(limitW / powerW));
                }
                powerW = limitW;
                scaled = true;
            }
            totalW += powerW;
        }
        return new InstanceAnswer(
                Status.OPTIMAL, totalW, linear() ? rows : rows[0], scaled ? Map.of("scaled_down", true) : Map.of());
    }
}
