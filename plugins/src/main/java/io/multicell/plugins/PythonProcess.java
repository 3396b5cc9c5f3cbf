package io.multicell.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.multicell.schemes.SchemeError;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A Python child that hosts one file. It starts at its first call, and ends with this process however that ends. */
final class PythonProcess {
    /** Each after those that it imports. */
    private static final List<String> MODULES = List.of(
            "_calls", "_inputs", "_forms", "_node", "_wire", "_mistakes", "_copies", "_workers", "_host", "__init__");

    /** It first takes the working folder off the import path. */
    private static final String READ_BOOT = "import sys; sys.path[:] = filter(None, sys.path);"
            + " exec(compile(sys.stdin.buffer.read(int(sys.argv.pop())), '<multicell>', 'exec'))";

    /** A sum split over threads may differ in its last bits, and the cores are taken by other drops anyway. */
    private static final List<String> THREAD_VARIABLES = List.of(
            "OMP_NUM_THREADS",
            "OPENBLAS_NUM_THREADS",
            "MKL_NUM_THREADS",
            "BLIS_NUM_THREADS",
            "VECLIB_MAXIMUM_THREADS",
            "NUMEXPR_NUM_THREADS");

    private static final String GREETING = "multicell-host ";
    private static final String ADVICE = "; " + Plugins.PYTHON_VARIABLE + " can name another interpreter";
    private static final int EXIT_WAIT_S = 5;

    private final Path file;
    private final byte[] source;
    private final PipeCodec codec = new PipeCodec();
    private final Queue<Long> released = new ConcurrentLinkedQueue<>();
    private volatile @Nullable Process process;
    private volatile boolean closed;
    /** Other schemes of the file may call later, and must not be blamed. */
    private @Nullable SchemeError death;

    PythonProcess(Path file, byte[] source) {
        this.file = file;
        this.source = source;
    }

    /**
     * Calls a method of _host.py's Host.
     *
     * @param subject the scheme or file that a mistake is told of
     */
    synchronized @Nullable Object call(String subject, Object... methodAndArguments) {
        if (death != null) {
            throw death;
        }
        Process running = process == null ? start() : process;
        List<Long> numbers = new ArrayList<>();
        for (Long number = released.poll(); number != null; number = released.poll()) {
            numbers.add(number);
        }
        List<Object> request = new ArrayList<>(List.of(methodAndArguments));
        request.add(0, numbers);
        List<?> reply;
        try {
            codec.write(running.getOutputStream(), request);
            reply = PipeCodec.read(running.getInputStream());
        } catch (IOException broken) {
            death = new SchemeError(subject + ": its Python process " + ending(running));
            throw death;
        }
        if (!Objects.equals(reply.get(0), true)) {
            throw new SchemeError(subject + " " + reply.get(1));
        }
        return reply.get(1);
    }

    /** Frees a copy of the file with the next call. It never waits. */
    void release(long copy) {
        released.add(copy);
    }

    /**
     * Lets an idle host run its exit handlers and flush its files, and ends a busy one.
     *
     * @return waits for that, so that several can end at once
     */
    Runnable close() {
        closed = true;
        Process running = process;
        if (running == null) {
            return () -> {};
        }
        List<ProcessHandle> descendants = running.descendants().toList();
        try {
            running.getOutputStream().close();
        } catch (IOException gone) {
            // It has ended already.
        }
        return () -> {
            ending(running);
            descendants.forEach(ProcessHandle::destroyForcibly);
        };
    }

    private Process start() {
        String python = Plugins.python();
        byte[] boot = resource("_boot");
        ProcessBuilder builder = new ProcessBuilder(
                        python, "-u", "-B", "-c", READ_BOOT, file.toString(), String.valueOf(boot.length))
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        THREAD_VARIABLES.forEach(name -> builder.environment().put(name, "1"));
        // Or a set of strings would have another order in each process.
        builder.environment().put("PYTHONHASHSEED", "0");
        Process started = spawn(builder);
        process = started;
        if (closed) {
            close().run();
        }
        String refusal;
        try {
            sendPackage(started.getOutputStream(), boot);
            refusal = greeting(started.getInputStream());
        } catch (IOException broken) {
            refusal = ending(started) + " as it started, so it may not be Python 3.9 or newer";
        }
        if (!refusal.isEmpty()) {
            death = new SchemeError(file + ": " + python + " " + refusal + ADVICE);
            throw death;
        }
        call(file.toString(), "load", file.toAbsolutePath().normalize().toString(), source);
        return started;
    }

    private Process spawn(ProcessBuilder builder) {
        try {
            return builder.start();
        } catch (IOException error) {
            throw new SchemeError(file + ": cannot start " + builder.command().get(0)
                    + "; install Python 3.9 or newer with NumPy, or name its interpreter in "
                    + Plugins.PYTHON_VARIABLE);
        }
    }

    private static void sendPackage(OutputStream pipe, byte[] boot) throws IOException {
        pipe.write(boot);
        for (String module : MODULES) {
            byte[] text = resource(module);
            pipe.write((module + " " + text.length + "\n").getBytes(UTF_8));
            pipe.write(text);
        }
        pipe.write('\n');
        pipe.flush();
    }

    /** What follows the greeting. Earlier lines come from the interpreter's start-up scripts. */
    private static String greeting(InputStream pipe) throws IOException {
        while (true) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            for (int next = pipe.read(); next != '\n'; next = pipe.read()) {
                if (next < 0) {
                    throw new EOFException();
                }
                bytes.write(next);
            }
            String line = bytes.toString(UTF_8);
            if (line.startsWith(GREETING)) {
                return line.substring(GREETING.length());
            } else if (!line.isEmpty()) {
                System.err.println(line);
            }
        }
    }

    /** Waits for its end, brings that about if need be, and words it. */
    private static String ending(Process running) {
        if (!endsSoon(running)) {
            // Asked first, since _boot.py's supervisor then ends the plug-in's own children too.
            running.destroy();
            if (!endsSoon(running)) {
                running.destroyForcibly().onExit().join();
            }
            return "closed its pipe";
        }
        int code = running.exitValue();
        return "died " + (code > 128 && code < 160 ? "of signal " + (code - 128) : "with exit code " + code);
    }

    private static boolean endsSoon(Process running) {
        return running.onExit()
                .thenApply(same -> true)
                .completeOnTimeout(false, EXIT_WAIT_S, TimeUnit.SECONDS)
                .join();
    }

    private static byte[] resource(String module) {
        String name = "python/" + module + ".py";
        try (InputStream in = Objects.requireNonNull(PythonProcess.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
