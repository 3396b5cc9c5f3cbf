package io.multicell.emulator.instance;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.multicell.input.Names;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Map;

/** Solves one problem for each task, and writes the answer as a line of JSON. */
public final class SolutionWriter {
    /** Its own way to print a double is the same on every Java version. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private final InstanceSolver solver;

    public SolutionWriter(InstanceSolver solver) {
        this.solver = solver;
    }

    public String to(InstanceEntry task) throws IOException {
        long startNs = System.nanoTime();
        InstanceSolver.InstanceAnswer answer = solver.solve(task);
        long solveNs = System.nanoTime() - startNs;

        StringWriter line = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(line)) {
            Object signal = answer.signal();
            json.writeStartObject();
            json.writeFieldName("id");
            json.writeRawValue(task.idJson());
            json.writeStringField("status", Names.word(answer.status()));
            json.writeObjectField("power_w", signal != null ? answer.powerW() : null);
            json.writeNumberField("solve_us", solveNs / 1e3);
            for (Map.Entry<String, Object> remark : answer.remarks().entrySet()) {
                json.writeObjectField(remark.getKey(), remark.getValue());
            }
            json.writeFieldName(solver.linear() ? "w" : "x");
            if (signal != null) {
                write(json, signal);
            } else {
                json.writeNull();
            }
            json.writeEndObject();
        }
        return line.toString();
    }

    /** Nested arrays, of which the innermost are interleaved complex vectors. */
    private static void write(JsonGenerator json, Object array) throws IOException {
        json.writeStartArray();
        if (array instanceof double[] vector) {
            for (int i = 0; i < vector.length; i += 2) {
                json.writeArray(vector, i, 2);
            }
        } else {
            for (Object inner : (Object[]) array) {
                write(json, inner);
            }
        }
        json.writeEndArray();
    }
}
