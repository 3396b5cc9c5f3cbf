package io.multicell.plugins;

import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeError;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A Python file, and the processes that run it. Each node works in a copy of the file's variables, which stays in one
 * process. Copies share nothing, so it does not matter which process that is.
 */
final class PythonPlugin implements Plugin {
    private final Path file;
    private final byte[] source;
    private final int mostProcesses;
    private final Map<PythonProcess, Integer> copiesByProcess = new LinkedHashMap<>();
    private final Map<List<Object>, PythonReply> counts = new ConcurrentHashMap<>();
    private long copiesMade;
    private boolean closed;

    PythonPlugin(Path file, byte[] source, int mostProcesses) {
        this.file = file;
        this.source = source;
        this.mostProcesses = mostProcesses;
    }

    @Override
    public List<Supplier<Scheme>> schemes() {
        List<?> declared;
        try (FileCopy copy = newCopy()) {
            declared = (List<?>) Objects.requireNonNull(copy.process.call(file.toString(), "list_schemes"));
        }
        if (declared.isEmpty()) {
            throw new SchemeError(file + ": declares no scheme; put @multicell.beamformer(\"NAME\") or"
                    + " @multicell.symbol_precoder(\"NAME\") above a function, or @multicell.agent(\"NAME\") above a"
                    + " class");
        }
        return declared.stream().map(fields -> maker((List<?>) fields)).toList();
    }

    /** In the least loaded process, or in a new one if all have work. */
    synchronized FileCopy newCopy() {
        if (closed) {
            throw new SchemeError(file + ": was called after the command ended");
        } else if (!copiesByProcess.containsValue(0) && copiesByProcess.size() < mostProcesses) {
            copiesByProcess.put(new PythonProcess(file, source), 0);
        }
        PythonProcess process = Collections.min(copiesByProcess.entrySet(), Map.Entry.comparingByValue())
                .getKey();
        copiesByProcess.merge(process, 1, Integer::sum);
        return new FileCopy(process, copiesMade++);
    }

    /**
     * An argument of an agent's decorator, which may be a function of what is given. Python is asked once for each.
     *
     * @param options those in what is given, to be told what was read
     */
    int count(String scheme, String argument, Map<String, Object> given, Map<String, Object> options) {
        PythonReply reply = counts.computeIfAbsent(List.of(scheme, argument, given), key -> {
            try (FileCopy copy = newCopy()) {
                return PythonReply.of(copy.call(scheme, "count", scheme, argument, given));
            }
        });
        reply.markRead(options);
        return ((Number) Objects.requireNonNull(reply.result())).intValue();
    }

    @Override
    public synchronized void close() {
        closed = true;
        copiesByProcess.keySet().stream().map(PythonProcess::close).toList().forEach(Runnable::run);
    }

    private Supplier<Scheme> maker(List<?> fields) {
        String name = String.valueOf(fields.get(0));
        boolean joint = Objects.equals(fields.get(2), true);
        boolean warmUp = Objects.equals(fields.get(3), true);
        boolean setsPower = Objects.equals(fields.get(4), true);
        boolean takesQam = Objects.equals(fields.get(5), true);
        boolean takesSymbols = Objects.equals(fields.get(6), true);
        return switch (String.valueOf(fields.get(1))) {
            case "beamformer" -> () -> new PythonFunction.PythonBeamformer(this, name, joint, setsPower);
            case "symbol_precoder" -> () -> new PythonFunction.PythonSymbolPrecoder(this, name, setsPower, takesQam);
            default -> () -> new PythonAgentScheme(this, name, warmUp, setsPower, takesSymbols, takesQam);
        };
    }

    /** One node's copy of the file's variables. */
    final class FileCopy implements AutoCloseable {
        private final PythonProcess process;
        private final long number;

        private FileCopy(PythonProcess process, long number) {
            this.process = process;
            this.number = number;
        }

        /** Calls a method of _host.py's Host, with this copy's number before the arguments. */
        @Nullable
        Object call(String scheme, String method, Object... arguments) {
            Object[] request = new Object[2 + arguments.length];
            request[0] = method;
            request[1] = number;
            System.arraycopy(arguments, 0, request, 2, arguments.length);
            return process.call(scheme, request);
        }

        @Override
        public void close() {
            process.release(number);
            synchronized (PythonPlugin.this) {
                copiesByProcess.merge(process, -1, Integer::sum);
            }
        }
    }
}
