package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;

/** One command, run in this process. */
public record Invocation(int code, String out, String err) {
    public static Invocation of(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Invocation(code, out.toString(), err.toString());
    }

    public static Invocation of(List<String> arguments) {
        return of(arguments.toArray(String[]::new));
    }

    public Invocation assertSucceeded() {
        assertThat(code).as(err).isZero();
        return this;
    }
}
