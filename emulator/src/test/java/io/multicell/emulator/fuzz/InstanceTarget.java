package io.multicell.emulator.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.multicell.emulator.instance.BuiltInSolver;
import io.multicell.emulator.instance.InstanceEntry;
import io.multicell.emulator.instance.InstanceReader;
import io.multicell.emulator.instance.SolutionWriter;
import io.multicell.input.BadInput;
import io.multicell.precoding.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/** Any bytes, as an instance file, are refused or get answers that are JSON, with a finite power if optimal. */
public final class InstanceTarget {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<Problem> PROBLEMS = List.of(Problem.values());

    private InstanceTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        Problem problem = PROBLEMS.get(bytes.length % PROBLEMS.size());
        InstanceReader reader =
                new InstanceReader(new ByteArrayInputStream(bytes), "input", new BuiltInSolver(problem), note -> {});
        SolutionWriter answers = new SolutionWriter(new BuiltInSolver(problem));
        try {
            for (InstanceEntry task = reader.next(); task != null; task = reader.next()) {
                JsonNode answer = JSON.readTree(answers.to(task));
                assertThat(answer.get("power_w").isNumber())
                        .isEqualTo(answer.get("status").asText().equals("optimal"));
            }
        } catch (BadInput refused) {
            assertThat(refused).hasMessageStartingWith("input:");
        }
    }
}
