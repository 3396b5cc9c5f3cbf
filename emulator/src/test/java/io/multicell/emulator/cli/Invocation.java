package io.multicell.emulator.cli;

import java.io.PrintWriter;
import java.io.StringWriter;

/** One command, run in this process. */
public record Invocation(int code, String out, String err) {
    public static Invocation of(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int code = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Invocation(code, out.toString(), err.toString());
    }
}
